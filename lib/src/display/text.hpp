#pragma once

#include <string>

#include "display/narrator.hpp"

// For a terminal. Each text ends with a newline.
namespace gdlz::display {

// The grid, with its legend beside it.
std::string board_text(const Board& board, const game::State& state);

// A row for each stage, with the state and the joint move made in it; then the boards, wherever
// they change; then how the play stands.
std::string play_text(const Narrator& narrator, const explore::Path& path);

}  // namespace gdlz::display
