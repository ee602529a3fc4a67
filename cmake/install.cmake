include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/linprog)

install(TARGETS linprog EXPORT linprog-targets)
install(FILES include/linprog.h include/linprog.hpp TYPE INCLUDE)

if(LINPROG_BUILD_COMMAND)
  # Under any prefix the command finds its library. Packagers set CMAKE_SKIP_INSTALL_RPATH.
  if(BUILD_SHARED_LIBS AND NOT DEFINED CMAKE_INSTALL_RPATH)
    file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(linprog_command PROPERTIES INSTALL_RPATH $ORIGIN/${to_library})
  endif()
  install(TARGETS linprog_command)
  install(FILES docs/linprog.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

install(EXPORT linprog-targets NAMESPACE linprog:: DESTINATION ${package_dir})
configure_file(cmake/linprog-config.cmake.in linprog-config.cmake @ONLY)
write_basic_package_version_file(linprog-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/linprog-config.cmake
        ${PROJECT_BINARY_DIR}/linprog-config-version.cmake DESTINATION ${package_dir})
if(NOT BUILD_SHARED_LIBS)
  install(FILES cmake/dependencies.cmake DESTINATION ${package_dir})
endif()

# `cmake --install --prefix` may still change the prefix, so linprog.pc gets that when installed.
set(pc_prefix @pc_prefix@)
cmake_path(APPEND pc_libdir "\${prefix}" ${CMAKE_INSTALL_LIBDIR})
cmake_path(APPEND pc_includedir "\${prefix}" ${CMAKE_INSTALL_INCLUDEDIR})
set(pc_dependencies "-lamd -lopenblas -lgmp -lfmt -lz -lbz2 -llzma -lstdc++ -lm -pthread")
if(LINPROG_CHOLMOD)
  string(PREPEND pc_dependencies "-lcholmod ")
endif()
if(BUILD_SHARED_LIBS)
  set(pc_libraries "-llinprog")
else()
  set(pc_libraries "-llinprog ${pc_dependencies}")
endif()
configure_file(linprog.pc.in linprog.pc.in @ONLY)
install(CODE "
  get_filename_component(pc_prefix \"\${CMAKE_INSTALL_PREFIX}\" ABSOLUTE)
  configure_file(\"${PROJECT_BINARY_DIR}/linprog.pc.in\" \"${PROJECT_BINARY_DIR}/linprog.pc\" @ONLY)")
install(FILES ${PROJECT_BINARY_DIR}/linprog.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
