wakeseq_module(BRANCHLESS
  INTERFACES labels.cppm kernels.cppm states.cppm pass.cppm
  PARTITIONS layer.cppm open_rivals.cppm rivals.cppm sweep.cppm timing.cppm
  SOURCES kernels.cpp space.cpp frontier.cpp timing.cpp expand.cpp open_labels.cpp open_rivals.cpp
    merge.cpp sweep.cpp pass.cpp)
