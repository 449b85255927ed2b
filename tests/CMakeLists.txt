find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Python3 REQUIRED)

# Optimising the tests' own code takes far longer than it saves.
if(CMAKE_BUILD_TYPE STREQUAL Release OR GDLZ_SANITIZE)
  add_compile_options(-O0)
endif()

add_library(test_support STATIC)
gdlz_sources(test_support support)
# Alone, so that the fuzzers can link the rest with a main of their own.
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC gdlz::prove gdlz_internals doctest::doctest rapidcheck)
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
  set_tests_properties(${suite} PROPERTIES LABELS unit)
endforeach()

# Each *_test.py runs the program, as a user would.
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.py)
set(environment GDLZ=$<TARGET_FILE:gdlz> GDLZ_BUILD=${PROJECT_BINARY_DIR}
  PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support PYTHONDONTWRITEBYTECODE=1)
if(GDLZ_SANITIZE)
  # A sanitizer's own exit code, 1, would pass for a refusal.
  list(APPEND environment GDLZ_SANITIZED=1 ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99)
endif()
foreach(script IN LISTS scripts)
  string(REPLACE _test.py "" name ${script})
  add_test(NAME ${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  cmake_path(GET script PARENT_PATH folder)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" LABELS ${folder})
endforeach()

# By far the longest, so it starts first.
set_tests_properties(packaging/packaging PROPERTIES COST 1000)

if(GDLZ_FUZZ)
  add_library(fuzz_targets OBJECT fuzz/targets.cpp)
  target_link_libraries(fuzz_targets PUBLIC test_support)
  foreach(target IN ITEMS fuzz_game fuzz_play fuzz_kif fuzz_translate fuzz_import)
    add_executable(${target})
    target_link_libraries(${target} PRIVATE fuzz_targets)
    target_link_options(${target} PRIVATE
      -fsanitize=fuzzer LINKER:--defsym=LLVMFuzzerTestOneInput=${target})
  endforeach()
endif()

# The packaging tests build this themselves. Here it is only for clang-tidy to find.
add_library(consumer OBJECT EXCLUDE_FROM_ALL)
gdlz_sources(consumer packaging/consumer)
target_link_libraries(consumer PRIVATE gdlz::gdlz)
