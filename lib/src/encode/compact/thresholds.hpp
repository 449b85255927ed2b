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
        tune(options.tune),
        table(std::max<double>(options.max_table_rows, 4)),
        fused(std::min(table, 6.0 * greatest_base * greatest_base)),
        step(std::min(table, 2.2 * greatest_base * greatest_base)),
        joined(std::max<std::size_t>(options.max_table_rows, 100)),
        base(std::clamp<game::Value>(std::sqrt(table), 2, greatest_base)),
        weight_of_events(options.tune == Tune::both      ? 1
                         : options.tune == Tune::network ? 4
                                                         : 0),
        weight_of_components(0.1 + 0.25 * weight_of_events) {}

  // Of rows in one table, and of work counted in rules. A low --max-rules limits only the rules.
  double max_work() const { return std::max<double>(limits.max_rules, 1e5); }

  Limits limits;
  Tune tune;

  // ---- Rows of tables. ggp-base's prover scans a whole table for each new query on it, so one of
  // n rows costs about n² × 0.15 µs before it is warm.

  double table;        // for one operation; beyond it, digits
  double fused;        // for a chain of operations; beyond it, steps
  double step;         // for a step that could be split further: two digits and a carry
  std::size_t joined;  // for what a pass works out about one rule
  game::Value base;    // of digits

  // ---- From the game to rules (graph/, lower/, rules/, arithmetic/)

  // Values of a term that counts as one digit: a column's sum, or a signed highest digit.
  double digit() const { return 3.0 * base; }
  // Combinations that are tried to find a sparse table, or that a shared helper may have.
  double sparse() const { return 10 * table; }

  // Values that are few enough to treat one by one: a turn's phases, pairs of bounds, a short
  // count.
  static constexpr std::size_t small_domain = 16;
  // Alternatives that get rules or copies of their own: kinds of move, calls at constants. From
  // this many on, equations with constants are one table.
  static constexpr std::size_t max_cases = 8;
  // Rules that one clause is split into, and conjuncts that each may copy. A helper copies nothing,
  // but costs a look-up.
  static constexpr std::size_t max_copies = 4;
  static constexpr std::size_t max_copied_conjuncts = 6;
  // Copies of one definition. Those that call each other twice would double them each time.
  static constexpr std::size_t max_inlined = 32;
  // Instances of a `forall` that become a conjunction, which stops at the first false one. A prover
  // seeks a counterexample to the end. Also the nodes of a definition that is copied into callers.
  static constexpr std::size_t max_unrolled = 64;
  // Conjuncts of one rule with several proofs each. Prolog multiplies them, and hiding one costs
  // ggp-base a look-up.
  static constexpr std::size_t max_ambiguous = 4;
  // Answers of one `exists` that may be paired with those of the others in a rule.
  static constexpr double max_repeated_searches = 100;
  // Instances of a count that is compared without adding up, or twice as many to tell two from one.
  // Prolog may try each subset of them.
  static constexpr game::Value chained_instances = 9;
  // Rows of a table for a disjunction over several fluents. As rules it takes fewer gates.
  static constexpr double max_disjunction_rows = 32;
  // Pairs of a fluent's instance and a move, for each of which a frame rule takes a gate.
  static constexpr double max_frame_pairs = 10'000;
  // Pairs of operands whose results are listed. Beyond it, an interval is quicker and close enough.
  static constexpr double max_listed_results = 1000;
  // A comparison is not multiplied out past this, as its digits' worths must fit in 64 bits.
  static constexpr double max_product = 1e16;
  // Nodes that the search for ranges may evaluate, in about 20 ms, and for each state that it
  // lists.
  static constexpr std::int64_t range_steps = 200'000;
  static constexpr std::int64_t steps_for_a_state = 500;

  // ---- The base of digits (compact.cpp)

  // Decimal digits are easier to read and fewer, but each kind of step takes a larger table. So
  // past this size the small base is tried, and kept if it cuts the file to this share.
  static constexpr double decimal_bytes = 90'000;
  static constexpr game::Value small_base = 5;
  static constexpr double small_base_share = 0.8;
  // More digits cost Prolog more calls: so many times as many, or twice that for a large file.
  static constexpr double small_base_calls = 10;
  static constexpr double large_bytes = 100'000;

  // ---- Passes over the rules (passes/)

  // Literals in a body, past which a search is left out that takes cubic, quadratic or linear time
  // for each of them.
  static constexpr std::size_t searched_body = 12;
  static constexpr std::size_t long_body = 40;
  static constexpr std::size_t huge_body = 200;
  // A helper is ordered for this many kinds of call. More rarely change the order.
  static constexpr std::size_t modes = 4;
  // A column that has grown this often is probably a counter's, and jumps to where it is heading.
  static constexpr int growths_before_widening = 4;
  // Rules or literals of a helper that may be copied into a caller to save one look-up.
  static constexpr std::size_t copied_parts = 6;
  // A table with more rows is not copied to suit one rule, as the file would grow.
  static constexpr std::size_t copied_rows = 300;
  // A smaller table is not worth the longer scans of a larger one that includes it.
  static constexpr std::size_t shared_rows = 40;
  // Trying each of so few values costs a prover no more than a look-up.
  static constexpr std::size_t few_values = 4;
  // Agents and the like, whose column often only repeats the rest of a table.
  static constexpr std::size_t idle_values = 8;
  // So many `distinct` cost a prover less than one look-up in a table.
  static constexpr std::size_t distinct_tests = 2;
  // A network has a component for each `input`. With more, it pays to list them by rule.
  static constexpr double listed_moves = 10'000;
  // ggp-base's builder goes through the assignments of a rule one by one, so one with more is
  // split.
  static constexpr double rule_assignments = 20'000;
  // The builder multiplies the sizes of a literal's columns in 32 bits. If that overflows, it goes
  // through all combinations in place of the rows.
  static constexpr double literal_combinations = 1e9;
  // Helpers that read the move must leave at most this share of a network to be worth a trial.
  static constexpr double bound_share = 0.9;

  // ---- Tuning (tuning/). Steps are those of the model prover, and bound the time to translate.

  // Random play stops at so many moves, or at so many steps once it has a few. A play that is
  // still going at `longest_play` may never end.
  static constexpr std::size_t playout_moves = 64;
  static constexpr std::int64_t playout_steps = 30'000;
  static constexpr std::size_t slow_playout_moves = 30;
  static constexpr std::int64_t slow_playout_steps = 1'000'000;
  static constexpr std::size_t longest_play = 300;
  // Each rewriting is priced on a sample of about so many steps. Fewer positions would mislead.
  static constexpr std::int64_t sample_steps = 2500;
  static constexpr std::size_t min_positions = 6;
  static constexpr std::size_t max_positions = 24;
  static constexpr std::size_t max_ends = 8;
  // The search may take the steps of so many moves, within these bounds.
  static constexpr std::int64_t tuning_moves = 400;
  static constexpr std::int64_t min_tuning_steps = 200'000;
  static constexpr std::int64_t max_tuning_steps = 3'000'000;
  // A change must save one part in so many of the whole cost, as the sample is small. More text
  // must save more, and that for each lot of rules.
  static constexpr std::int64_t parts_for_an_order = 400;
  static constexpr std::int64_t parts_for_more_text = 100;
  static constexpr std::int64_t rules_in_a_lot = 5;
  // What one rewriting may make of one rule, so that the file stays readable.
  static constexpr std::size_t ground_rules = 64;
  static constexpr std::size_t unfolded_rules = 8;
  static constexpr std::size_t search_parts = 16;
  // A rewriting that only serves the network must save one part in so many.
  static constexpr std::int64_t parts_for_a_network = 25;
  // A table in place of a rule saves little, and so must be warm at once.
  static constexpr std::size_t merged_rows = 100;
  // A table for a rule's tests: that of a frame on 5 × 5 cells fits, and is warm in 50 ms.
  static constexpr std::size_t tabulated_rows = 600;

  // The tuner minimises a product: the prover's cost, Sancho's events and the network's components,
  // the last two to these powers. Components only cost time to load, so they count for less.
  double weight_of_events;
  double weight_of_components;
};

}  // namespace gdlz::encode::compact
