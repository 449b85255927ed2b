#pragma once

#include "datalog/text.hpp"
#include "encode/compact/datalog.hpp"
#include "encode/draft.hpp"

namespace gdlz::encode::compact {

// The value that stands for an action without parameters, after the game's own symbols.
inline Value move_value(const game::Game& game, std::size_t action) {
  return game::symbol_value(game.symbols.size() + action);
}

// The names of the game's symbols, and then of those values.
datalog::Symbols symbol_names(const Draft& draft);

// Adds the relations that are in use to the draft, as GDL.
void emit(const Program& program, Draft& draft);

}  // namespace gdlz::encode::compact
