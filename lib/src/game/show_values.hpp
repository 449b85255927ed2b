#pragma once

#include <string>

#include "game/bounds.hpp"

namespace gdlz::game {

// For messages: "0..5", "0..100 by 5" or "{white, black}". A long list is cut short.
std::string show(const Game& game, const Set& set);
std::string show(const Game& game, const Bounds& bounds);
// With the names of its parameters: "mark(x, y)".
std::string form_of(const Game& game, const Family& family);

}  // namespace gdlz::game
