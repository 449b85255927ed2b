#pragma once

// The prover. Link gdlz::prove for it. It loads Z3 when it is first needed; without Z3 it proves
// only what the search does, and says why.

#include "gdlz/game.hpp"
#include "gdlz/rulesheet.hpp"

namespace gdlz {

struct ProveOptions {
  // `both` asks the prover only about a game whose states the search cannot all see.
  enum class Method { both, search, induction };

  Method method = Method::both;
  CheckOptions check = {};
};

// Game::check for games of any size. See Verdict::proved.
Result<Verdict> prove_game(const Game& game, const ProveOptions& options = {},
                           const Progress& progress = {});

// Rulesheet::check, and then the prover on its import. A fault is replayed in the rulesheet itself.
Result<Verdict> prove_game(const Rulesheet& rulesheet, const ProveOptions& options = {},
                           const Progress& progress = {});

}  // namespace gdlz
