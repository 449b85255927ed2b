find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)

add_library(test_support STATIC)
gdlz_sources(test_support support)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC gdlz_library doctest::doctest rapidcheck)
target_compile_definitions(test_support PRIVATE GDLZ_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# A test program for each folder that holds *_test.cpp files.
file(GLOB test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM test_files REPLACE "/.*" "" OUTPUT_VARIABLE suites)
list(REMOVE_DUPLICATES suites)
foreach(suite IN LISTS suites)
  add_executable(test_${suite})
  gdlz_sources(test_${suite} ${suite})
  target_link_libraries(test_${suite} PRIVATE test_support)
  add_test(NAME ${suite} COMMAND test_${suite})
endforeach()
