# A C program that is compiled with a frozen copy of the header of release 1.1, and runs with today's library.
add_executable(released_c_host_1_1 host.c)
wakeseq_configure(released_c_host_1_1)
target_include_directories(released_c_host_1_1 BEFORE PRIVATE .)
target_link_libraries(released_c_host_1_1 PRIVATE wakeseq::c)
set_target_properties(released_c_host_1_1 PROPERTIES LINKER_LANGUAGE CXX)

add_test(NAME release.c_host_1_1 COMMAND released_c_host_1_1)
set_tests_properties(release.c_host_1_1 PROPERTIES LABELS quick)
