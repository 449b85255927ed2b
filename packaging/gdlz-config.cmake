# Gives the library as gdlz::gdlz, its prover as gdlz::prove, and the program as gdlz::program.
include(CMakeFindDependencyMacro)
find_dependency(absl)
find_dependency(fmt)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/PlainLibraries.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/gdlz-targets.cmake")
