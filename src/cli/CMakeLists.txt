find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(linprog_command ${sources})
set_target_properties(linprog_command PROPERTIES OUTPUT_NAME linprog
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(linprog_command PRIVATE linprog::linprog CLI11::CLI11 fmt::fmt)
if(WIN32)
  enable_language(RC)
  target_sources(linprog_command PRIVATE windows.rc)
endif()
