# A project in C that uses linprog: the installed one, or the sources in LINPROG_SOURCES.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(LINPROG_SOURCES)
  include(FetchContent)
  FetchContent_Declare(linprog SOURCE_DIR ${LINPROG_SOURCES})
  FetchContent_MakeAvailable(linprog)
else()
  find_package(linprog 1.0 REQUIRED)
endif()

add_executable(first first.c)
target_link_libraries(first PRIVATE linprog::linprog)

# The target must bring the standard that linprog.hpp needs.
if(IN_CXX)
  enable_language(CXX)
  add_executable(cutting_stock cutting_stock.cpp)
  target_link_libraries(cutting_stock PRIVATE linprog::linprog)
endif()
