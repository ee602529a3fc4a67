# The wheel holds one copy of the library, beside the Python modules that load it.
install(FILES $<TARGET_FILE:linprog> DESTINATION linprog RENAME liblinprog.so.1)
install(FILES _linprog_command.py DESTINATION .)

# The package is of use without the command, so a machine that lacks CLI11 builds the rest.
find_package(CLI11 QUIET)
if(CLI11_FOUND)
  add_subdirectory(../../src/cli cli)
  set_target_properties(linprog_command PROPERTIES INSTALL_RPATH $ORIGIN/..)
  install(TARGETS linprog_command DESTINATION linprog/bin)
endif()
