include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  find_package(GTest QUIET)
endif()
if(NOT GTest_FOUND)
  message(NOTICE "Ergon: leaving out the tests, which need GoogleTest (Debian: libgtest-dev).")
  return()
endif()

set(parts reference core scheduler compatibility)
if(ERGON_WITH_GECODE)
  list(APPEND parts gecode reading search precedence transfer constraints dropin minizinc)
endif()
if(ERGON_WITH_TOOL)
  list(APPEND parts io tool)
  if(NOT ERGON_SANITIZE AND NOT ERGON_FUZZ) # these are about the build that users get
    list(APPEND parts docs packaging benchmarks)
  endif()
endif()
foreach(part IN LISTS parts)
  add_subdirectory(${part})
endforeach()

# The sanitizer build leaves C++ unoptimised, which compiles fastest. Enumeration runs long enough
# to repay the optimiser.
if(ERGON_SANITIZE)
  target_compile_options(ergon_reference PRIVATE -O2)
  target_compile_options(ergon_claims PRIVATE -O2)
endif()

# Sources that only other builds compile. This target gives clang-tidy and editors their flags.
if(ERGON_WITH_TOOL AND NOT ERGON_FUZZ)
  file(GLOB elsewhere CONFIGURE_DEPENDS fuzz/*.c fuzz/*.cpp packaging/consumer/*.c
    packaging/consumer/*.cpp)
  add_library(ergon_compiled_elsewhere OBJECT EXCLUDE_FROM_ALL ${elsewhere})
  ergon_target(ergon_compiled_elsewhere)
  set_target_properties(ergon_compiled_elsewhere PROPERTIES UNITY_BUILD OFF) # separate programs
  target_include_directories(ergon_compiled_elsewhere PRIVATE .)
  target_link_libraries(ergon_compiled_elsewhere PRIVATE Ergon::gecode ergon_tool_io)
endif()
