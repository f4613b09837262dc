wakeseq_test(container container_test.cpp)
