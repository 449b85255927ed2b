#pragma once

#include <vector>

#include "explore/check.hpp"
#include "gdlz/prove.hpp"
#include "lint/check.hpp"
#include "prove/options.hpp"

namespace gdlz::prove {

struct Outcome {
  explore::Proof proof;
  std::vector<explore::Fault> faults;  // each was met in a replay
};

// Excludes what faults it can by induction, and looks for the others by unrolling the game. With
// `has_formula`, the game's last assertion is pursued even when another fault is found.
// Throws explore::Interrupted if `progress` says so.
Outcome prove(const game::Game& game, const Options& options, bool has_formula = false);

using Method = ProveOptions::Method;

// explore::check, and the prover where that cannot see all states.
explore::CheckResult check(const game::Game& game, explore::CheckOptions options, Method method);

// The same for lint::check. The prover gets the rulesheet's import.
lint::Checked check(const SourcePtr& rulesheet, verify::Options options, Method method,
                    Diagnostics& warnings);

}  // namespace gdlz::prove
