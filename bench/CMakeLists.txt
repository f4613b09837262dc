add_executable(wakeseq_moves moves.cpp)
wakeseq_configure(wakeseq_moves)
target_link_libraries(wakeseq_moves PRIVATE wakeseq)

add_executable(wakeseq_timing timing.cpp)
wakeseq_configure(wakeseq_timing)
target_link_libraries(wakeseq_timing PRIVATE wakeseq)
