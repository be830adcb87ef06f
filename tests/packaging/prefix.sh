#!/bin/bash
# An installation works after its prefix has moved, through CMake, pkg-config and MiniZinc.
# shellcheck source=tests/packaging/consumer.sh
source "$(dirname "$0")/consumer.sh"

quietly cmake --install "$1" --prefix "$PWD/first"
mv first "moved here"
prefix="$PWD/moved here"
! grep -rIlF -e "$root" -e "$1" -e "$PWD/first" "$prefix" || fail "files name where they were made"
use_installation "$prefix"

need pkg-config
mv "$prefix" plain # a shell cannot split pkg-config's answer around a space
PKG_CONFIG_PATH=$(dirname "$(find "$PWD/plain" -name ergon.pc)")
export PKG_CONFIG_PATH
libdir=$(pkg-config --variable=libdir ergon)
read -ra core < <(pkg-config --cflags --libs ergon)
read -ra gecode < <(pkg-config --cflags --libs ergon-gecode)
quietly "$CC" consumer/core.c "${core[@]}" -o core
quietly "$CXX" -std=c++17 consumer/model.cpp "${gecode[@]}" -o model
prints '^changed: start 5' env LD_LIBRARY_PATH="$libdir" ./core
prints '^Ergon 5, Gecode 0, caught$' env LD_LIBRARY_PATH="$libdir" ./model

# A preloaded drop-in finds the other two libraries by itself.
prints '^ergon: loaded' env LD_PRELOAD="$libdir/libergon-dropin.so" ERGON_STATS=1 "$BASH" -c 'exit 0'
