# A C program as release 1.0 left it: compiled with a frozen copy of that header, and linked against a stand-in
# that has that library's name and its symbols without versions. It then runs with today's library.
file(READ wakeseq/wakeseq.h header)
string(REGEX MATCHALL "wakeseq_[a-z_]+\\(" functions "${header}")
list(TRANSFORM functions REPLACE "(.+)" "void \\1void) {}")
list(JOIN functions "\n" functions)
file(CONFIGURE OUTPUT stand_in.c CONTENT "${functions}\n")

add_library(released_c_library SHARED ${CMAKE_CURRENT_BINARY_DIR}/stand_in.c)
set_target_properties(released_c_library PROPERTIES OUTPUT_NAME wakeseq_c SOVERSION 1)

add_executable(released_c_host host.c)
wakeseq_configure(released_c_host)
target_include_directories(released_c_host PRIVATE .)
target_link_libraries(released_c_host PRIVATE released_c_library)
# Under the sanitizers, today's library needs their C++ run time in the program.
set_target_properties(released_c_host PROPERTIES SKIP_BUILD_RPATH ON LINKER_LANGUAGE CXX)
add_dependencies(released_c_host wakeseq_c)

add_test(NAME release.c_host COMMAND released_c_host)
set_tests_properties(release.c_host PROPERTIES
  LABELS quick ENVIRONMENT LD_LIBRARY_PATH=$<TARGET_FILE_DIR:wakeseq_c>)
