#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "gdlz/limits.hpp"
#include "gdlz/result.hpp"

namespace gdlz {

// A file's bytes in any of the usual text encodings, and what messages are to call it.
struct Input {
  std::string name;
  std::string bytes;
};

struct ParseOptions {
  // Replace the game's own. A value is GDLZ text: {"gamma", "[3, 5]"}.
  std::vector<std::pair<std::string, std::string>> constants = {};
  std::optional<std::pair<std::int64_t, std::int64_t>> bounds = {};
  Limits limits = {};  // they hold for all that is done with the game
  // For `include`: the bytes at a path, which is already joined to the including file's folder.
  // Without it a game cannot include.
  std::function<Result<std::string>(const std::string& path)> read_file = {};
  // Gives the same text for all paths to one file. By default only `.` and `..` are resolved.
  std::function<std::string(const std::string& path)> canonical_path = {};
};

}  // namespace gdlz
