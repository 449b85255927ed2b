#pragma once

#include <utility>
#include <vector>

#include "game/expr.hpp"
#include "prove/smt/terms.hpp"

// What a formula says about the values of bound names, for which inputs stand in.
namespace gdlz::prove {

using Match = std::vector<std::pair<game::LocalId, Term>>;

struct Probe {
  std::uint32_t first_node = 0;  // a term of older nodes does not depend on the names
  Match inputs;
  double instances = 1;
  double widest = 1;  // of the names' sets
};

// Wherever the formula holds, the names agree with one of these. An empty one says nothing.
std::vector<Match> find_matches(Terms& terms, const Probe& probe, Term formula);

// The values of an input at which the formula can turn true, going up.
struct TestPoints {
  std::vector<Term> terms;
  bool are_enough = true;  // false if some comparison could not be solved for the input
};
TestPoints find_test_points(Terms& terms, const Probe& probe, Term input, Term formula);

}  // namespace gdlz::prove
