# Finds Gecode and defines its targets, Gecode::gecodeint and so on: through Gecode's own CMake
# package if it has one (6.4), and otherwise from its header and libraries (6.2).
# Gecode_ROOT or CMAKE_PREFIX_PATH names a Gecode outside the system's folders.

include(FindPackageHandleStandardArgs)

if(TARGET Gecode::gecodeint) # found or built by the enclosing project
  set(Gecode_FOUND TRUE)
  return()
endif()

# A Gecode that the user has named comes before a package in the system's folders.
set(_gecode_places NO_CMAKE_SYSTEM_PATH NO_SYSTEM_ENVIRONMENT_PATH)
find_path(_gecode_named gecode/kernel.hh NO_CACHE ${_gecode_places})
if(NOT _gecode_named)
  set(_gecode_places "")
endif()

# The nested search would inherit the version that was asked for. That is a least version, and
# Gecode's package accepts only its own minor one, so it is checked afterwards.
set(_gecode_version "${Gecode_FIND_VERSION}")
set(Gecode_FIND_VERSION "")
set(Gecode_FIND_VERSION_COMPLETE "")
find_package(Gecode CONFIG QUIET ${_gecode_places})
set(Gecode_FIND_VERSION "${_gecode_version}")
unset(_gecode_named)
unset(_gecode_places)
unset(_gecode_version)
if(Gecode_FOUND AND TARGET Gecode::gecodeint)
  find_package_handle_standard_args(Gecode REQUIRED_VARS Gecode_CONFIG VERSION_VAR Gecode_VERSION)
  return()
endif()

find_path(Gecode_INCLUDE_DIR gecode/kernel.hh)
mark_as_advanced(Gecode_INCLUDE_DIR)
find_path(Gecode_CONFIG_INCLUDE_DIR gecode/support/config.hpp HINTS "${Gecode_INCLUDE_DIR}")
mark_as_advanced(Gecode_CONFIG_INCLUDE_DIR)
if(Gecode_CONFIG_INCLUDE_DIR)
  file(STRINGS "${Gecode_CONFIG_INCLUDE_DIR}/gecode/support/config.hpp" Gecode_VERSION
    REGEX "^#define GECODE_VERSION ")
  string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" Gecode_VERSION "${Gecode_VERSION}")
endif()

# All libraries come from the installation that has the headers. One that it lacks stays missing.
find_library(Gecode_kernel_LIBRARY gecodekernel NO_DEFAULT_PATH
  PATHS "${Gecode_CONFIG_INCLUDE_DIR}" "${Gecode_CONFIG_INCLUDE_DIR}/.."
  PATH_SUFFIXES "lib/${CMAKE_LIBRARY_ARCHITECTURE}" lib64 lib)
get_filename_component(_gecode_libraries "${Gecode_kernel_LIBRARY}" DIRECTORY)
foreach(_gecode_part support kernel search int set float minimodel gist driver flatzinc)
  find_library(Gecode_${_gecode_part}_LIBRARY gecode${_gecode_part} NO_DEFAULT_PATH
    PATHS "${_gecode_libraries}")
  mark_as_advanced(Gecode_${_gecode_part}_LIBRARY)
endforeach()

find_package_handle_standard_args(Gecode
  REQUIRED_VARS Gecode_INCLUDE_DIR Gecode_CONFIG_INCLUDE_DIR Gecode_support_LIBRARY
    Gecode_kernel_LIBRARY Gecode_search_LIBRARY Gecode_int_LIBRARY Gecode_minimodel_LIBRARY
  VERSION_VAR Gecode_VERSION)
if(NOT Gecode_FOUND)
  return()
endif()

find_package(Threads REQUIRED)

function(_gecode_import part)
  if(NOT Gecode_${part}_LIBRARY)
    return()
  endif()
  add_library(Gecode::gecode${part} UNKNOWN IMPORTED)
  set_target_properties(Gecode::gecode${part} PROPERTIES
    IMPORTED_LOCATION "${Gecode_${part}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${Gecode_INCLUDE_DIR};${Gecode_CONFIG_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES Threads::Threads)
  foreach(needed IN LISTS ARGN)
    if(TARGET Gecode::gecode${needed})
      target_link_libraries(Gecode::gecode${part} INTERFACE Gecode::gecode${needed})
    endif()
  endforeach()
endfunction()

_gecode_import(support)
_gecode_import(kernel support)
_gecode_import(search kernel)
_gecode_import(int kernel)
_gecode_import(set int)
_gecode_import(float int)
_gecode_import(minimodel search int set float)
_gecode_import(gist search int set float)
_gecode_import(driver minimodel gist)
_gecode_import(flatzinc driver)
