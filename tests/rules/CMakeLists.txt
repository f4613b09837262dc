wakeseq_test(rules DATA plugin_test.cpp regime_file_test.cpp shipped_test.cpp types_test.cpp)
target_compile_definitions(test_rules PRIVATE WAKESEQ_TEST_PLUGINS="${CMAKE_CURRENT_BINARY_DIR}")

target_sources(test_rules PRIVATE airport_file_test.cpp approach_test.cpp intersection_test.cpp older_host_test.cpp)
target_compile_definitions(test_rules PRIVATE
  WAKESEQ_SOURCE_DIR="${PROJECT_SOURCE_DIR}" WAKESEQ_SHIPPED_PLUGINS="${PROJECT_BINARY_DIR}/${WAKESEQ_PLUGIN_DIR}")
target_link_libraries(test_rules PRIVATE ${CMAKE_DL_LIBS})

function(wakeseq_test_plugin name source)
  add_library(test_plugin_${name} MODULE ${source})
  wakeseq_configure(test_plugin_${name})
  set_target_properties(test_plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name} CXX_SCAN_FOR_MODULES OFF)
  target_link_libraries(test_plugin_${name} PRIVATE ${ARGN})
  add_dependencies(test_rules test_plugin_${name})
endfunction()

wakeseq_test_plugin(moody plugins/moody.cpp wakeseq::plugin)
wakeseq_test_plugin(unguarded plugins/unguarded.cpp wakeseq::plugin)

wakeseq_test_plugin(frozen plugins/frozen_v1/frozen.c)
target_include_directories(test_plugin_frozen PRIVATE plugins/frozen_v1)

foreach(fault absent incomplete newer no_symbol null_entry short unresolved)
  wakeseq_test_plugin(${fault} plugins/broken.c wakeseq::plugin)
  string(TOUPPER ${fault} macro)
  target_compile_definitions(test_plugin_${fault} PRIVATE ${macro})
endforeach()

wakeseq_test_plugin(starter ${PROJECT_SOURCE_DIR}/examples/plugin/starter.cpp wakeseq::plugin)
wakeseq_test_plugin(starter_c ${PROJECT_SOURCE_DIR}/examples/plugin/starter.c wakeseq::plugin)
