find_package(nlohmann_json 3.10 REQUIRED)
target_link_libraries(wakeseq PRIVATE $<BUILD_LOCAL_INTERFACE:nlohmann_json::nlohmann_json>)

wakeseq_module(
  INTERFACES io.cppm input.cppm generate.cppm writers.cppm report.cppm findings.cppm
  PARTITIONS
    read/airland.cppm read/calendar.cppm read/matching.cppm read/sheet.cppm read/values.cppm
    write/characters.cppm write/plan.cppm
    findings/parts.cppm
  SOURCES
    generate.cpp page/page.cpp
    findings/explanation.cpp findings/offline.cpp findings/parts.cpp findings/regime.cpp
    read/airland.cpp read/columns.cpp read/csv.cpp read/designators.cpp read/flights.cpp read/json.cpp
    read/list_times.cpp read/matching.cpp read/placing.cpp read/schedules.cpp read/sheet.cpp read/stamps.cpp
    read/values.cpp
    write/comparison.cpp write/flights.cpp write/json.cpp write/plan.cpp write/result.cpp write/text_table.cpp
    write/verdict.cpp write/words.cpp)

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
