file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)

add_library(ergon_core STATIC ${sources})
add_library(Ergon::core ALIAS ergon_core)
ergon_target(ergon_core)
set_target_properties(ergon_core PROPERTIES
  OUTPUT_NAME ergon POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(ergon_core PUBLIC include PRIVATE src)
target_compile_definitions(ergon_core PRIVATE ERGON_VERSION="${PROJECT_VERSION}")

# Only the files named *_avx2.c get AVX2 instructions; the core calls them after a run-time check.
option(ERGON_AVX2 "Build the AVX2 kernels on x86-64" ON)
if(ERGON_AVX2 AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64"
   AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  list(FILTER sources INCLUDE REGEX "_avx2\\.c$")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -mavx2)
  target_compile_definitions(ergon_core PRIVATE ERGON_HAVE_AVX2)
endif()
