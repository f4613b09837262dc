cmake_minimum_required(VERSION 3.25)
project(starter C CXX)

find_package(wakeseq 1 REQUIRED COMPONENTS plugin)

add_library(starter MODULE starter.cpp)
target_compile_features(starter PRIVATE cxx_std_17)
target_link_libraries(starter PRIVATE wakeseq::plugin)

add_library(starter_c MODULE starter.c)
target_link_libraries(starter_c PRIVATE wakeseq::plugin)
