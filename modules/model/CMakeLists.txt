wakeseq_module(
  INTERFACES model.cppm clock.cppm error.cppm problem.cppm result.cppm
  SOURCES clock.cpp error.cpp names.cpp)
