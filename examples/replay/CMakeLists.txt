# Built with the command line, because the benchmark runs it.
add_executable(wakeseq_replay replay.cpp)
wakeseq_configure(wakeseq_replay)
target_link_libraries(wakeseq_replay PRIVATE wakeseq)
