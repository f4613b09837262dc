wakeseq_test(solve DATA exactness_test.cpp live_runway_test.cpp limits_test.cpp reference_test.cpp)
target_sources(test_solve PRIVATE FILE_SET CXX_MODULES FILES random_problems.cppm brute_force.cppm)
set_source_files_properties(brute_force.cppm PROPERTIES COMPILE_OPTIONS -O1)
