# libOsiLinprog, if COIN-OR's Osi is installed. It sees only linprog's public headers, so this folder
# also builds on its own, against an installed library.
if(NOT TARGET linprog::linprog)
  cmake_minimum_required(VERSION 3.21)
  project(OsiLinprog VERSION 1.1.0 LANGUAGES CXX)
  option(BUILD_SHARED_LIBS "Build a shared library, not a static one" ON)
  include(GNUInstallDirs)
  find_package(linprog REQUIRED)
  set(LINPROG_INSTALL ON)
  set(strictness REQUIRED)
endif()

find_package(PkgConfig QUIET ${strictness})
if(PKG_CONFIG_FOUND)
  pkg_check_modules(OSI QUIET ${strictness} IMPORTED_TARGET GLOBAL osi)
endif()
if(NOT OSI_FOUND)
  message(STATUS "Osi was not found, so libOsiLinprog is not built")
  return()
endif()

add_library(OsiLinprog problem.cpp solving.cpp tableau.cpp)
add_library(linprog::osi ALIAS OsiLinprog)
set_target_properties(OsiLinprog PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1
                                            INSTALL_RPATH $ORIGIN)
target_compile_features(OsiLinprog PRIVATE cxx_std_20)
target_include_directories(OsiLinprog PUBLIC .)
target_link_libraries(OsiLinprog PUBLIC PkgConfig::OSI PRIVATE linprog::linprog)

if(LINPROG_INSTALL)
  install(TARGETS OsiLinprog OPTIONAL)
  install(FILES OsiLinprogSolverInterface.hpp TYPE INCLUDE)
endif()
