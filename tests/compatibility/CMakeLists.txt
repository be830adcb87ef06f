# A program of release 1.0 is compiled with today's headers, and with that release's as an old
# binary was. Both run on today's libraries, and must print what that release printed.
function(ergon_released_program name source library)
  foreach(headers IN ITEMS source binary)
    set(target compatible_${name}_${headers})
    add_executable(${target} ${source})
    ergon_target(${target})
    target_link_libraries(${target} PRIVATE ${library})
    ergon_script_test(${target} answers.sh $<TARGET_FILE:${target}>
      "${CMAKE_CURRENT_SOURCE_DIR}/${name}.expected")
  endforeach()
  target_include_directories(compatible_${name}_binary BEFORE PRIVATE release_1_0)
  # clang-tidy has seen the source in the other target.
  set_target_properties(compatible_${name}_binary PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction()

ergon_released_program(core core.c Ergon::core)
if(ERGON_WITH_GECODE)
  ergon_released_program(model model.cpp Ergon::gecode)
endif()
if(ERGON_WITH_TOOL)
  ergon_script_test(compatible_tool tool.sh $<TARGET_FILE:ergon_tool>)
endif()
