# One library's symbols replace another's only under ELF's rules, and only if Gecode is shared.
if(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  message(NOTICE "Ergon: leaving out libergon-dropin, which needs an ELF system.")
  return()
endif()

add_library(ergon_dropin SHARED dropin.cpp environment.cpp one_gecode.cpp)
add_library(Ergon::dropin ALIAS ergon_dropin)
ergon_target(ergon_dropin)
ergon_shared_library(ergon_dropin exports.map)
set_target_properties(ergon_dropin PROPERTIES OUTPUT_NAME ergon-dropin EXPORT_NAME dropin)
target_include_directories(ergon_dropin PRIVATE ..)
target_link_libraries(ergon_dropin PUBLIC Ergon::gecode PRIVATE ${CMAKE_DL_LIBS})

# The loader takes a symbol from the first library that has it. Link options precede all libraries,
# so this puts the drop-in first in whatever order a model lists them, even under --as-needed.
target_link_options(ergon_dropin INTERFACE
  "LINKER:--push-state,--no-as-needed,$<TARGET_FILE:Ergon::dropin>,--pop-state")
ergon_install(ergon_dropin EXPORT ErgonGecodeTargets)
