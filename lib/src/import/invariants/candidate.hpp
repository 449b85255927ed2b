#pragma once

#include <vector>

#include "import/flat_program.hpp"
#include "verify/rulesheet_side.hpp"

namespace gdlz::import {

// A candidate invariant: in every reachable state a fluent holds exactly once for each of `keys`,
// with one of `values` in column `place`, and otherwise not at all.
struct Candidate {
  RelationId next = 0;
  std::size_t place = 0;
  Table keys;
  Values values;

  std::vector<Value> key_of(Row row) const {
    std::vector<Value> key(row.begin(), row.end());
    key.erase(key.begin() + place);
    return key;
  }
};

// The candidates that hold in the initial state and along a few random plays, with the values seen.
std::vector<Candidate> guess_candidates(const FlatProgram& program,
                                        verify::RulesheetSide& rulesheet);

// Those of the candidates that every step of the game keeps true, given that they all held before
// it (the Houdini algorithm). Each must hold in the initial state. Their values are widened as far
// as that takes.
std::vector<Candidate> prove_by_induction(const FlatProgram& program,
                                          const std::vector<Candidate>& candidates);

// Those of the candidates that hold in every reachable state, with all their values. None if the
// game is too large to search.
std::vector<Candidate> prove_by_search(const FlatProgram& program, verify::RulesheetSide& rulesheet,
                                       std::vector<Candidate> candidates);

}  // namespace gdlz::import
