wakeseq_module(
  INTERFACES rules.cppm standard.cppm assumptions.cppm regime.cppm traffic.cppm
  SOURCES standard.cpp regime.cpp traffic.cpp)

add_subdirectory(load)
