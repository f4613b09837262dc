find_package(nlohmann_json 3.10 REQUIRED)
target_link_libraries(wakeseq PRIVATE $<BUILD_LOCAL_INTERFACE:nlohmann_json::nlohmann_json>)

wakeseq_module(
  INTERFACES read.cppm input.cppm
  PARTITIONS airland.cppm calendar.cppm matching.cppm sheet.cppm values.cppm
  SOURCES
    airland.cpp columns.cpp csv.cpp designators.cpp flights.cpp json.cpp list_times.cpp matching.cpp placing.cpp
    schedules.cpp sheet.cpp stamps.cpp values.cpp)
