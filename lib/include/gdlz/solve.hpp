#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "gdlz/game.hpp"

namespace gdlz {

struct SolveOptions {
  // Search until Limits::max_states however long it takes, and not only for under a minute.
  bool unhurried = false;
};

struct Solution {
  // The score that an agent can make sure of, whatever the others do, lies in low..high.
  struct Value {
    std::string agent;
    double low = 0;
    double high = 100;
  };

  std::vector<Value> values;
  bool exact = false;  // each `low` is its `high`
  std::string play;    // a best play, as the text of a .play file
  std::string text;    // what `gdlz solve` prints
  std::string json;
};

// Fails on a game with percepts, and on meeting a fault.
Result<Solution> solve_game(const Game& game, const SolveOptions& options = {},
                            const Progress& progress = {});

}  // namespace gdlz
