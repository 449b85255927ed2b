find_path(LIBEDIT_INCLUDE_DIR histedit.h REQUIRED)
find_library(LIBEDIT_LIBRARY edit REQUIRED)

add_executable(gdlz)
add_executable(gdlz::program ALIAS gdlz)
gdlz_sources(gdlz .)
set_target_properties(gdlz PROPERTIES EXPORT_NAME program)
target_include_directories(gdlz PRIVATE . ${LIBEDIT_INCLUDE_DIR})
target_compile_definitions(gdlz PRIVATE GDLZ_VERSION="${PROJECT_VERSION}")
target_link_libraries(gdlz PRIVATE gdlz::prove Boost::program_options fmt::fmt
  nlohmann_json::nlohmann_json Threads::Threads ${LIBEDIT_LIBRARY})
