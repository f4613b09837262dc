wakeseq_module(INTERFACES solve.cppm SOURCES solve.cpp)
