add_library(wakeseq_plugin INTERFACE)
add_library(wakeseq::plugin ALIAS wakeseq_plugin)
set_target_properties(wakeseq_plugin PROPERTIES EXPORT_NAME plugin)
target_sources(wakeseq_plugin INTERFACE
  FILE_SET HEADERS BASE_DIRS include FILES include/wakeseq/plugin.h include/wakeseq/plugin.hpp)

# A plugin imports no module, and shows nothing but its entry point.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_library(wakeseq_plugin_common STATIC
  common/approach.cpp common/departure.cpp common/rule.cpp
  common/judge.cpp common/landing_assumptions.cpp common/takeoff_assumptions.cpp)
wakeseq_configure(wakeseq_plugin_common)
target_include_directories(wakeseq_plugin_common PUBLIC common)
target_link_libraries(wakeseq_plugin_common PUBLIC wakeseq::plugin)

foreach(name heathrow recat-eu icao faa-cwt distances)
  string(REPLACE "-" "_" stem ${name})
  set(target wakeseq_plugin_${stem})
  add_library(${target} MODULE ${name}/${stem}.cpp)
  wakeseq_configure(${target})
  wakeseq_export_only(${target} exports.map)
  target_link_libraries(${target} PRIVATE wakeseq_plugin_common)
  # The empty generator expression stops a multi-configuration generator from adding a folder.
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${WAKESEQ_PLUGIN_DIR}$<0:>)
  set_property(GLOBAL APPEND PROPERTY WAKESEQ_PLUGINS ${target})
endforeach()
