# What other projects link to, as gdlz::gdlz. They see only include/.
add_library(gdlz_library STATIC)
add_library(gdlz::gdlz ALIAS gdlz_library)
gdlz_sources(gdlz_library src src/prove)
set_target_properties(gdlz_library PROPERTIES OUTPUT_NAME gdlz EXPORT_NAME gdlz)
target_include_directories(gdlz_library
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
set(hash_tables absl::flat_hash_map absl::flat_hash_set absl::node_hash_set)
set(header_only Boost::headers nlohmann_json::nlohmann_json)
target_link_libraries(gdlz_library
  PRIVATE ${hash_tables} fmt::fmt gdlz::cadical gdlz::utf8proc Threads::Threads
  "$<BUILD_INTERFACE:${header_only}>")

# The same with the headers in src/, for the tests.
add_library(gdlz_internals INTERFACE)
target_include_directories(gdlz_internals INTERFACE src)
target_link_libraries(gdlz_internals INTERFACE gdlz_library ${hash_tables} fmt::fmt ${header_only})

# The prover, as gdlz::prove. It loads libz3 at run time, and so needs only Z3's headers to build.
add_library(gdlz_prove STATIC)
add_library(gdlz::prove ALIAS gdlz_prove)
gdlz_sources(gdlz_prove src/prove)
set_target_properties(gdlz_prove PROPERTIES EXPORT_NAME prove)
target_link_libraries(gdlz_prove PUBLIC gdlz_library
  PRIVATE ${CMAKE_DL_LIBS} $<BUILD_INTERFACE:gdlz_internals> $<BUILD_INTERFACE:gdlz::cadical>)
find_path(Z3_INCLUDE_DIR z3.h PATH_SUFFIXES z3)
if(Z3_INCLUDE_DIR)
  target_include_directories(gdlz_prove SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
else()
  message(STATUS "No z3.h: the prover will leave open whatever needs arithmetic")
endif()
