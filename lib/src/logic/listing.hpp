#pragma once

#include <functional>
#include <optional>
#include <string>

#include "game/game.hpp"
#include "logic/integer_range.hpp"
#include "logic/print.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::logic {

// The paper's Σ: what is translated.
struct Description {
  explicit Description(const game::Game& game) : source(game.source), rules(game.rules) {}
  // One formula in place of the rules. Its bound names are added to the game.
  Description(game::Game& game, const SourcePtr& formula, const Limits& limits);

  SourcePtr source;  // what the rules' spans point into
  std::vector<game::Rule> rules;
  bool is_formula = false;
};

// `--emit formulas`: Tr^φ_f of each instance of each rule, unsimplified. Throws an Error when a
// variable is unbounded, and a limit Error, before building, past `max_rules` atoms.
std::string list_formulas(const game::Game& game, const Description& sigma, Notation notation,
                          const Limits& limits = {});

// Throws that limit Error for `copies` translations, along a play if there is no interval.
// Otherwise it gives the pool the work that so many atoms may take. With recursion only that work
// is limited: the atoms are past counting, but the rounds share their subformulas.
void limit_atoms(Pool& pool, const Description& sigma, std::optional<Interval> interval,
                 std::uint64_t copies, const Limits& limits);

// The Error for a rule on which that work ran out.
Error too_many_atoms(const Description& sigma, std::size_t rule, const Limits& limits,
                     const std::string& atoms = "");

// Appends what `translate` makes of each rule, under a comment that quotes the rule.
void append_rules(std::string& text, Pool& pool, const Description& sigma, Notation notation,
                  const Limits& limits, const std::function<Ids(const game::Expr&)>& translate);

}  // namespace gdlz::logic
