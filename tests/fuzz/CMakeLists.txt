# Each target is a libFuzzer program on request, and always a test that replays the inputs kept here.
foreach(target reader solver)
  add_library(${target}_fuzz_target OBJECT ${target}_fuzzer.cpp)
  target_link_libraries(${target}_fuzz_target PUBLIC linprog_test_support)
  if(LINPROG_BUILD_FUZZERS)
    add_executable(${target}_fuzzer)
    set_target_properties(${target}_fuzzer PROPERTIES LINKER_LANGUAGE CXX)
    target_link_libraries(${target}_fuzzer PRIVATE -fsanitize=fuzzer ${target}_fuzz_target)
  else()
    target_compile_options(${target}_fuzz_target PRIVATE -O0)
    add_executable(${target}_replay $<TARGET_OBJECTS:fuzz_replay>)
    target_link_libraries(${target}_replay PRIVATE ${target}_fuzz_target)
    add_test(NAME ${target}_replay
             COMMAND ${target}_replay ${CMAKE_CURRENT_SOURCE_DIR}/${target}_inputs)
    # Some inputs once ran without end.
    set_tests_properties(${target}_replay PROPERTIES TIMEOUT 300)
  endif()
endforeach()

add_library(fuzz_replay OBJECT replay.cpp)
target_include_directories(fuzz_replay PRIVATE ..)
