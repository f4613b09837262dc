wakeseq_test(release interface_test.cpp stored_test.cpp)
target_compile_definitions(test_release PRIVATE WAKESEQ_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_subdirectory(c-host-1.0)
