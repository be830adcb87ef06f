#!/bin/bash
# The core builds and installs without Gecode, without a C++ compiler and without x86 code.
# shellcheck source=tests/packaging/consumer.sh
source "$(dirname "$0")/consumer.sh"

prints 'building the C core alone' cmake -S "$root" -B no-gecode \
  -DCMAKE_DISABLE_FIND_PACKAGE_Gecode=ON
prints 'leaving out the .ergon. tool, which needs CLI11' cmake -S "$root" -B no-gecode \
  -DCMAKE_DISABLE_FIND_PACKAGE_Gecode=OFF -DCMAKE_DISABLE_FIND_PACKAGE_CLI11=ON

CC=$(command -v clang || echo "$CC")
export CXX=no-such-compiler
quietly cmake -S "$root/c_core" -B core -DERGON_AVX2=OFF -DCMAKE_BUILD_TYPE=Debug \
  -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
quietly cmake --build core --parallel 1
expect_no_line 'avx2' core/compile_commands.json
quietly cmake --install core --prefix "$PWD/prefix"
expect_no_line . <(find prefix -iname '*gecode*')
readelf -d "$(find prefix -name libergon.so)" >dynamic
expect_line 'SONAME.*\[libergon\.so\.1\]' dynamic
! grep NEEDED dynamic | grep -v '\[libc\.' || fail "the core needs more than libc"

build_consumer -DCMAKE_PREFIX_PATH="$PWD/prefix" -DWITH_GECODE=OFF
prints 'portable$' used/core_shared
