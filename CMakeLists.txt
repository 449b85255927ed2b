cmake_minimum_required(VERSION 3.25)
project(gdlz VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Translates GDLZ, GDL with integers, to KIF for General Game Playing")

option(GDLZ_WERROR "Treat compiler warnings as errors" OFF)
option(GDLZ_UNITY "Compile many files as one unit: a much quicker full build" ON)
set(GDLZ_UNITY_FILES 32 CACHE STRING "Files in such a unit; 0 for all of a target's")
option(GDLZ_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(GDLZ_FUZZ "Build the libFuzzer programs (needs clang and the tests)" OFF)
option(GDLZ_INSTALL "Add the install and package rules" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  # -O3 would lengthen the build, which every new user waits for.
  string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()

find_package(absl REQUIRED)
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
include(cmake/PlainLibraries.cmake)

include(GNUInstallDirs)
include(cmake/Targets.cmake)
add_subdirectory(lib)
add_subdirectory(translator)

if(GDLZ_INSTALL)
  add_subdirectory(packaging)
endif()

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
