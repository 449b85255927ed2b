#pragma once

#include <string>
#include <vector>

#include "import/flat_program.hpp"

namespace gdlz::import {

// After `rounds` rounds from "all false", each sentence of a recursion has its final truth value.
struct Depth {
  std::size_t rounds = 0;  // 0 if no bound was found
  std::string obstacle;    // why not
};

// Whether the literal reads one of `members`, which are sorted.
bool calls_one_of(const std::vector<RelationId>& members, const Literal& literal);

// A bound for every state, from what the static tables allow one sentence to call.
Depth bound_depth(const FlatProgram& program, const std::vector<RelationId>& members);

}  // namespace gdlz::import
