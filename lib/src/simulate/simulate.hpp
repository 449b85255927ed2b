#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "game/game.hpp"
#include "source/progress.hpp"

namespace gdlz::simulate {

struct Options {
  std::uint64_t plays = 1000;
  std::uint64_t seed = 1;
  std::size_t threads = 1;  // they do not change the result
  Limits limits;            // a play may have `max_states` moves
  Progress progress;        // called on the caller's thread
};

using Histogram = std::map<std::uint64_t, std::uint64_t>;  // how often each number came up

struct AgentTally {
  std::string name;
  Histogram scores;
  std::uint64_t wins = 0;  // plays in which it got 100, or more than every other agent
};

struct Statistics {
  SourcePtr source;
  std::uint64_t plays = 0;
  std::uint64_t draws = 0;  // that nobody won
  std::vector<AgentTally> agents;
  Histogram lengths;
  Histogram choices;  // at each stage, the most legal moves that an agent had
  std::vector<Span> unfired_rules;
  bool interrupted = false;
};

// Each mover picks uniformly among its legal moves. Throws the Error of the first play that has
// one.
Statistics simulate(const game::Game& game, const Options& options);
Statistics simulate(const SourcePtr& rulesheet, const Options& options);

struct Estimate {
  double mean = 0;
  double margin = 0;  // of a 95% confidence interval, by the normal approximation
};
Estimate estimate(const Histogram& values);

std::string to_text(const Statistics& statistics);
std::string to_json(const Statistics& statistics);

}  // namespace gdlz::simulate
