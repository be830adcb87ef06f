# Plain definitions, enumeration and generators. They share no code with the libraries.
add_library(ergon_reference STATIC
  cumulative_rules.cpp enumeration.cpp flow.cpp generator.cpp resource.cpp rules.cpp
  unary_rules.cpp)
ergon_target(ergon_reference)
target_include_directories(ergon_reference PUBLIC "${PROJECT_SOURCE_DIR}/tests")
if(ERGON_SANITIZE)
  target_compile_definitions(ergon_reference PRIVATE ERGON_FEW_CASES)
endif()
