#pragma once

#include <optional>
#include <vector>

#include "prove/encode/unrolling.hpp"
#include "prove/options.hpp"

namespace gdlz::prove {

struct BoundedResult {
  std::vector<explore::Fault> faults;  // each was met in a replay
  // By goal: no play has the fault at any stage before this.
  std::vector<std::size_t> clear_stages;
  std::optional<std::size_t> stages;  // if it is known that no play has more
};

// Bounded model checking: unrolls the game from its initial state, ever deeper. It ends at the
// first fault, but for the goal `essential`. Some play is known to have `known_length` moves.
BoundedResult search_bounded(const game::Game& game, const std::vector<Goal>& goals,
                             const game::Assertion* essential, std::size_t known_length,
                             const Options& options);

}  // namespace gdlz::prove
