wakeseq_module(INTERFACES text.cppm SOURCES text.cpp)
