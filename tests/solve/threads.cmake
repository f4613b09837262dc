# .ci/run adds this to the FetchContent host, whose copy of the library is built under ThreadSanitizer.
add_executable(threads ${CMAKE_CURRENT_LIST_DIR}/threads.cpp)
target_link_libraries(threads PRIVATE wakeseq::wakeseq)
set_target_properties(threads PROPERTIES CXX_STANDARD 20)
