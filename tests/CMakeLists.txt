find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(linprog_test_support STATIC ${support_sources} $<TARGET_OBJECTS:linprog_core>)
target_include_directories(linprog_test_support PUBLIC .)
target_compile_definitions(linprog_test_support PUBLIC LINPROG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(linprog_test_support PUBLIC linprog_core GTest::gtest_main)

# One program for each folder of *_test.cpp files.
foreach(folder sparse model io presolve simplex ipm active_set solve analysis capi cli)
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

# These two also test what ships, from outside.
if(TARGET capi_test AND BUILD_SHARED_LIBS)
  add_dependencies(capi_test linprog)
  target_compile_definitions(capi_test PRIVATE LINPROG_LIBRARY_PATH="$<TARGET_FILE:linprog>")
  target_link_libraries(capi_test PRIVATE ${CMAKE_DL_LIBS})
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
endif()

if(LINPROG_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
