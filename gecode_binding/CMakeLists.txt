file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)

ergon_library(gecode FILE ergon-gecode EXPORT ErgonGecodeTargets SOURCES ${sources}
  ON_TOP_OF Ergon::core
  LIBRARIES Gecode::gecodeminimodel Gecode::gecodesearch Gecode::gecodeint Gecode::gecodekernel
            Gecode::gecodesupport)
target_compile_features(ergon_gecode PUBLIC cxx_std_17)
target_compile_features(ergon_gecode_static PUBLIC cxx_std_17)

add_subdirectory(dropin)
if(ERGON_PROGRAMS)
  add_subdirectory(minizinc)
endif()
