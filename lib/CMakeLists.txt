add_library(gdlz_library STATIC)
gdlz_sources(gdlz_library src)
set_target_properties(gdlz_library PROPERTIES OUTPUT_NAME gdlz)
target_include_directories(gdlz_library PUBLIC include src)
target_link_libraries(gdlz_library
  PUBLIC Boost::headers fmt::fmt nlohmann_json::nlohmann_json ${UTF8PROC_LIBRARY})
