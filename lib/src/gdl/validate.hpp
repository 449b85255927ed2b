#pragma once

#include <string>
#include <vector>

#include "gdl/program.hpp"

namespace gdlz::gdl {

// What in the program would trouble a real player (docs/players.md), a line for each finding and
// at most a few of each kind. What only play can show is left to verify: that each state has one
// goal for each role, and that `base` and `input` cover all that occurs.
std::vector<std::string> validate(const Program& program);

}  // namespace gdlz::gdl
