wakeseq_module(
  INTERFACES instance.cppm tasks.cppm timeline.cppm budget.cppm
  SOURCES compile.cpp timeline.cpp)
