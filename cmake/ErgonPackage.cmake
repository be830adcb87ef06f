# `cpack` in the build folder makes one Debian package of everything that is installed.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME ergon)
set(CPACK_PACKAGE_CONTACT "The Ergon authors" CACHE STRING "Maintainer of the Debian package")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Ergon filters cumulative and unary resources for constraint solvers.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)       # depends on the libraries that it links
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON) # and runs ldconfig for its own
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
if(ERGON_WITH_GECODE)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libgecode-dev) # Ergon's headers include Gecode's
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS minizinc)
endif()
include(CPack)
