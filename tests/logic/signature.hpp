#pragma once

#include <string>

#include "game/load.hpp"

namespace gdlz::logic {

inline game::Game load_text(const std::string& text, const game::LoadOptions& options = {}) {
  return game::load(decode("test.gdlz", text), options);
}

// A game to write formulas over. Its interval is 0..1 unless it is given wider bounds.
inline game::Game small_signature(game::Value low = 0, game::Value high = 1) {
  return load_text(R"(
    agents a, b;
    const cost = [4, 7];
    var heap(i in 1..2): 0..1;
    var mover: agents;
    prop p, lit(i in 0..1);
    action take(m in 0..1, s in 0..1), noop;
    define both(i in 0..1) := lit(i) & p;
    define twice(i in 1..2) := heap(i) + heap(i);
    initial -> <0, 0> & mover = a;
    terminal <-> p;
    forall r in agents: legal(r, noop);
    p';
  )",
                   {.bounds = {{low, high}}});
}

inline game::ExprPtr formula_over(game::Game& game, const std::string& text) {
  return game::load_formula(game, decode("formula", text));
}

}  // namespace gdlz::logic
