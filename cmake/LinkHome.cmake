# A static library cannot know where it will lie when a host links it. This compiles that place, `home`, into
# everything that links `target`.
function(wakeseq_link_home target home)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/wakeseq_home.cpp)
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/home.cpp.in ${source} @ONLY)
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_SOURCES $<BUILD_INTERFACE:${source}>)
  # The library's reference is weak, and so would not draw the definition out of a host's static library.
  set_property(TARGET ${target} APPEND PROPERTY
    INTERFACE_LINK_OPTIONS "$<BUILD_INTERFACE:LINKER:--undefined=wakeseq_home>")
endfunction()
