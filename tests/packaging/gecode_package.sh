#!/bin/bash
# A Gecode that has a CMake package of its own, as 6.4 does, is found through it. The package here
# stands in for that one: it has the same names, and leads to the Gecode that is installed.
# shellcheck source=tests/packaging/consumer.sh
source "$(dirname "$0")/consumer.sh"

cached() {
  sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"
}
build=$1
if [[ -z $(cached Gecode_int_LIBRARY) ]]; then
  echo "skipped: this build has used Gecode's own package"
  exit 77
fi

package=$PWD/gecode/lib/cmake/Gecode
mkdir -p "$package"
cat >version.cmake <<END
include(CMakePackageConfigHelpers)
write_basic_package_version_file("$package/GecodeConfigVersion.cmake"
  VERSION \${version} COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
END
quietly cmake -Dversion=6.4.0 -P version.cmake
for part in support kernel search int minimodel; do
  cat <<END
add_library(Gecode::gecode${part}_shared SHARED IMPORTED)
set_target_properties(Gecode::gecode${part}_shared PROPERTIES
  IMPORTED_LOCATION "$(cached "Gecode_${part}_LIBRARY")"
  INTERFACE_INCLUDE_DIRECTORIES "$(cached Gecode_INCLUDE_DIR)"
  INTERFACE_COMPILE_DEFINITIONS FROM_THE_PACKAGE)
add_library(Gecode::gecode$part INTERFACE IMPORTED)
target_link_libraries(Gecode::gecode$part INTERFACE Gecode::gecode${part}_shared)
END
done >"$package/GecodeConfig.cmake"

prints 'Found Gecode: .*GecodeConfig.cmake.*6\.4\.0' \
  cmake -S "$root" -B ergon -DCMAKE_PREFIX_PATH="$PWD/gecode"
expect_line 'leaving out fzn-ergon' out
expect_line 'FROM_THE_PACKAGE.*gecode_binding/src' ergon/compile_commands.json
expect_line "^Libs:.* -L\"$PWD/gecode/lib\" -lgecodeminimodel" ergon/package/ergon-gecode.pc

quietly cmake --install "$build" --prefix "$PWD/prefix"
prints 'Ergon was built for Gecode 6\.2' \
  cmake -S consumer -B used -DCMAKE_PREFIX_PATH="$PWD/prefix;$PWD/gecode" \
  -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
expect_line 'FROM_THE_PACKAGE.*model\.cpp' used/compile_commands.json

mkdir finder
cat >finder/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.21)
project(finder C)
list(APPEND CMAKE_MODULE_PATH "$root/cmake")
find_package(Gecode 6.2 REQUIRED)
END
find_gecode() {
  rm -f found/CMakeCache.txt
  expect_status "$1" cmake -S finder -B found "${@:2}"
}

# An installation without a package and without Gist borrows nothing from the system's, and comes
# before a package there.
mkdir -p bare/include bare/lib
ln -s "$(cached Gecode_INCLUDE_DIR)/gecode" bare/include
find_gecode 1 -DGecode_ROOT="$PWD/bare"
expect_line 'missing: Gecode_support_LIBRARY' out
for part in support kernel search int minimodel; do
  ln -s "$(cached "Gecode_${part}_LIBRARY")" bare/lib
done
find_gecode 0 -DGecode_ROOT="$PWD/bare" -DCMAKE_INSTALL_PREFIX="$PWD/gecode"
expect_line "^Gecode_int_LIBRARY:FILEPATH=$PWD/bare/lib/" found/CMakeCache.txt
expect_line '^Gecode_gist_LIBRARY:.*NOTFOUND' found/CMakeCache.txt

quietly cmake -Dversion=6.1.0 -P version.cmake
find_gecode 1 -DGecode_ROOT="$PWD/gecode"
expect_line 'unsuitable version "6\.1\.0"' out
