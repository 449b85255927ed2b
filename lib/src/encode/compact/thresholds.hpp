#pragma once

#include <algorithm>
#include <cmath>

#include "encode/encode.hpp"

namespace gdlz::encode::compact {

// Every size at which the compact encoding changes its method, each with its reason. None of them
// changes the game.
struct Thresholds {
  static constexpr game::Value decimal = 10;

  explicit Thresholds(const Options& options, game::Value greatest_base = decimal)
      : limits(options.limits),
        table(std::max<double>(options.max_table_rows, 4)),
        fused(std::min(table, 6.0 * greatest_base * greatest_base)),
        step(std::min(table, 2.2 * greatest_base * greatest_base)),
        joined(std::max<std::size_t>(options.max_table_rows, 100)),
        base(std::clamp<game::Value>(std::sqrt(table), 2, greatest_base)) {}

  // Of rows in one table, and of work counted in rules. A low --max-rules limits only the rules.
  double max_work() const { return std::max<double>(limits.max_rules, 1e5); }

  Limits limits;

  // ---- Rows of tables. ggp-base's prover scans a whole table for each new query on it, so one of
  // n rows costs about n² × 0.15 µs before it is warm.

  double table;        // for one operation; beyond it, digits
  double fused;        // for a chain of operations; beyond it, steps
  double step;         // for a step that could be split further: two digits and a carry
  std::size_t joined;  // for what a pass works out about one rule
  game::Value base;    // of digits

  // ---- From the game to rules (graph/, lower/, rules/)

  // ---- Passes over the rules (passes/)

  // ---- Tuning (tuning/)
};

}  // namespace gdlz::encode::compact
