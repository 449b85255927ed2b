#pragma once

#include <vector>

#include "gdl/machine.hpp"
#include "import/invariants/candidate.hpp"

namespace gdlz::import {

// The candidates that hold in the initial state and along a few random plays, with the values seen.
std::vector<Candidate> guess_candidates(const FlatProgram& program, gdl::Machine& machine);

// Those of the candidates that hold in every reachable state, with all their values. None if the
// game is too large to search.
std::vector<Candidate> prove_by_search(const FlatProgram& program, gdl::Machine& machine,
                                       std::vector<Candidate> candidates);

}  // namespace gdlz::import
