find_package(nlohmann_json 3.10 REQUIRED)
target_link_libraries(wakeseq PRIVATE $<BUILD_LOCAL_INTERFACE:nlohmann_json::nlohmann_json>)

wakeseq_module(
  INTERFACES read.cppm input.cppm
  PARTITIONS
    advice.cppm airland.cppm airport.cppm calendar.cppm classes.cppm formats.cppm matching.cppm names.cppm records.cppm scanner.cppm
    schedule_runways.cppm schema.cppm sheet.cppm stamps.cppm values.cppm
  SOURCES
    # From bytes to a sheet, and which of its columns and rows count.
    airland.cpp columns.cpp csv.cpp filters.cpp json.cpp records.cpp schema.cpp sheet.cpp
    # What one cell says.
    bare_times.cpp dates.cpp designators.cpp stamps.cpp values.cpp
    # What the whole list says.
    airport.cpp classes.cpp flights.cpp kind_of_time.cpp list_times.cpp time_cells.cpp types.cpp
    # What to tell the user.
    advice.cpp doubtful_rows.cpp profiles.cpp
    # What comes after the list.
    matching.cpp placing.cpp schedule_runways.cpp schedules.cpp)

add_subdirectory(workbook)
