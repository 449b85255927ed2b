#pragma once

#include "explore/check.hpp"
#include "gdlz/game.hpp"

namespace gdlz::api {

// Leaves the description empty.
Verdict to_verdict(const game::Game& game, const explore::CheckResult& result);

using Checker = std::function<explore::CheckResult(const game::Game&, explore::CheckOptions)>;

// Game::check, with `checker` in the place of the search.
Result<Verdict> run_check(const Game& game, const CheckOptions& options, const Progress& progress,
                          const Checker& checker);

}  // namespace gdlz::api
