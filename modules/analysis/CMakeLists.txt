wakeseq_module(
  INTERFACES analysis.cppm explanation.cppm mip.cppm review.cppm
  PARTITIONS survey.cppm lp.cppm
  SOURCES explain.cpp holds.cpp account.cpp lp.cpp mip.cpp review.cpp)
