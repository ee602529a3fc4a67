# These need no GoogleTest, so they run on every platform.
add_custom_target(c_clients)
foreach(source capi/frozen_client_1_0.c capi/threaded_client.c ../examples/first.c
        ../examples/cutting_stock.cpp)
  cmake_path(GET source STEM client)
  add_executable(${client} ${source})
  set_target_properties(${client} PROPERTIES C_STANDARD 99)
  target_link_libraries(${client} PRIVATE linprog::linprog Threads::Threads m)
  add_test(NAME ${client} COMMAND ${client})
  add_dependencies(c_clients ${client})
endforeach()

if(UNIX AND BUILD_SHARED_LIBS AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_executable(dlopen_client capi/dlopen_client.c)
  add_dependencies(dlopen_client linprog)
  target_include_directories(dlopen_client PRIVATE ../include)
  target_link_libraries(dlopen_client PRIVATE ${CMAKE_DL_LIBS})
  add_test(NAME dlopen_client COMMAND dlopen_client $<TARGET_FILE:linprog>)
  add_dependencies(c_clients dlopen_client)
endif()

# The rest uses POSIX to set up its cases.
if(WIN32)
  return()
endif()

find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(linprog_test_support STATIC ${support_sources} $<TARGET_OBJECTS:linprog_core>)
target_include_directories(linprog_test_support PUBLIC .)
target_compile_definitions(linprog_test_support PUBLIC LINPROG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_definitions(linprog_test_support PUBLIC
                           $<$<NOT:$<BOOL:${LINPROG_CHOLMOD}>>:LINPROG_NO_CHOLMOD>)
target_link_libraries(linprog_test_support PUBLIC linprog_core GTest::gtest_main)

# One program for each folder of *_test.cpp files.
foreach(folder ${layers} capi cli)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(sources AND (LINPROG_BUILD_COMMAND OR NOT folder STREQUAL cli))
    add_executable(${folder}_test ${sources})
    set_target_properties(${folder}_test PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
    # The tests' own code gains nothing from the optimiser, and compiles much sooner without it.
    target_compile_options(${folder}_test PRIVATE -O0)
    target_link_libraries(${folder}_test PRIVATE linprog_test_support)
    add_test(NAME ${folder} COMMAND ${folder}_test)
  endif()
endforeach()

if(TARGET capi_test)
  # Its tests of memory replace SuiteSparse's allocator.
  find_library(SUITESPARSE_CONFIG_LIBRARY suitesparseconfig REQUIRED)
  target_link_libraries(capi_test PRIVATE ${SUITESPARSE_CONFIG_LIBRARY} ${CMAKE_DL_LIBS})
endif()

if(TARGET cli_test)
  add_dependencies(cli_test linprog_command)
  target_compile_definitions(cli_test PRIVATE LINPROG_COMMAND="$<TARGET_FILE:linprog_command>")
endif()

if(LINPROG_BUILD_BENCHMARKS)
  find_package(benchmark REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS bench/*_bench.cpp)
  add_executable(kernel_bench ${sources})
  target_link_libraries(kernel_bench PRIVATE benchmark::benchmark_main linprog_test_support)

  find_package(PkgConfig)
  pkg_check_modules(CLP IMPORTED_TARGET clp)
  if(CLP_FOUND)
    add_executable(tiny_lps bench/tiny_lps.c)
    target_link_libraries(tiny_lps PRIVATE linprog::linprog PkgConfig::CLP m)
  endif()
endif()

add_subdirectory(fuzz)
