if(NOT ERGON_INSTALL OR NOT TARGET Ergon::dropin OR NOT TARGET fzn_ergon)
  return()
endif()

foreach(way prefix deb fetch core_alone gecode_package dev)
  ergon_script_test(packaging_${way} ${way}.sh "${PROJECT_BINARY_DIR}")
  set_tests_properties(packaging_${way} PROPERTIES ENVIRONMENT
    "CC=${CMAKE_C_COMPILER};CXX=${CMAKE_CXX_COMPILER};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endforeach()
# These install from the build folder. The longest test starts first.
set_tests_properties(packaging_prefix packaging_deb packaging_gecode_package
  PROPERTIES RESOURCE_LOCK build_folder)
set_tests_properties(packaging_fetch PROPERTIES COST 100)
