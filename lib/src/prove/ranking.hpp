#pragma once

#include <optional>
#include <string>
#include <vector>

#include "prove/induction.hpp"

namespace gdlz::prove {

struct Ranking {
  std::vector<std::string> terms;  // as in explore::Proof
  // If the terms are not enough: a move that keeps them all.
  std::optional<Induction::Failure> failure;
};

// Proves that every play ends, by a lexicographic ranking function made of measures.
Ranking find_ranking(Induction& induction);

}  // namespace gdlz::prove
