wakeseq_module(BRANCHLESS INTERFACES improve.cppm SOURCES descent.cpp timing.cpp windows.cpp)
add_subdirectory(annealing)
