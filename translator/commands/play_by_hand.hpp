#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "explore/model.hpp"

namespace gdlz::cli {

// Asks for moves on standard input until it ends or says `quit`. `game_file` is never saved over.
void play_by_hand(explore::Model& model, const std::string& game_file,
                  std::optional<std::uint64_t> seed);

}  // namespace gdlz::cli
