#include "prove/smt/z3_library.hpp"

#if __has_include(<z3.h>)
#include <dlfcn.h>

#include <optional>

#include "prove/smt/terms.hpp"

namespace gdlz::prove {
namespace {

std::optional<Z3Library> load_z3() {
  void* handle = nullptr;
  for (const char* file : {"libz3.so.4", "libz3.so", "libz3.dylib"}) {
    if (handle == nullptr) handle = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
  }
  if (handle == nullptr) return std::nullopt;
  Z3Library library;
  bool is_whole = true;
  const auto find = [&]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(dlsym(handle, name));
    is_whole = is_whole && function != nullptr;
  };
#define GDLZ_Z3_FIND(name) find(library.name, "Z3_" #name);
  GDLZ_Z3_FUNCTIONS(GDLZ_Z3_FIND)
#undef GDLZ_Z3_FIND
  return is_whole ? std::optional(library) : std::nullopt;
}

}  // namespace

const Z3Library& z3_library() {
  static const std::optional<Z3Library> library = load_z3();
  if (!library) throw Unsupported{"Z3's library, libz3, is not installed"};
  return *library;
}

}  // namespace gdlz::prove

#endif
