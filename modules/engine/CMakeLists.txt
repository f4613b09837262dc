wakeseq_module(BRANCHLESS
  INTERFACES engine.cppm machine.cppm states.cppm pass.cppm
  PARTITIONS layer.cppm
  SOURCES kernels.cpp workers.cpp chains.cpp frontier.cpp expand.cpp memory.cpp merge.cpp pass.cpp)
