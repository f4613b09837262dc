wakeseq_module(
  PARTITIONS archive.cppm worksheet.cppm
  SOURCES archive.cpp number_formats.cpp workbook.cpp worksheet.cpp)

# Minizip, zlib and Expat go into our library as one object, with every symbol hidden or renamed. So no program has
# more to load at its start, a host needs none of the three, and one that has its own copies meets no clash. Hiding
# also lets Debian's static zlib, which is not built for it, go into a shared library.
find_path(WAKESEQ_MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_path(WAKESEQ_EXPAT_INCLUDE_DIR expat.h REQUIRED)
foreach(name minizip z expat)
  find_library(WAKESEQ_STATIC_${name} lib${name}.a REQUIRED)
  list(APPEND archives ${WAKESEQ_STATIC_${name}})
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${archives})

set(calls
  unzClose unzCloseCurrentFile unzGetCurrentFileInfo64 unzGetGlobalInfo64 unzGoToFirstFile unzLocateFile unzOpen2_64
  unzOpenCurrentFile unzReadCurrentFile
  XML_ErrorString XML_GetErrorCode XML_Parse XML_ParserCreate XML_ParserFree XML_SetCharacterDataHandler
  XML_SetElementHandler XML_SetStartDoctypeDeclHandler XML_SetUserData XML_StopParser)
list(TRANSFORM calls PREPEND -Wl,--undefined= OUTPUT_VARIABLE wanted)
list(TRANSFORM calls PREPEND --keep-global-symbol= OUTPUT_VARIABLE kept)
list(TRANSFORM calls REPLACE ".+" "\\0=wakeseq_\\0" OUTPUT_VARIABLE new_names)
list(TRANSFORM new_names PREPEND --redefine-sym= OUTPUT_VARIABLE renamed)
# Debian 13's static Expat reads `stderr` in a way that a shared library cannot, so it gets a copy from archive.cpp.
list(APPEND renamed --redefine-sym=stderr=wakeseq_stderr)

set(draft ${CMAKE_CURRENT_BINARY_DIR}/draft.o)
set(object ${CMAKE_CURRENT_BINARY_DIR}/zip_and_xml.o)
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -r -nostdlib ${wanted} ${archives} -o ${draft}
  COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${CMAKE_OBJCOPY} ${kept} ${draft} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${CMAKE_OBJCOPY} ${renamed} ${draft} COMMAND_ERROR_IS_FATAL ANY)
file(COPY_FILE ${draft} ${object} ONLY_IF_DIFFERENT)

target_sources(wakeseq PRIVATE ${object})
target_include_directories(wakeseq SYSTEM PRIVATE ${WAKESEQ_MINIZIP_INCLUDE_DIR} ${WAKESEQ_EXPAT_INCLUDE_DIR})
set_source_files_properties(archive.cpp TARGET_DIRECTORY wakeseq PROPERTIES COMPILE_DEFINITIONS "${new_names}")
