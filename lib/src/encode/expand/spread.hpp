#pragma once

#include <algorithm>
#include <optional>

#include "game/expr.hpp"

// What a forecast knows of a term's cases, in place of the cases themselves.
namespace gdlz::encode::ground {

// The cases of a term: `rows` of them, over `values` values that are spread over low..high.
struct Spread {
  double rows = 0;
  double values = 0;
  double low = 0;
  double high = 0;
  std::optional<std::size_t> slot;  // the only variable that it reads

  bool is_constant() const { return rows == 1 && low == high; }
  double share_within(double least, double most) const {
    return std::max(0.0, std::min(high, most) - std::max(low, least) + 1) / (high - low + 1);
  }
};

Spread spread_of(const game::Set& set);
// Of a term that is one or the other.
Spread either(const Spread& first, const Spread& second);
// Fills in the values of a binary operation, whose `rows` are known.
void estimate_values(game::Op op, const Spread& left, const Spread& right, Spread& result);
// The share of all pairs of values in which the left is not above the right.
double share_below(const Spread& left, const Spread& right);

}  // namespace gdlz::encode::ground
