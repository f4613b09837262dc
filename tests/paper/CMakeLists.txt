wakeseq_test(paper DATA LONG
  algorithms_test.cpp blocks_test.cpp claims_test.cpp lookups_test.cpp premises_test.cpp
  sequence_test.cpp sets_test.cpp theorem_test.cpp theorems_test.cpp)
