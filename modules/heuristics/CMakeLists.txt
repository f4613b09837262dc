wakeseq_module(
  INTERFACES heuristics.cppm
  PARTITIONS sequence.cppm steps.cppm
  SOURCES sequence.cpp rearrange.cpp insertion.cpp matching.cpp blocks.cpp theorem.cpp)
