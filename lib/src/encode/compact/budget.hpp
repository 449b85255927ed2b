#pragma once

#include <algorithm>
#include <cmath>

#include "encode/encode.hpp"

namespace gdlz::encode::compact {

// The sizes, in rows, at which the encoding changes its method. docs/compact.md gives the reasons.
struct Budget {
  explicit Budget(const Options& options)
      : limits(options.limits),
        table(std::max<double>(options.max_table_rows, 4)),
        fused(std::min(table, 600.0)),
        step(std::min(table, 220.0)),
        base(std::clamp<game::Value>(std::sqrt(table), 2, 10)) {}

  Limits limits;
  double table;      // for one operation; beyond it, digits
  double fused;      // for a chain of operations; beyond it, steps
  double step;       // for a step that could be split further
  game::Value base;  // of digits
};

}  // namespace gdlz::encode::compact
