wakeseq_module(
  INTERFACES report.cppm writers.cppm results.cppm findings.cppm
  PARTITIONS plan.cppm findings/parts.cppm
  SOURCES
    comparison.cpp flights.cpp json.cpp plan.cpp result.cpp text_table.cpp verdict.cpp
    findings/airport.cpp findings/explanation.cpp findings/offline_blocks.cpp findings/offline_sets.cpp
    findings/parts.cpp findings/regime.cpp
    page/page.cpp)

# The page's markup, style and script become one string. An edit to any of them is picked up by the next build.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/page.css page/page.html page/page.js)
file(READ page/page.css style)
file(READ page/page.js script)
file(READ page/page.html markup)
set(data "@data@")
string(CONFIGURE "${markup}" markup @ONLY)
file(CONFIGURE OUTPUT embedded/page_template.hpp @ONLY
  CONTENT "#include <string_view>\nconstexpr std::string_view page_template = R\"page(@markup@)page\";\n")
set_source_files_properties(page/page.cpp TARGET_DIRECTORY wakeseq
  PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/embedded)
