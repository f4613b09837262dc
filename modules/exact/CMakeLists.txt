add_subdirectory(labels)
add_subdirectory(bounds)

wakeseq_module(BRANCHLESS
  INTERFACES exact.cppm
  PARTITIONS widening.cppm periods.cppm
  SOURCES widening.cpp search.cpp)
