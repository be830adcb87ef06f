ergon_test(scheduler_core_test
  SOURCES cycles_test.cpp decompositions_test.cpp inside.c interface_test.cpp machines_test.cpp
          permutations_test.cpp plain_model.cpp random_model.cpp relaxation_test.cpp
          relaxation_walk.c searches_test.cpp simplex_walk.c time_table_walk.c
          walks_test.cpp weighted_sums_test.cpp
  LIBRARIES ergon_reference Ergon::core_static)
target_include_directories(scheduler_core_test PRIVATE "${PROJECT_SOURCE_DIR}/c_core/src")
target_link_options(scheduler_core_test PRIVATE LINKER:--wrap=calloc LINKER:--wrap=realloc)

if(NOT ERGON_WITH_GECODE OR NOT TARGET Gecode::gecodeset OR NOT TARGET Gecode::gecodedriver)
  return()
endif()
ergon_test(scheduler_spaces_test SOURCES spaces_test.cpp
  LIBRARIES ergon_reference Ergon::gecode Gecode::gecodeminimodel Gecode::gecodeset
            Gecode::gecodesearch)
ergon_test(scheduler_engine_test SOURCES engine_test.cpp
  LIBRARIES Ergon::gecode Gecode::gecodedriver Gecode::gecodeminimodel Gecode::gecodesearch)
if(TARGET Ergon::dropin)
  target_link_libraries(scheduler_engine_test PRIVATE Ergon::dropin)
  target_compile_definitions(scheduler_engine_test PRIVATE ERGON_WITH_DROPIN)
endif()
