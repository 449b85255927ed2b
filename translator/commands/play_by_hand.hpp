#pragma once

#include <string>

#include "framework/command.hpp"
#include "gdlz/play.hpp"

namespace gdlz::cli {

// Asks for moves on standard input until `quit` or its end.
ExitCode play_by_hand(const Game& game, const std::string& game_file, const MatchOptions& options);

// The value after `label`, and its reasons below it.
std::string evaluation_text(const std::string& label, const Evaluation& evaluation);

}  // namespace gdlz::cli
