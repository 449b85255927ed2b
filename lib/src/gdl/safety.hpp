#pragma once

#include "gdl/program.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {

struct UnsafeRule {
  std::uint32_t origin = 0;
  Diagnostic diagnostic;  // only a warning if the rule can never fire, or the game does not need it
};

// Removes the rules with a variable that no positive literal binds. The program has no `or`, and
// is not packed.
std::vector<UnsafeRule> remove_unsafe_rules(Program& program);

}  // namespace gdlz::gdl
