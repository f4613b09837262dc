wakeseq_module(BRANCHLESS INTERFACES improve.cppm beam.cppm SOURCES descent.cpp timing.cpp windows.cpp)
add_subdirectory(annealing)
