add_executable(wakeseq_moves moves.cpp)
wakeseq_configure(wakeseq_moves)
target_link_libraries(wakeseq_moves PRIVATE wakeseq)
