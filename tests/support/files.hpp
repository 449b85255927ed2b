#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace gdlz::test {

// A path inside the checkout, such as "samples/nim.gdlz".
std::filesystem::path project_path(const std::filesystem::path& relative);

std::string read_file(const std::filesystem::path& path);

// Every .gdlz file in samples/, sorted.
std::vector<std::filesystem::path> sample_games();

}  // namespace gdlz::test
