# Debian's utf8proc has no CMake package. This file is installed too, for find_package(gdlz).
if(NOT TARGET gdlz::utf8proc)
  find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
  find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
  add_library(gdlz::utf8proc UNKNOWN IMPORTED)
  set_target_properties(gdlz::utf8proc PROPERTIES
    IMPORTED_LOCATION ${UTF8PROC_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${UTF8PROC_INCLUDE_DIR})
endif()
