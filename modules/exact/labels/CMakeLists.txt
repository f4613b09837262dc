wakeseq_module(BRANCHLESS
  INTERFACES labels.cppm kernels.cppm states.cppm pass.cppm
  PARTITIONS layer.cppm
  SOURCES kernels.cpp chains.cpp space.cpp frontier.cpp expand.cpp merge.cpp pass.cpp)
