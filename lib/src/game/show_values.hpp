#pragma once

#include <string>

#include "game/bounds.hpp"

namespace gdlz::game {

// For messages: "0..5", "0..100 by 5" or "{white, black}". A long list is cut short.
std::string show(const Game& game, const Set& set);
std::string show(const Game& game, const Bounds& bounds);

}  // namespace gdlz::game
