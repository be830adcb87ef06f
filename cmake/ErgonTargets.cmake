# How the project's libraries, programs and tests are declared.

include(GNUInstallDirs)

# Language standards and warnings.
function(ergon_target target)
  set_target_properties(${target} PROPERTIES
    C_STANDARD 11 C_EXTENSIONS OFF CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow)
  endif()
endfunction()

# Installs a program or library that finds Ergon's libraries wherever the prefix is moved.
function(ergon_install target)
  if(NOT ERGON_INSTALL)
    return()
  endif()
  set(origin "$ORIGIN")
  if(APPLE)
    set(origin "@loader_path")
  endif()
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "EXECUTABLE")
    file(RELATIVE_PATH to_libraries "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
    string(APPEND origin "/${to_libraries}")
  endif()
  set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH "${origin}")
  set_property(TARGET ${target} PROPERTY INSTALL_RPATH_USE_LINK_PATH ON) # a Gecode outside /usr
  install(TARGETS ${target} ${ARGN})
endfunction()

# Gives a shared library its version, and hides every symbol that the version script does not name.
function(ergon_shared_library target exports)
  set_target_properties(${target} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    set(script "${CMAKE_CURRENT_SOURCE_DIR}/${exports}")
    target_link_options(${target} PRIVATE "LINKER:--version-script=${script}")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${script}")
  endif()
endfunction()

# The shared library Ergon::<name> and the static Ergon::<name>_static, both from the objects of
# ergon_<name>_objects. Headers are in include/, sources in src/, and exports in exports.map.
function(ergon_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FILE;EXPORT;ON_TOP_OF" "SOURCES;LIBRARIES")
  set(objects ergon_${name}_objects)
  add_library(${objects} OBJECT ${arg_SOURCES})
  ergon_target(${objects})
  set_target_properties(${objects} PROPERTIES POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(${objects} PRIVATE include src)
  target_link_libraries(${objects} PRIVATE ${arg_ON_TOP_OF} ${arg_LIBRARIES})

  add_library(ergon_${name} SHARED $<TARGET_OBJECTS:${objects}>)
  add_library(ergon_${name}_static STATIC $<TARGET_OBJECTS:${objects}>)
  ergon_shared_library(ergon_${name} exports.map)
  foreach(suffix "" _static)
    set(target ergon_${name}${suffix})
    add_library(Ergon::${name}${suffix} ALIAS ${target})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${arg_FILE} EXPORT_NAME ${name}${suffix})
    target_include_directories(${target} INTERFACE
      "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
      "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
    if(arg_ON_TOP_OF)
      target_link_libraries(${target} PUBLIC ${arg_ON_TOP_OF}${suffix})
    endif()
    target_link_libraries(${target} PUBLIC ${arg_LIBRARIES})
    ergon_install(${target} EXPORT ${arg_EXPORT})
  endforeach()
  if(PROJECT_IS_TOP_LEVEL) # for tests of the internals
    target_include_directories(ergon_${name}_static INTERFACE
      "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/src>")
  endif()
  if(ERGON_INSTALL)
    install(DIRECTORY include/ergon TYPE INCLUDE)
  endif()
endfunction()

# A GoogleTest program, run by CTest as one test.
function(ergon_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  ergon_target(${name})
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  # A test's own code takes longer to optimise than to run.
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  if(ERGON_SANITIZE)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT
      "LSAN_OPTIONS=suppressions='${PROJECT_SOURCE_DIR}/cmake/lsan-ignore.txt'")
  endif()
endfunction()

# A Bash script in the current folder, run as one test with the remaining arguments. It skips by
# exiting with status 77.
function(ergon_script_test name script)
  add_test(NAME ${name} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()
