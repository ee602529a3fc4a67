# Finds what the library links, as the target linprog::dependencies. The installed package of a
# static library reads this file too.
if(TARGET linprog::dependencies)
  return()
endif()

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
# By name, and not as any BLAS: the library sets OpenBLAS's thread count.
find_library(OPENBLAS_LIBRARY openblas REQUIRED)

add_library(linprog::dependencies INTERFACE IMPORTED)

# For a library without a CMake package, whose header has its name.
function(linprog_depend_on name)
  string(TOLOWER ${name} file)
  find_path(${name}_INCLUDE_DIR ${file}.h PATH_SUFFIXES suitesparse REQUIRED)
  find_library(${name}_LIBRARY ${file} REQUIRED)
  target_include_directories(linprog::dependencies INTERFACE ${${name}_INCLUDE_DIR})
  target_link_libraries(linprog::dependencies INTERFACE ${${name}_LIBRARY})
endfunction()

# SuiteSparse 7 comes with CMake packages, and SuiteSparse 5 without.
set(linprog_suitesparse AMD)
if(LINPROG_CHOLMOD)
  list(PREPEND linprog_suitesparse CHOLMOD)
endif()
foreach(linprog_part IN LISTS linprog_suitesparse)
  find_package(${linprog_part} CONFIG QUIET)
  if(TARGET SuiteSparse::${linprog_part})
    target_link_libraries(linprog::dependencies INTERFACE SuiteSparse::${linprog_part})
  else()
    linprog_depend_on(${linprog_part})
  endif()
endforeach()

linprog_depend_on(GMP)

target_link_libraries(linprog::dependencies INTERFACE ${OPENBLAS_LIBRARY} fmt::fmt ZLIB::ZLIB
                      BZip2::BZip2 LibLZMA::LibLZMA Threads::Threads)
