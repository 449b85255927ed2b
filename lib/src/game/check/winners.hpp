#pragma once

#include <map>
#include <string>

#include "game/check/context.hpp"

namespace gdlz::game::check {

// Lets one agent's `wins` read another's. Each agent's gets a definition, which the clauses for
// `legal`, `terminal` and `wins` call in place of `wins`. Returns what those stand for, such as
// "wins(white)", by their numbers. Fails if an agent's `wins` reads itself.
std::map<std::uint32_t, std::string> separate_winners(Context& context);

}  // namespace gdlz::game::check
