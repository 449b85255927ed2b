# Debian's CaDiCaL has no CMake package. This file is installed too, for find_package(gdlz).
if(NOT TARGET gdlz::cadical)
  find_library(CADICAL_LIBRARY cadical REQUIRED)
  find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
  add_library(gdlz::cadical UNKNOWN IMPORTED)
  set_target_properties(gdlz::cadical PROPERTIES
    IMPORTED_LOCATION ${CADICAL_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${CADICAL_INCLUDE_DIR})
endif()
