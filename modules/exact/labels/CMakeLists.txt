wakeseq_module(BRANCHLESS
  INTERFACES labels.cppm kernels.cppm states.cppm pass.cppm
  PARTITIONS layer.cppm timing.cppm
  SOURCES kernels.cpp space.cpp frontier.cpp timing.cpp expand.cpp open_labels.cpp merge.cpp pass.cpp)
