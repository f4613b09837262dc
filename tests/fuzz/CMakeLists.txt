# The preset `sanitize` builds these with the address and undefined-behaviour sanitizers. Only the code that sees
# a user's text guides the fuzzer.
get_target_property(parsers wakeseq SOURCES)
list(FILTER parsers INCLUDE REGEX "/modules/(read/|rules/|support/(decode|files|words))")
set_property(SOURCE ${parsers} TARGET_DIRECTORY wakeseq APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
target_link_options(wakeseq INTERFACE $<BUILD_INTERFACE:-fsanitize=fuzzer-no-link>)

foreach(name flights regime schedule)
  add_executable(fuzz_${name} ${name}_fuzzer.cpp)
  wakeseq_configure(fuzz_${name})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_${name} PRIVATE wakeseq)
  # libFuzzer keeps what it finds in the first folder that it is given; without one, each pass starts afresh.
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
  list(JOIN seeds "," seeds)
  add_test(NAME fuzz.${name}
    COMMAND fuzz_${name} -seed=1 -runs=3000 -dict=${CMAKE_CURRENT_SOURCE_DIR}/words.dict -seed_inputs=${seeds})
  set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz)
endforeach()
