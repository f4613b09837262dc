wakeseq_module(
  INTERFACES algorithms.cppm
  PARTITIONS sequence.cppm steps.cppm
  SOURCES sequence.cpp rearrange.cpp insertion.cpp matching.cpp blocks.cpp theorem.cpp)
