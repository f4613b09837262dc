cmake_minimum_required(VERSION 3.25)
project(host C)

find_package(wakeseq 1 REQUIRED COMPONENTS c)

add_executable(solve solve.c)
target_link_libraries(solve PRIVATE wakeseq::c)
