find_path(Gecode_INCLUDE_DIR gecode/kernel.hh)
find_package(Threads REQUIRED)
foreach(part support kernel search int set float minimodel driver flatzinc)
  find_library(Gecode_${part}_LIBRARY gecode${part})
  if(Gecode_${part}_LIBRARY AND NOT TARGET Gecode::gecode${part})
    add_library(Gecode::gecode${part} UNKNOWN IMPORTED)
    set_target_properties(Gecode::gecode${part} PROPERTIES
      IMPORTED_LOCATION "${Gecode_${part}_LIBRARY}"
      INTERFACE_INCLUDE_DIRECTORIES "${Gecode_INCLUDE_DIR}"
      INTERFACE_LINK_LIBRARIES Threads::Threads)
  endif()
endforeach()
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Gecode REQUIRED_VARS Gecode_INCLUDE_DIR Gecode_int_LIBRARY)
