#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "explore/fault.hpp"
#include "explore/proof.hpp"
#include "game/game.hpp"
#include "game/interval.hpp"
#include "source/progress.hpp"

namespace gdlz::explore {

struct CheckOptions {
  Limits limits;  // the breadth-first search keeps at most `max_states`
  // The work allowed to each half, in steps of the evaluator: about 10^8 make a second.
  std::uint64_t search_steps = 1'500'000'000;
  std::uint64_t random_steps = 100'000'000;
  // If that ends no random play, the first few may take this much.
  std::uint64_t finishing_steps = 4'000'000'000;
  std::uint64_t seed = 1;
  bool warn_of_losers = true;  // agents who can never win
  Progress progress;
  bool has_formula = false;  // the game's last assertion is from `with_formula`
  // Asked once, if the search has no fault yet when it runs out of room. True ends the search.
  std::function<bool()> is_settled;
};

// The budget of the check that comes before a translation, worth about 50 ms.
CheckOptions quick_check_options(const Limits& limits = {});

// The values that one instance of a variable took.
struct Reached {
  std::string name;      // `heap(1)`
  std::size_t slot = 0;  // in a State
  game::Interval integers = game::no_values;
  std::vector<Value> values;  // all of them, sorted; empty when there are very many
};

struct CheckResult {
  std::vector<Fault> faults;  // one for each kind and place
  Diagnostics warnings;
  bool exhaustive = false;
  bool interrupted = false;          // by `progress`
  std::uint64_t states = 0;          // distinct states that the search checked
  std::uint64_t searched_depth = 0;  // it checked all that fewer moves lead to
  std::uint64_t random_plays = 0;    // finished after the search ran out
  std::uint64_t random_states = 0;   // met in them, with repeats
  std::uint64_t moves = 0;           // joint moves made
  std::uint64_t longest_play = 0;    // of those seen; exact if exhaustive and not endless
  std::uint64_t widest_choice = 0;
  std::uint64_t state_bytes = 0;  // all the memory that the search kept for its states
  std::vector<Reached> variables;
  std::optional<Span> formula;  // of the assertion from `with_formula`
  std::optional<Proof> proof;   // if the prover was asked

  bool has(Fault::Kind kind) const;
  // The fault of the same kind and place, or for `stuck` of the same mover, if any.
  const Fault* known(const Fault& fault) const;
  // Of two faults of one kind and place, the shorter play is kept.
  void add(Fault fault);
  // Whether the game is known to have no fault.
  bool proved() const;

  bool is_formula(Span span) const { return formula && formula->begin == span.begin; }
  const Fault* counterexample() const;  // to the formula
  bool is_shortest(const Fault& fault) const;
  std::optional<bool> formula_holds() const;  // none if that is unknown
};

// The game with one more assertion, whose text is one more file of its source.
game::Game with_formula(game::Game game, const SourcePtr& formula, const Limits& limits = {});

// Looks for faults breadth-first while the budget lasts, then by seeded random plays.
CheckResult check(const game::Game& game, const CheckOptions& options = {});

// "proved on all N states", "proved by induction", "no fault in N states; not exhaustive", or the
// like with faults.
std::string verdict(const CheckResult& result);

// The check before a translation. Throws an input Error with the faults, but a false assertion
// only adds to `warnings`.
CheckResult quick_check(const game::Game& game, const Limits& limits = {},
                        Diagnostics* warnings = nullptr);

// The game with a sound range for each unbounded variable; quick when it has none. Throws an input
// Error that names a variable for which none can be found.
game::Game infer_ranges(game::Game game, const Limits& limits = {});

}  // namespace gdlz::explore
