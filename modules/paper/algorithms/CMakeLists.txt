wakeseq_module(
  INTERFACES algorithms.cppm
  PARTITIONS job.cppm neighbourhood.cppm walk.cppm steps.cppm
  SOURCES
    job.cpp neighbourhood.cpp walk.cpp insertion.cpp matching.cpp blocks.cpp methods.cpp theorem.cpp)
