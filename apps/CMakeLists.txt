find_package(CLI11 2.1 REQUIRED)

# What the command line shares with the Python package.
add_library(wakeseq_commands STATIC
  options.cpp output.cpp problem_options.cpp search.cpp
  commands/capacity.cpp
  commands/check.cpp
  commands/compare.cpp
  commands/explain.cpp
  commands/solve.cpp)
target_sources(wakeseq_commands PUBLIC FILE_SET CXX_MODULES FILES cli.cppm)
wakeseq_configure(wakeseq_commands)
set_target_properties(wakeseq_commands PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(wakeseq_commands PUBLIC wakeseq)

add_executable(wakeseq_cli dispatch.cpp main.cpp terminal.cpp commands/generate.cpp commands/rules.cpp)
wakeseq_configure(wakeseq_cli)
set_target_properties(wakeseq_cli PROPERTIES OUTPUT_NAME wakeseq)
target_link_libraries(wakeseq_cli PRIVATE wakeseq_commands CLI11::CLI11)
set_source_files_properties(dispatch.cpp PROPERTIES COMPILE_DEFINITIONS WAKESEQ_VERSION="${PROJECT_VERSION}")
