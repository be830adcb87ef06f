# The build's options. Inside another project, Ergon builds its libraries and nothing else.

set(ERGON_GECODE AUTO CACHE STRING "Build the Gecode binding: ON, OFF, or AUTO if Gecode is found")
set_property(CACHE ERGON_GECODE PROPERTY STRINGS AUTO ON OFF)
option(ERGON_PROGRAMS "Build the ergon tool, fzn-ergon and the examples" ${PROJECT_IS_TOP_LEVEL})
option(ERGON_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
option(ERGON_AVX2 "Build the AVX2 kernels on x86-64" ON)
option(ERGON_SANITIZE "Instrument everything with ASan and UBSan" OFF)
option(ERGON_FUZZ "Build the libFuzzer targets and instrument everything for them (Clang)" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
endif()

if(ERGON_FUZZ)
  if(NOT CMAKE_C_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "ERGON_FUZZ needs Clang: configure a new folder with CC=clang CXX=clang++")
  endif()
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(ERGON_SANITIZE OR ERGON_FUZZ)
  add_compile_options(
    -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -UNDEBUG)
  # Gecode takes the address of an empty vector's first element. ASan still sees a null access.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-sanitize=null>)
  add_link_options(-fsanitize=address,undefined)
endif()
