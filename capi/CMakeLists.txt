add_library(wakeseq_c SHARED entry_points.cpp)
add_library(wakeseq::c ALIAS wakeseq_c)
wakeseq_configure(wakeseq_c)
wakeseq_export_only(wakeseq_c exports.map)
target_sources(wakeseq_c
  PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/wakeseq/wakeseq.h
  PRIVATE FILE_SET conversions TYPE CXX_MODULES FILES capacity.cppm input.cppm output.cppm)
target_compile_definitions(wakeseq_c PRIVATE WAKESEQ_VERSION="${PROJECT_VERSION}")
target_link_libraries(wakeseq_c PRIVATE $<BUILD_LOCAL_INTERFACE:wakeseq>)
set_target_properties(wakeseq_c PROPERTIES
  EXPORT_NAME c VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}$<0:>)

if(NOT PROJECT_IS_TOP_LEVEL AND NOT WAKESEQ_INSTALL)
  set_target_properties(wakeseq_c PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
