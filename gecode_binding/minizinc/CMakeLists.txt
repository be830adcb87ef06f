if(NOT TARGET Gecode::gecodeflatzinc)
  message(NOTICE "Ergon: leaving out fzn-ergon, which needs Gecode's FlatZinc library.")
  return()
endif()

add_executable(fzn_ergon main.cpp annotations.cpp answers.cpp constraints.cpp run.cpp scheduling.cpp
  shared_tree.cpp stopping.cpp)
ergon_target(fzn_ergon)
set_target_properties(fzn_ergon PROPERTIES OUTPUT_NAME fzn-ergon)
target_include_directories(fzn_ergon PRIVATE .. ../src)
target_link_libraries(fzn_ergon PRIVATE Ergon::gecode Gecode::gecodeflatzinc Gecode::gecodedriver)
ergon_install(fzn_ergon)

# For the build folder: MZN_SOLVER_PATH=build/share/minizinc/solvers minizinc --solver ergon
set(executable "$<TARGET_FILE:fzn_ergon>")
set(library "${CMAKE_CURRENT_SOURCE_DIR}/library")
file(READ ergon.msc.in configuration)
string(CONFIGURE "${configuration}" configuration @ONLY)
set(solvers "${PROJECT_BINARY_DIR}/share/minizinc/solvers")
if(CMAKE_CONFIGURATION_TYPES)
  string(APPEND solvers "/$<CONFIG>")
endif()
file(GENERATE OUTPUT "${solvers}/ergon.msc" CONTENT "${configuration}")
set_property(TARGET fzn_ergon PROPERTY ERGON_SOLVER_PATH "${solvers}")

# Installed, the paths are relative to the configuration file, so that the prefix can move.
file(RELATIVE_PATH executable "${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers"
  "${CMAKE_INSTALL_FULL_BINDIR}/fzn-ergon${CMAKE_EXECUTABLE_SUFFIX}")
set(library ../ergon)
configure_file(ergon.msc.in installed/ergon.msc @ONLY)
if(ERGON_INSTALL)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/installed/ergon.msc"
    DESTINATION "${CMAKE_INSTALL_DATADIR}/minizinc/solvers")
  install(DIRECTORY library/ DESTINATION "${CMAKE_INSTALL_DATADIR}/minizinc/ergon")
endif()
