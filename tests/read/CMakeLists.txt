wakeseq_test(read flights_test.cpp schedules_test.cpp)
