#pragma once

#include <vector>

#include "gdl/machine.hpp"
#include "import/prove/candidate.hpp"

namespace gdlz::import {

// The claims that hold in the initial state and along a few random plays, with the values seen.
std::vector<Candidate> guess_candidates(const Sheet& sheet, gdl::Machine& machine);

// Those of the claims that hold in every reachable state, with all their values. None if the game
// is too large to search.
std::vector<Candidate> prove_by_search(const Sheet& sheet, gdl::Machine& machine,
                                       std::vector<Candidate> candidates);

}  // namespace gdlz::import
