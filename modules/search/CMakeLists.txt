wakeseq_module(BRANCHLESS
  INTERFACES search.cppm
  PARTITIONS widening.cppm
  SOURCES widening.cpp periods.cpp windows.cpp descent.cpp timing.cpp)
