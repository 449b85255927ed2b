#pragma once

#include <span>

#include "logic/count.hpp"
#include "path/model.hpp"

namespace gdlz::path {

// What Tr^φ does to the rules along a play.
struct Measure {
  logic::Growths growths;  // with the translations at all stages taken together
  std::vector<logic::Size> stages;
};

// Builds within the budget, and gives bounds for the rest.
Measure measure(const game::Game& game, std::span<const game::Rule> rules, const PlayModel& model,
                const logic::Budget& budget, const Limits& limits = {});

}  // namespace gdlz::path
