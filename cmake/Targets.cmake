if(GDLZ_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(GDLZ_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Gives TARGET the project's flags, and every .cpp file under FOLDER but those under any further ones.
function(gdlz_sources target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  foreach(excluded IN LISTS ARGN)
    file(GLOB_RECURSE others CONFIGURE_DEPENDS "${excluded}/*.cpp")
    list(REMOVE_ITEM sources ${others})
  endforeach()
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ${GDLZ_UNITY} UNITY_BUILD_BATCH_SIZE ${GDLZ_UNITY_FILES} CXX_EXTENSIONS OFF)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
    $<$<BOOL:${GDLZ_WERROR}>:-Werror>)
  # g++ 12 wrongly finds a read past the end in each move of Boost's small_vector.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
  # g++ takes the files of a unity build for headers.
  if(GDLZ_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()
