#pragma once

#include <vector>

#include "import/prove/candidate.hpp"

namespace gdlz::import {

// Those of the claims that every step of the game keeps true, given that they all held before it.
// Each must hold in the initial state. Their values are widened as far as that takes.
std::vector<Candidate> prove_by_induction(const Sheet& sheet, std::vector<Candidate> candidates);

}  // namespace gdlz::import
