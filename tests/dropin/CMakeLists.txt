if(NOT TARGET Ergon::dropin)
  return()
endif()

# One compilation of a model that knows Gecode alone, linked without and with the drop-in. The
# second lists Gecode first and drops unused libraries, the case that is easiest to get wrong.
add_library(dropin_model OBJECT model.cpp)
ergon_target(dropin_model)
target_link_libraries(dropin_model PUBLIC Gecode::gecodeint Gecode::gecodesearch)
add_executable(dropin_native)
add_executable(dropin_linked)
target_link_libraries(dropin_native PRIVATE dropin_model)
target_link_libraries(dropin_linked PRIVATE dropin_model Gecode::gecodeint Ergon::dropin)
target_link_options(dropin_linked PRIVATE LINKER:--as-needed)

ergon_script_test(dropin_link link.sh $<TARGET_FILE:dropin_native> $<TARGET_FILE:dropin_linked>)
ergon_script_test(dropin_symbols symbols.sh
  $<TARGET_FILE:Ergon::dropin> $<TARGET_FILE:Ergon::gecode> $<TARGET_FILE:Ergon::core>)
if(NOT ERGON_SANITIZE AND NOT ERGON_FUZZ) # an instrumented library needs an instrumented program
  ergon_script_test(dropin_preload preload.sh $<TARGET_FILE:Ergon::dropin>
    $<TARGET_FILE:dropin_native> $<TARGET_FILE:dropin_linked> "${Gecode_VERSION}")
endif()
