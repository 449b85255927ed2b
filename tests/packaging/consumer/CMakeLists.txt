# Another project: it finds an installed gdlz, or fetches one when GDLZ_URL is set.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(GDLZ_URL)
  include(FetchContent)
  FetchContent_Declare(gdlz GIT_REPOSITORY ${GDLZ_URL} GIT_TAG main)
  FetchContent_MakeAvailable(gdlz)
else()
  find_package(gdlz 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE gdlz::gdlz)
