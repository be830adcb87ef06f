# What lets other builds find an installed Ergon: the CMake package and the pkg-config files.

include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Ergon")
configure_package_config_file(cmake/ErgonConfig.cmake.in package/ErgonConfig.cmake
  INSTALL_DESTINATION "${package_folder}")
write_basic_package_version_file(package/ErgonConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/package/ErgonConfig.cmake"
              "${PROJECT_BINARY_DIR}/package/ErgonConfigVersion.cmake"
  DESTINATION "${package_folder}")
install(EXPORT ErgonCoreTargets NAMESPACE Ergon:: DESTINATION "${package_folder}")

# The .pc files name their folders relative to themselves, so that the prefix can move.
set(pc_folder "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig")
file(RELATIVE_PATH pc_to_prefix "${pc_folder}" "${CMAKE_INSTALL_PREFIX}")
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
file(RELATIVE_PATH pc_libdir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
function(ergon_pkg_config name)
  configure_file(cmake/${name}.pc.in package/${name}.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/package/${name}.pc"
    DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()
ergon_pkg_config(ergon)

if(ERGON_WITH_GECODE)
  install(EXPORT ErgonGecodeTargets NAMESPACE Ergon:: DESTINATION "${package_folder}")
  install(FILES cmake/FindGecode.cmake DESTINATION "${package_folder}/modules")

  # Gecode has no .pc file, so ergon-gecode.pc carries its flags.
  find_path(Gecode_INCLUDE_DIR gecode/kernel.hh HINTS ${Gecode_INCLUDE_DIRS})
  if(Gecode_INCLUDE_DIR AND NOT Gecode_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    set(pc_gecode_cflags " -I\"${Gecode_INCLUDE_DIR}\"")
  endif()
  get_target_property(imported Gecode::gecodeint IMPORTED)
  if(imported AND Gecode_CONFIG)
    get_filename_component(gecode_libdir "${Gecode_DIR}/../.." ABSOLUTE)
  elseif(imported)
    get_filename_component(gecode_libdir "${Gecode_int_LIBRARY}" DIRECTORY)
  endif()
  if(gecode_libdir AND NOT gecode_libdir IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
    set(pc_gecode_libs " -L\"${gecode_libdir}\"")
  endif()
  foreach(part minimodel float set search int kernel support)
    if(TARGET Gecode::gecode${part})
      string(APPEND pc_gecode_libs " -lgecode${part}")
    endif()
  endforeach()
  ergon_pkg_config(ergon-gecode)
endif()

install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/ergon" RENAME copyright)
