add_subdirectory(labels)
add_subdirectory(bounds)

wakeseq_module(BRANCHLESS
  INTERFACES exact.cppm
  PARTITIONS widening.cppm pieces.cppm tails.cppm periods.cppm
  SOURCES widening.cpp pieces.cpp tails.cpp search.cpp)
