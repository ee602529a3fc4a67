# An object library, so that the tests reach the parts that the shared library hides.
add_library(linprog_core OBJECT)
set_target_properties(linprog_core PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD_MODE GROUP)
target_compile_options(linprog_core PRIVATE
                       -fno-semantic-interposition -fno-math-errno -fopenmp-simd)
# Clang warns of each simd loop that it leaves scalar, which depends on the packager's flags.
target_compile_options(linprog_core PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)
target_compile_definitions(linprog_core PRIVATE LINPROG_VERSION_TEXT="${PROJECT_VERSION}")
target_include_directories(linprog_core PUBLIC src include)
target_link_libraries(linprog_core PUBLIC linprog::dependencies)
# It is headers only, so a program that links the static library does not need it.
find_path(NLOHMANN_JSON_INCLUDE_DIR nlohmann/json.hpp REQUIRED)
target_include_directories(linprog_core SYSTEM PRIVATE ${NLOHMANN_JSON_INCLUDE_DIR})

file(STRINGS src/layers.txt layers)

# With CMAKE_UNITY_BUILD, each of these folders is compiled as one unit.
foreach(folder ${layers} capi)
  if(folder STREQUAL capi)
    file(GLOB sources CONFIGURE_DEPENDS capi/*.cpp)
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${folder}/*.cpp)
  endif()
  target_sources(linprog_core PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()

if(NOT LINPROG_CHOLMOD)
  set_source_files_properties(src/ipm/kkt/cholmod_bridge.cpp PROPERTIES
                              COMPILE_DEFINITIONS LINPROG_NO_CHOLMOD)
endif()
if(BUILD_SHARED_LIBS AND OPENBLAS_LIBRARY MATCHES "\\.a$")
  set_source_files_properties(src/system/loading.cpp PROPERTIES
                              COMPILE_DEFINITIONS LINPROG_PRIVATE_BLAS)
endif()

add_library(linprog $<TARGET_OBJECTS:linprog_core>)
add_library(linprog::linprog ALIAS linprog)
set_target_properties(linprog PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
target_link_libraries(linprog PRIVATE linprog::dependencies)
target_include_directories(linprog PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# For linprog.hpp. A project that has only C would refuse a feature of C++.
target_compile_features(linprog INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_20>)
if(BUILD_SHARED_LIBS AND WIN32)
  # A DLL takes no pattern, so it gets the list of the header's functions.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/linprog.h)
  file(READ include/linprog.h header)
  string(REGEX MATCHALL "[ *\n]linprog_[a-z0-9_]+\\(" exports "${header}")
  list(TRANSFORM exports REPLACE "[ *\n(]" "")
  list(REMOVE_DUPLICATES exports)
  list(JOIN exports "\n" exports)
  file(CONFIGURE OUTPUT linprog.def CONTENT "EXPORTS\n${exports}\n")
  target_sources(linprog PRIVATE ${PROJECT_BINARY_DIR}/linprog.def)
elseif(BUILD_SHARED_LIBS)
  set(version_script ${CMAKE_CURRENT_LIST_DIR}/linprog.map)
  target_link_options(linprog PRIVATE LINKER:--version-script=${version_script})
  set_target_properties(linprog PROPERTIES LINK_DEPENDS ${version_script})
else()
  # A project that has only C does not know to link the C++ runtime.
  list(REMOVE_DUPLICATES CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
  foreach(runtime IN LISTS CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
    if(NOT runtime IN_LIST CMAKE_C_IMPLICIT_LINK_LIBRARIES)
      target_link_libraries(linprog INTERFACE $<$<LINK_LANGUAGE:C>:${runtime}>)
    endif()
  endforeach()
endif()
