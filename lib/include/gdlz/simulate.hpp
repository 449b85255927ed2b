#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "gdlz/game.hpp"
#include "gdlz/rulesheet.hpp"

namespace gdlz {

struct SimulateOptions {
  std::uint64_t plays = 1000;
  std::uint64_t seed = 1;
  std::size_t threads = 1;  // they do not change the result
};

struct Simulation {
  struct Agent {
    std::string name;
    double mean_score = 0;
    double margin = 0;  // of a 95% confidence interval around the mean
    std::uint64_t wins = 0;
  };

  std::uint64_t plays = 0;  // fewer than were asked for, if `progress` cut it short
  std::vector<Agent> agents;
  std::string text;  // what `gdlz simulate` prints
  std::string json;
};

// Makes random plays. Fails on meeting a fault.
Result<Simulation> simulate_plays(const Game& game, const SimulateOptions& options = {},
                                  const Progress& progress = {});
Result<Simulation> simulate_plays(const Rulesheet& rulesheet, const SimulateOptions& options = {},
                                  const Progress& progress = {});

}  // namespace gdlz
