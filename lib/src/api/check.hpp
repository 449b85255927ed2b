#pragma once

#include "explore/check.hpp"
#include "gdlz/game.hpp"
#include "gdlz/rulesheet.hpp"
#include "lint/check.hpp"

namespace gdlz::api {

// Leaves the description empty.
Verdict to_verdict(const game::Game& game, const explore::CheckResult& result);

using Checker = std::function<explore::CheckResult(const game::Game&, explore::CheckOptions)>;

// Game::check, with `checker` in the place of the search.
Result<Verdict> run_check(const Game& game, const CheckOptions& options, const Progress& progress,
                          const Checker& checker);

// The same for Rulesheet::check.
using RulesheetChecker =
    std::function<lint::Checked(const SourcePtr&, verify::Options, Diagnostics&)>;
Result<Verdict> run_check(const Rulesheet& rulesheet, const CheckOptions& options,
                          const Progress& progress, const RulesheetChecker& checker);

}  // namespace gdlz::api
