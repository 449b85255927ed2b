#pragma once

#include <span>

#include "logic/count.hpp"
#include "path/model.hpp"

namespace gdlz::path {

// What Tr^φ does to the rules along a play.
struct Measure {
  std::size_t largest = 0;  // the stage with the most subformulas
  logic::Growths growths;   // at that stage
  std::vector<logic::Size> stages;
};

// Builds for `steps` steps, and gives bounds for the rest.
Measure measure(const game::Game& game, std::span<const game::Rule> rules, const PlayModel& model,
                std::uint64_t steps, const Limits& limits = {});

}  // namespace gdlz::path
