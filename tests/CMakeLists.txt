find_package(GTest REQUIRED)

foreach(part reference core gecode search precedence io tool dropin minizinc packaging benchmarks)
  add_subdirectory(${part})
endforeach()
