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
find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

add_library(linprog::dependencies INTERFACE IMPORTED)
target_include_directories(linprog::dependencies INTERFACE ${GMP_INCLUDE_DIR})
target_link_libraries(linprog::dependencies INTERFACE ${GMP_LIBRARY})

# SuiteSparse 7 comes with CMake packages, and SuiteSparse 5 without.
foreach(linprog_part CHOLMOD AMD)
  find_package(${linprog_part} CONFIG QUIET)
  if(TARGET SuiteSparse::${linprog_part})
    target_link_libraries(linprog::dependencies INTERFACE SuiteSparse::${linprog_part})
  else()
    string(TOLOWER ${linprog_part} linprog_file)
    find_path(${linprog_part}_INCLUDE_DIR ${linprog_file}.h PATH_SUFFIXES suitesparse REQUIRED)
    find_library(${linprog_part}_LIBRARY ${linprog_file} REQUIRED)
    target_include_directories(linprog::dependencies INTERFACE ${${linprog_part}_INCLUDE_DIR})
    target_link_libraries(linprog::dependencies INTERFACE ${${linprog_part}_LIBRARY})
  endif()
endforeach()

target_link_libraries(linprog::dependencies INTERFACE ${OPENBLAS_LIBRARY} fmt::fmt ZLIB::ZLIB
                      BZip2::BZip2 LibLZMA::LibLZMA Threads::Threads)
