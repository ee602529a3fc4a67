# A project in C alone that uses linprog: the installed one, or the sources in LINPROG_SOURCES.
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
