#pragma once

#include <functional>
#include <string_view>

#include "game/game.hpp"
#include "source/limits.hpp"
#include "source/progress.hpp"

namespace gdlz::verify {

struct CensusOptions {
  std::uint64_t depth = 0;
  Limits limits;  // plays of one length may reach `max_states` different states
  Progress progress;
  bool views = false;  // each line has, after the length, how many views each agent can have
};

// Gets each line, with its line end, as soon as it is known.
using CensusSink = std::function<void(std::string_view line)>;

// A line for each play length up to `depth`: the length, the number of plays that long, and
// `goals=count` for those that end there. Returns false if `progress` cut it short. Throws an input
// Error if a play cannot go on or has no clear outcome.
bool census(const game::Game& game, const CensusOptions& options, const CensusSink& sink);
bool census(const SourcePtr& rulesheet, const CensusOptions& options, const CensusSink& sink);

}  // namespace gdlz::verify
