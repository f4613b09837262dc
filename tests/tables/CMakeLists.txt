wakeseq_test(tables blocks_test.cpp claims_test.cpp sets_test.cpp theorems_test.cpp)
