include(CMakePackageConfigHelpers)

# The program writes its own man page and completion, so that they cannot drift from its options.
# It does so on installing, so that a build of the program alone can be installed.
function(gdlz_help_file format file)
  set(path ${CMAKE_CURRENT_BINARY_DIR}/${file})
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:gdlz>\" help --format ${format}
    OUTPUT_FILE \"${path}\" COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${path} ${ARGN})
endfunction()
gdlz_help_file(man gdlz.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
gdlz_help_file(bash gdlz.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME gdlz)

install(TARGETS gdlz gdlz_library gdlz_prove EXPORT gdlz_targets
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ../lib/include/ TYPE INCLUDE)
install(DIRECTORY ../samples editors/vscode DESTINATION ${CMAKE_INSTALL_DATADIR}/gdlz)
install(DIRECTORY editors/vim/ DESTINATION ${CMAKE_INSTALL_DATADIR}/vim/vimfiles)
install(DIRECTORY ../docs TYPE DOC)
install(FILES ../README.md TYPE DOC OPTIONAL)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/gdlz)
install(EXPORT gdlz_targets NAMESPACE gdlz:: FILE gdlz-targets.cmake DESTINATION ${config_folder})
write_basic_package_version_file(gdlz-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES gdlz-config.cmake ../cmake/PlainLibraries.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/gdlz-config-version.cmake DESTINATION ${config_folder})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The gdlz project")
  set(CPACK_PACKAGE_DESCRIPTION "Also checks, plays and measures games, and imports GDL rulesheets.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # What a program that links the static library links as well, and what the prover loads.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libabsl-dev, libcadical-dev, libfmt-dev, libutf8proc-dev, libz3-4")
  include(CPack)
endif()
