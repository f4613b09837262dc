find_package(nlohmann_json 3.10 REQUIRED)
target_link_libraries(wakeseq PRIVATE $<BUILD_LOCAL_INTERFACE:nlohmann_json::nlohmann_json>)

wakeseq_module(
  INTERFACES io.cppm input.cppm generate.cppm writers.cppm report.cppm
  PARTITIONS
    read/airland.cppm read/calendar.cppm read/matching.cppm read/sheet.cppm read/values.cppm
    write/characters.cppm write/plan.cppm
  SOURCES
    generate.cpp
    read/airland.cpp read/columns.cpp read/csv.cpp read/designators.cpp read/flights.cpp read/json.cpp
    read/list_times.cpp read/matching.cpp read/placing.cpp read/schedules.cpp read/sheet.cpp read/stamps.cpp
    read/values.cpp
    write/comparison.cpp write/flights.cpp write/json.cpp write/plan.cpp write/result.cpp write/text_table.cpp
    write/verdict.cpp write/words.cpp)
