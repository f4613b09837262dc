wakeseq_test(solve DATA exactness_test.cpp live_runway_test.cpp limits_test.cpp reference_test.cpp)
