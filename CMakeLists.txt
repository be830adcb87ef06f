cmake_minimum_required(VERSION 3.21)
project(Ergon VERSION 1.0.0 LANGUAGES C CXX)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CTest)
include(ErgonTargets)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_package(Gecode REQUIRED)

add_subdirectory(c_core)
add_subdirectory(gecode_binding)
add_subdirectory(examples)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
