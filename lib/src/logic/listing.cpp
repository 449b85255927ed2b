#include "logic/listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "logic/closed_form.hpp"
#include "logic/print.hpp"
#include "logic/rewriter.hpp"
#include "logic/translate.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::logic {
namespace {

constexpr std::uint64_t planning_steps = 4'000'000;
// To build an atom, with its share of the connectives, and to print it.
constexpr std::uint64_t steps_per_atom = 16;
constexpr std::size_t quoted_width = 84;

Error too_many_atoms(const game::Game& game, std::size_t rule, const std::string& atoms,
                     const Limits& limits) {
  const std::string count = atoms.empty() ? "" : fmt::format(", {} from this rule,", atoms);
  return limit_error(game.source, game.rules[rule].span,
                     fmt::format("the number of atoms in the formulas{}", count), limits.max_rules,
                     "--max-rules");
}

}  // namespace

void plan_listing(Pool& pool, std::optional<Interval> interval, std::uint64_t copies,
                  const Limits& limits) {
  const game::Game& game = pool.game();
  const Tallies tallies = closed_forms(game, game.rules, interval, planning_steps);
  Natural total;
  std::size_t largest = 0;
  for (std::size_t rule = 0; rule < tallies.size(); ++rule) {
    if (!tallies[rule]) throw too_many_atoms(game, rule, "", limits);
    total += tallies[rule]->translated.atoms * copies;
    if (tallies[rule]->translated.atoms > tallies[largest]->translated.atoms) largest = rule;
  }
  if (total > limits.max_rules) {
    const Natural atoms = tallies[largest]->translated.atoms * copies;
    throw too_many_atoms(game, largest, bits_of(atoms) < 100 ? atoms.str() : "", limits);
  }
  const Natural steps = planning_steps + Natural(limits.max_rules) * steps_per_atom;
  if (steps < pool.work().left()) pool.work().allow(static_cast<std::uint64_t>(steps));
}

void append_rules(std::string& text, Pool& pool, const Limits& limits,
                  const std::function<Ids(std::size_t)>& translate) {
  const game::Game& game = pool.game();
  Tallier tallier(pool, std::nullopt);
  for (std::size_t rule = 0; rule < game.rules.size(); ++rule) {
    const Span span = game.rules[rule].span;
    text += fmt::format("\n// line {}: {}\n", game.source->position(span.begin).line,
                        game.source->excerpt(span, quoted_width));
    try {
      for (const Id formula : translate(rule)) {
        // What is shared in the pool is printed again each time, so that is paid for first.
        const Natural nodes = tallier.of({&formula, 1}).source.most;
        if (nodes > pool.work().left()) throw OutOfWork{};
        pool.work().spend(static_cast<std::uint64_t>(nodes));
        append_formula(text, pool, formula);
      }
    } catch (const OutOfWork&) {
      throw too_many_atoms(game, rule, "", limits);
    }
  }
}

std::string list_formulas(const game::Game& game, const Limits& limits) {
  const Interval interval = interval_of(game);
  Pool pool(game);
  plan_listing(pool, interval, 1, limits);
  std::string text =
      interval.empty()
          ? "// Tr^φ_f of each instance of each rule. The game has no integers.\n"
          : fmt::format(
                "// Tr^φ_f of each instance of each rule, over I = {}..{}.\n"
                "// smaller, bigger and equal have their true values outside I as well.\n",
                interval.low, interval.high);
  Rewriter rewriter(pool, interval);
  Translated done;
  append_rules(text, pool, limits, [&](std::size_t rule) {
    return tr_phi_f(pool, rewriter.members(*game.rules[rule].formula), interval, done);
  });
  return text;
}

}  // namespace gdlz::logic
