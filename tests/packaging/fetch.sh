#!/bin/bash
# FetchContent, and so add_subdirectory, gives a project the libraries and changes nothing else.
# shellcheck source=tests/packaging/consumer.sh
source "$(dirname "$0")/consumer.sh"
need git

# A repository of the working tree, which may have changes or no history.
mkdir origin
cp -R "$root"/{CMakeLists.txt,LICENSE,cmake,c_core,gecode_binding,examples,tests} origin
export GIT_CONFIG_GLOBAL=/dev/null
unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
quietly git -C origin init --initial-branch=main
quietly git -C origin add .
quietly git -C origin -c user.name=test -c user.email= commit --message=Snapshot

build_consumer -DCMAKE_UNITY_BUILD=ON -DERGON_URL="file://$PWD/origin"
run_models
expect_line '^CMAKE_BUILD_TYPE:STRING=$' used/CMakeCache.txt
prints '^Total Tests: 0$' ctest --test-dir used --show-only
expect_no_line . <(find used -type f \( -name ergon -o -name fzn-ergon -o -name 'example_*' \
  -o -name compile_commands.json -o -name CPackConfig.cmake \))
quietly cmake --install used --prefix "$PWD/installed"
[[ ! -e installed ]] || fail "Ergon installs itself with its parent"
