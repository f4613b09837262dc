wakeseq_test(io flights_test.cpp schedules_test.cpp)
