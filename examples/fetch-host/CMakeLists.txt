cmake_minimum_required(VERSION 3.28)
project(host CXX)

set(WAKESEQ_URL "" CACHE STRING "The git URL of wakeseq")
set(WAKESEQ_TAG main CACHE STRING "The tag or commit to build")

set(CMAKE_CXX_STANDARD 20)
include(FetchContent)
FetchContent_Declare(wakeseq GIT_REPOSITORY ${WAKESEQ_URL} GIT_TAG ${WAKESEQ_TAG})
FetchContent_MakeAvailable(wakeseq)

foreach(program solve concurrent)
  add_executable(${program} ../cpp-host/${program}.cpp)
  target_link_libraries(${program} PRIVATE wakeseq::wakeseq)
endforeach()
