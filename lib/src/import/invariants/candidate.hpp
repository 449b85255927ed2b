#pragma once

#include "import/flat_program.hpp"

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

}  // namespace gdlz::import
