#pragma once

#include <string>

#include "game/game.hpp"
#include "gdl/program.hpp"

namespace gdlz::display {

// XSLT 1.0 that draws the last state in ggp-base's match XML as `play` does, in the author's names.
// `program` is the game's translation, in any encoding. What that does not store is left out.
std::string stylesheet(const game::Game& game, const gdl::Program& program);

}  // namespace gdlz::display
