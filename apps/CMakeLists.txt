find_package(CLI11 2.1 REQUIRED)

add_executable(wakeseq_cli
  dispatch.cpp main.cpp options.cpp output.cpp problem_options.cpp search.cpp
  commands/capacity.cpp
  commands/check.cpp
  commands/compare.cpp
  commands/explain.cpp
  commands/generate.cpp
  commands/rules.cpp
  commands/solve.cpp)
target_sources(wakeseq_cli PRIVATE FILE_SET CXX_MODULES FILES cli.cppm)
wakeseq_configure(wakeseq_cli)
set_target_properties(wakeseq_cli PROPERTIES OUTPUT_NAME wakeseq)
target_link_libraries(wakeseq_cli PRIVATE wakeseq CLI11::CLI11)
set_source_files_properties(dispatch.cpp PROPERTIES COMPILE_DEFINITIONS WAKESEQ_VERSION="${PROJECT_VERSION}")
