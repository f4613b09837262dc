wakeseq_test(heuristics DATA algorithms_test.cpp theorem_test.cpp)
