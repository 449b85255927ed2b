cmake_minimum_required(VERSION 3.25)
project(gdlz VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Translates GDLZ, GDL with integers, to KIF for General Game Playing")

option(GDLZ_WERROR "Treat compiler warnings as errors" OFF)
option(GDLZ_UNITY "Compile each folder as one unit: a quicker full build" ON)
option(BUILD_TESTING "Build the tests" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

include(cmake/Targets.cmake)
add_subdirectory(lib)
add_subdirectory(translator)

if(BUILD_TESTING AND PROJECT_IS_TOP_LEVEL)
  enable_testing()
  add_subdirectory(tests)
endif()
