#pragma once

#include "explore/check.hpp"
#include "verify/search.hpp"

namespace gdlz::lint {

// In the form of a game's check, so that it is described in the same way.
struct Checked {
  // All that the result refers to: the source, and an action named by the text of each move.
  game::Game game;
  explore::CheckResult result;  // at most one fault each of `stuck`, `score` and `endless`
};

// The budgets of `gdlz check`, worth a few seconds in all.
verify::Options check_options(const Limits& limits = {});

// Loads the rulesheet, and then looks for faults: breadth-first while the budget lasts, and then by
// seeded random plays. Throws and warns as `load` does; the result has the search's own warnings.
Checked check(const SourcePtr& rulesheet, const verify::Options& options, Diagnostics& warnings);

// The faults of one play. Each joint move has the KIF text of a move for each role, with chance
// last.
using PlayText = std::vector<std::vector<std::string>>;
Checked check_play(const SourcePtr& rulesheet, const PlayText& play, const Limits& limits);

}  // namespace gdlz::lint
