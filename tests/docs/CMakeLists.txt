ergon_script_test(docs_excerpts excerpts.sh "${PROJECT_SOURCE_DIR}"
  "${PROJECT_BINARY_DIR}/compile_commands.json")
ergon_script_test(docs_links links.sh "${PROJECT_SOURCE_DIR}")
ergon_script_test(docs_checks checks.sh)
