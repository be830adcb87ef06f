# docs/performance.md says what each program measures.
foreach(name max_energy_gain node_times precedence_benchmark shop_tables solve_sets user_models)
  add_executable(${name} ${name}.cpp)
  ergon_target(${name})
  target_link_libraries(${name} PRIVATE ergon_tool_compare)
endforeach()
target_link_libraries(node_times PRIVATE ${CMAKE_DL_LIBS})

add_executable(mission_rules mission_rules.cpp)
ergon_target(mission_rules)
target_link_libraries(mission_rules PRIVATE ergon_missions)

# The programs below reach into the libraries, and so link the static ones ahead of the shared.
add_library(ergon_baselines STATIC baselines.c)
ergon_target(ergon_baselines)
target_link_libraries(ergon_baselines PUBLIC Ergon::core_static)

add_executable(papers papers.cpp)
ergon_target(papers)
target_link_libraries(papers PRIVATE ergon_baselines Ergon::gecode_static ergon_tool_compare)

find_package(benchmark QUIET)
if(benchmark_FOUND)
  add_executable(rule_times rule_times.cpp)
  ergon_target(rule_times)
  target_link_libraries(rule_times PRIVATE
    ergon_baselines ergon_tool_model ergon_tool_io benchmark::benchmark)
else()
  message(NOTICE "Ergon: leaving out rule_times, which needs Google Benchmark (libbenchmark-dev).")
endif()

add_executable(constraints_benchmark constraints_benchmark.cpp)
ergon_target(constraints_benchmark)
target_link_libraries(constraints_benchmark PRIVATE Ergon::gecode)
