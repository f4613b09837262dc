wakeseq_module(INTERFACES files.cppm SOURCES decode.cpp files.cpp)
