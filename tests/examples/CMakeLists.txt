# The examples are projects of their own, which .ci/run builds outside the checkout. Building their sources here
# too puts them under our warnings, lint and sanitizers.
set(examples ${PROJECT_SOURCE_DIR}/examples)

function(wakeseq_example name source library output)
  add_executable(example_${name} ${examples}/${source})
  wakeseq_configure(example_${name})
  target_compile_options(example_${name} PRIVATE -O0)
  target_link_libraries(example_${name} PRIVATE ${library})
  add_test(NAME example.${name} COMMAND example_${name})
  set_tests_properties(example.${name} PROPERTIES
    LABELS quick PASS_REGULAR_EXPRESSION ${output} FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
endfunction()

# EZY3 at 0, BAW2 60 s after a takeoff, and UAE1 60 s behind it.
wakeseq_example(solve cpp-host/solve.cpp wakeseq::wakeseq "optimal, 120 s\n0 EZY3\n60 BAW2\n120 UAE1")
wakeseq_example(c_solve c-host/solve.c wakeseq::c "optimal, 120 s\n0 EZY3\n60 BAW2\n120 UAE1")
wakeseq_example(own_rules cpp-host/own_rules.cpp wakeseq::wakeseq "optimal, 40 s")
wakeseq_example(concurrent cpp-host/concurrent.cpp wakeseq::wakeseq "6 of 6 agree")

# The host fails if a plan breaks a rule or moves a frozen flight.
if(TARGET wakeseq_replay)
  foreach(layout single dual)
    add_test(NAME example.replay.${layout} COMMAND wakeseq_replay --hours 1 --layout ${layout} --time-limit 0.05)
    set_tests_properties(example.replay.${layout} PROPERTIES LABELS quick)
  endforeach()
endif()

find_package(Python3 REQUIRED)
add_test(NAME example.guides COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/test_guides.py)
