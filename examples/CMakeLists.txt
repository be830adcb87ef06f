# Each file here is a whole program, and a test that it runs.
file(GLOB programs CONFIGURE_DEPENDS *.c *.cpp)
foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  ergon_target(example_${name})
  target_link_libraries(example_${name} PRIVATE Ergon::gecode)
endforeach()

add_subdirectory(tool)
