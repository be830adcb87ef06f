if(NOT TARGET fzn_ergon)
  return()
endif()

get_target_property(solvers fzn_ergon ERGON_SOLVER_PATH)
ergon_script_test(minizinc_scheduling compare.sh "${solvers}" scheduling.cases)
ergon_script_test(minizinc_flags flags.sh "${solvers}" $<TARGET_FILE:fzn_ergon>)
if(NOT ERGON_SANITIZE) # these run none of Ergon's compiled code
  ergon_script_test(minizinc_globals compare.sh "${solvers}" globals.cases)
endif()
