#pragma once

#include <vector>

#include "import/sheet.hpp"

namespace gdlz::import {

// The claim that in every reachable state a fluent holds only within `columns`, and for exactly one
// value in column `place` for each key: each choice from the other columns.
struct Candidate {
  PredicateId fluent = 0;
  std::size_t place = 0;
  std::vector<Domain> columns;

  const Domain& values() const { return columns[place]; }
  std::vector<Domain> keys() const {
    std::vector<Domain> others = columns;
    others.erase(others.begin() + place);
    return others;
  }
};

}  // namespace gdlz::import
