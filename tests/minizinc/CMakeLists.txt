if(NOT TARGET fzn_ergon)
  return()
endif()

get_target_property(solvers fzn_ergon ERGON_SOLVER_PATH)
ergon_script_test(minizinc_scheduling compare.sh "${solvers}" scheduling.cases)
ergon_script_test(minizinc_refusals refusals.sh "${solvers}")
ergon_script_test(minizinc_constraints compare.sh "${solvers}" constraints.cases)
ergon_script_test(minizinc_transfer compare.sh "${solvers}" transfer.cases)
ergon_script_test(minizinc_flags flags.sh "${solvers}" $<TARGET_FILE:fzn_ergon>)
ergon_script_test(minizinc_search search.sh "${solvers}" $<TARGET_FILE:fzn_ergon>)
set(batch batch.sh "${solvers}" $<TARGET_FILE:fzn_ergon>)
ergon_script_test(minizinc_spellings ${batch} system spellings.awk)
if(NOT ERGON_SANITIZE) # these are about the library, and run little of Ergon's compiled code
  ergon_script_test(minizinc_globals compare.sh "${solvers}" globals.cases)
  foreach(version system current)
    ergon_script_test(minizinc_examples_${version} examples.sh
      "${solvers}" $<TARGET_FILE:fzn_ergon> ${version})
  endforeach()
  ergon_script_test(minizinc_benchmark benchmark.sh "${solvers}" "${PROJECT_BINARY_DIR}")
  ergon_script_test(minizinc_calls ${batch} system calls.sh)
  ergon_script_test(minizinc_current ${batch} current
    globals.cases scheduling.cases constraints.cases transfer.cases calls.sh spellings.awk)
endif()
