wakeseq_module(
  INTERFACES solve.cppm
  PARTITIONS stages.cppm constraints.cppm
  SOURCES solve.cpp replan.cpp polish.cpp conflict.cpp)
