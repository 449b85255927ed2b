# What other projects link to, as gdlz::gdlz. They see only include/.
add_library(gdlz_library STATIC)
add_library(gdlz::gdlz ALIAS gdlz_library)
gdlz_sources(gdlz_library src)
set_target_properties(gdlz_library PROPERTIES OUTPUT_NAME gdlz EXPORT_NAME gdlz)
target_include_directories(gdlz_library
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
set(hash_tables absl::flat_hash_map absl::flat_hash_set absl::node_hash_set)
set(header_only Boost::headers nlohmann_json::nlohmann_json)
target_link_libraries(gdlz_library
  PRIVATE ${hash_tables} fmt::fmt gdlz::cadical gdlz::utf8proc "$<BUILD_INTERFACE:${header_only}>")

# The same with the headers in src/, for the tests.
add_library(gdlz_internals INTERFACE)
target_include_directories(gdlz_internals INTERFACE src)
target_link_libraries(gdlz_internals INTERFACE gdlz_library ${hash_tables} fmt::fmt ${header_only})
