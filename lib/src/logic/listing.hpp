#pragma once

#include <string>

#include "game/game.hpp"

namespace gdlz::logic {

// `--emit formulas`: Tr^φ_f of each instance of each rule, unsimplified. Throws an Error when a
// variable is unbounded, and a limit Error, before building, past `max_rules` atoms.
std::string list_formulas(const game::Game& game, const Limits& limits = {});

}  // namespace gdlz::logic
