cmake_minimum_required(VERSION 3.28)
project(host CXX)

set(CMAKE_CXX_STANDARD 20)
find_package(wakeseq 1 REQUIRED)

foreach(program solve own_rules concurrent)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE wakeseq::wakeseq)
endforeach()
