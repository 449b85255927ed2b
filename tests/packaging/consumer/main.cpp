// Prints a game's KIF, through the library's public interface alone.

#include <fstream>
#include <gdlz/gdlz.hpp>
#include <iostream>
#include <iterator>

namespace {

template <class T>
int fail(const gdlz::Result<T>& result) {
  std::cerr << result.rendered();
  return static_cast<int>(result.status);
}

int print_kif(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  const auto game = gdlz::parse({path, {std::istreambuf_iterator<char>(file), {}}});
  if (!game) return fail(game);
  const auto kif = game->translate();
  if (!kif) return fail(kif);
  std::cout << kif->text;
  return 0;
}

}  // namespace

int main(int argc, char** argv) try {
  return argc == 2 ? print_kif(argv[1]) : 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 3;
}
