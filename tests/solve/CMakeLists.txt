wakeseq_test(solve DATA exactness_test.cpp live_runway_test.cpp limits_test.cpp reference_test.cpp)

add_executable(soak soak.cpp)
wakeseq_configure(soak)
target_link_libraries(soak PRIVATE wakeseq_test_support)
add_test(NAME soak COMMAND soak 60)
