find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(linprog_test_support STATIC ${support_sources} $<TARGET_OBJECTS:linprog_core>)
target_include_directories(linprog_test_support PUBLIC .)
target_compile_definitions(linprog_test_support PUBLIC LINPROG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(linprog_test_support PUBLIC linprog_core GTest::gtest_main)

# One program for each folder of *_test.cpp files.
foreach(folder sparse model io presolve simplex ipm active_set solve analysis capi)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(sources)
    add_executable(${folder}_test ${sources})
    # The tests' own code gains nothing from the optimiser, and compiles much sooner without it.
    target_compile_options(${folder}_test PRIVATE -O0)
    target_link_libraries(${folder}_test PRIVATE linprog_test_support)
    add_test(NAME ${folder} COMMAND ${folder}_test)
  endif()
endforeach()
