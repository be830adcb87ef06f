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
printf '%s\n' 'set(PACKAGE_VERSION 6.4.0)' 'set(PACKAGE_VERSION_COMPATIBLE TRUE)' \
  >"$package/GecodeConfigVersion.cmake"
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
  cmake -S "$root" -B ergon -DGecode_ROOT="$PWD/gecode"
expect_line 'leaving out fzn-ergon' out
expect_line 'FROM_THE_PACKAGE.*gecode_binding/src' ergon/compile_commands.json
expect_line "^Libs:.* -L\"$PWD/gecode/lib\" -lgecodeminimodel" ergon/package/ergon-gecode.pc

quietly cmake --install "$build" --prefix "$PWD/prefix"
quietly cmake -S consumer -B used -DCMAKE_PREFIX_PATH="$PWD/prefix;$PWD/gecode" \
  -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
expect_line 'FROM_THE_PACKAGE.*model\.cpp' used/compile_commands.json
