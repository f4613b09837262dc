wakeseq_module(INTERFACES meter.cppm sequence.cppm SOURCES sequence.cpp drafts.cpp)
wakeseq_module(INTERFACES annealing.cppm SOURCES annealing.cpp)
