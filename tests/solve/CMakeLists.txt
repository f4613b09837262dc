wakeseq_test(solve DATA LONG exactness_test.cpp named_runways_test.cpp live_runway_test.cpp limits_test.cpp reference_test.cpp
  first_plans_test.cpp many_kinds_test.cpp open_timing_test.cpp scheduler_test.cpp)
# The longest test starts first, so that the others run beside it.
set_tests_properties(solve PROPERTIES COST 1000)

add_executable(soak soak.cpp)
wakeseq_configure(soak)
target_link_libraries(soak PRIVATE wakeseq_test_support)
add_test(NAME soak COMMAND soak 60)

add_executable(threads threads.cpp)
wakeseq_configure(threads)
target_link_libraries(threads PRIVATE wakeseq)
add_test(NAME threads COMMAND threads)
