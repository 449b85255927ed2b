# Gives gdlz::NAME for each library that Debian ships with no CMake package. This file is installed
# too, for find_package(gdlz).
function(gdlz_find_library name header)
  if(TARGET gdlz::${name})
    return()
  endif()
  string(TOUPPER ${name} prefix)
  find_library(${prefix}_LIBRARY ${name} REQUIRED)
  find_path(${prefix}_INCLUDE_DIR ${header} REQUIRED)
  add_library(gdlz::${name} UNKNOWN IMPORTED)
  set_target_properties(gdlz::${name} PROPERTIES
    IMPORTED_LOCATION ${${prefix}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${${prefix}_INCLUDE_DIR})
endfunction()

gdlz_find_library(cadical cadical.hpp)
gdlz_find_library(utf8proc utf8proc.h)
