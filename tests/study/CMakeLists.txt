wakeseq_test(study LONG explain_test.cpp mip_test.cpp review_test.cpp)
wakeseq_test(capacity LONG capacity_test.cpp)
target_sources(test_study PRIVATE FILE_SET CXX_MODULES FILES tiny_mip_solver.cppm)
set_source_files_properties(tiny_mip_solver.cppm PROPERTIES COMPILE_OPTIONS -O1)
