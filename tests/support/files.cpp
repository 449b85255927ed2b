#include "support/files.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace gdlz::test {

std::filesystem::path project_path(const std::filesystem::path& relative) {
  return GDLZ_SOURCE_DIR / relative;
}

std::string read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

std::vector<std::filesystem::path> sample_games() {
  std::vector<std::filesystem::path> games;
  for (const auto& entry : std::filesystem::directory_iterator(project_path("samples"))) {
    if (entry.path().extension() == ".gdlz") games.push_back(entry.path());
  }
  std::sort(games.begin(), games.end());
  return games;
}

}  // namespace gdlz::test
