if(NOT DEFINED Ergon_VERSION) # cmake -S c_core: the core alone, which needs only a C compiler
  cmake_minimum_required(VERSION 3.21)
  project(ErgonCore LANGUAGES C)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
  set(ERGON_GECODE OFF)
  set(ERGON_INSTALL ${PROJECT_IS_TOP_LEVEL})
  add_subdirectory(.. ergon)
  return()
endif()

# Only the files named *_avx2.c get AVX2 instructions; the core calls them after a run-time check.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
file(GLOB_RECURSE avx2_sources CONFIGURE_DEPENDS src/*_avx2.c)
set(definitions ERGON_VERSION="${PROJECT_VERSION}")
if(ERGON_AVX2 AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64"
   AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  set_source_files_properties(${avx2_sources} PROPERTIES COMPILE_OPTIONS -mavx2)
  list(APPEND definitions ERGON_HAVE_AVX2)
else()
  list(REMOVE_ITEM sources ${avx2_sources})
endif()

ergon_library(core FILE ergon EXPORT ErgonCoreTargets SOURCES ${sources})
target_compile_definitions(ergon_core_objects PRIVATE ${definitions})
set_target_properties(ergon_core_objects PROPERTIES UNITY_BUILD OFF) # it would gain nothing
if(PROJECT_IS_TOP_LEVEL) # tests of the internals see the same headers as the library
  list(TRANSFORM definitions REPLACE ".+" "$<BUILD_INTERFACE:\\0>")
  target_compile_definitions(ergon_core_static INTERFACE ${definitions})
endif()
