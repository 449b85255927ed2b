#pragma once

#include <cstddef>
#include <cstdint>

namespace gdlz::import {

// Every size at which import changes its method or gives up, each with its reason. Work is counted
// in steps and not in time, so that a rulesheet always gives the same file.
struct Thresholds {
  // ---- Terms

  // Larger numbers are symbols, so that no sum or product of two can overflow.
  static constexpr std::int64_t largest_number = std::int64_t{1} << 31;
  // Terms are taken to nest without bound when a relation has more shapes than this, or a shape
  // has `spare_nodes` more nodes than four times the largest head.
  static constexpr std::size_t shapes = 1000;
  static constexpr std::size_t spare_nodes = 64;

  // ---- Tables and columns

  // A counter's column grows by one value for each pass over its table, which is quadratic. After
  // this many rows the columns are widened to what the tables allow.
  static constexpr std::uint64_t rows_before_widening = 10'000'000;
  static constexpr std::uint64_t rows_for_each_literal = 10;  // the cost of a visit with no table
  // The rows of a relation that keeps its rules only sharpen the analysis, so they are listed only
  // if there cannot be more. Up to three columns of integers may be arithmetic, and get more room.
  static constexpr double optional_rows = 1e5;
  static constexpr double arithmetic_rows = 1e7;
  static constexpr std::size_t slices = 500;  // each costs a pass over its table

  // ---- Invariants. A proof that runs out leaves a `prop` where a `var` might have been.

  // Random plays refute most false candidates at once. In verify's steps.
  static constexpr std::uint64_t sampling_steps = 1'000'000;
  // A search of all states that takes about a fifth of a second.
  static constexpr std::uint64_t search_steps = 20'000'000;
  static constexpr std::size_t search_states = 50'000;
  // Past these a circuit would be too large to solve: the instances of one fluent, of one rule,
  // and of an action whose moves all get a variable.
  static constexpr double fluent_instances = 50'000;
  static constexpr std::int64_t rule_instances = 200'000;
  static constexpr double move_instances = 10'000;
  // The ground literals in one circuit, and in all before each gets only a `late_share`th of its
  // literals and conflicts. That still proves the turn markers and step counters.
  static constexpr std::int64_t circuit_literals = 600'000;
  static constexpr std::int64_t total_literals = 3'000'000;
  static constexpr std::int64_t late_share = 50;
  // An ending that bounds a counter is simple, and the others are not worth their size.
  static constexpr std::int64_t ending_literals = 5000;
  // For one proof. A conflict takes longer in a larger circuit, so one with n times `small_circuit`
  // variables gets an nth of the conflicts. All of them take as long as `conflict_literals` would.
  static constexpr std::int64_t conflicts = 10'000;
  static constexpr std::int64_t small_circuit = 3000;
  static constexpr std::int64_t conflict_literals = 1'500'000;
  static constexpr std::size_t call_depth = 200;  // of rules under way, which use the stack

  // ---- Text

  static constexpr std::size_t plain_facts = 4;     // more initial facts get a `forall`
  static constexpr std::size_t separate_facts = 3;  // more facts among rules become one set
  static constexpr std::size_t unnamed_values = 3;  // a longer list gets a name
  static constexpr std::size_t term_nodes = 40;  // a larger term gets a binder, or it could double

  // ---- Running the import beside its rulesheet, in verify's steps: about a fifth of a second.
  // Most go to random plays, since only they reach the goals of a large game.

  static constexpr std::uint64_t check_search_steps = 4'000'000;
  static constexpr std::uint64_t check_random_steps = 16'000'000;
  static constexpr std::uint64_t check_states = 20'000;
};

}  // namespace gdlz::import
