wakeseq_module(
  INTERFACES solve.cppm
  PARTITIONS stages.cppm constraints.cppm
  SOURCES solve.cpp first_plans.cpp replan.cpp polish.cpp conflict.cpp)
