wakeseq_test(read airport_test.cpp flights_test.cpp schedules_test.cpp)
