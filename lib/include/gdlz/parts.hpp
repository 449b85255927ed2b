#pragma once

#include <string>
#include <vector>

#include "gdlz/input.hpp"

namespace gdlz {

// What tells a game from a part. A part declares no agents, and another file includes it.
struct Outline {
  bool declares_agents = false;
  std::vector<std::string> included_paths;  // joined to the folder in the input's name
};

// Reads one file alone, and skips the items that have errors.
Result<Outline> outline(const Input& input, const Limits& limits = {});

}  // namespace gdlz
