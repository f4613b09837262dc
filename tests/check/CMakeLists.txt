wakeseq_test(check check_test.cpp)
