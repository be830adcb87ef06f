#!/bin/bash
# The Debian package names its dependencies, and its files work where they are unpacked.
# shellcheck source=tests/packaging/consumer.sh
source "$(dirname "$0")/consumer.sh"
need dpkg-deb dpkg-shlibdeps file

quietly cpack --config "$1/CPackConfig.cmake" -B "$PWD/packed"
dpkg-deb --field packed/ergon_*.deb >fields
expect_line '^Depends:.* libgecode-dev' fields
expect_line '^Depends:.* libgecodeflatzinc[0-9]' fields
expect_line '^Depends:.* libc6' fields
expect_no_line '^Depends:.*ergon' fields
dpkg-deb --extract packed/ergon_*.deb unpacked
use_installation "$PWD/unpacked/usr"
