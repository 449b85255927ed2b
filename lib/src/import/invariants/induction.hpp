#pragma once

#include <vector>

#include "import/invariants/candidate.hpp"

namespace gdlz::import {

// Those of the candidates that every step of the game keeps true, given that they all held before
// it (the Houdini algorithm). Each must hold in the initial state. Their values are widened as far
// as that takes.
std::vector<Candidate> prove_by_induction(const FlatProgram& program,
                                          const std::vector<Candidate>& candidates);

}  // namespace gdlz::import
