# The build tree is laid out like an installation, so a program finds plugins and regimes in the same way in both.

include(GNUInstallDirs)
include(${CMAKE_CURRENT_LIST_DIR}/LinkHome.cmake)

set(WAKESEQ_PLUGIN_DIR ${CMAKE_INSTALL_LIBDIR}/wakeseq/plugins)
set(WAKESEQ_RULES_DIR ${CMAKE_INSTALL_DATADIR}/wakeseq/rules)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_BINDIR}$<0:>)
endif()

# A link, so that an edit to a regime needs no build.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_DATADIR}/wakeseq)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/rules ${PROJECT_BINARY_DIR}/${WAKESEQ_RULES_DIR} SYMBOLIC)
