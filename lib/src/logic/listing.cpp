#include "logic/listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "game/load.hpp"
#include "logic/closed_form.hpp"
#include "logic/rewriter.hpp"
#include "logic/translate.hpp"

namespace gdlz::logic {
namespace {

constexpr std::uint64_t planning_steps = 4'000'000;
// To build an atom, with its share of the connectives, and to print it.
constexpr std::uint64_t steps_per_atom = 16;
constexpr std::uint64_t steps_per_shared_atom = 4;
constexpr std::size_t quoted_width = 84;

}  // namespace

Description::Description(game::Game& game, const SourcePtr& formula, const Limits& limits)
    : source(formula),
      rules{{game::load_formula(game, formula, limits),
             {0, static_cast<std::uint32_t>(formula->text().size())}}},
      is_formula(true) {}

Error too_many_atoms(const Description& sigma, std::size_t rule, const Limits& limits,
                     const std::string& atoms) {
  const std::string count = atoms.empty() ? "" : fmt::format(", {} from this rule,", atoms);
  return limit_error(sigma.source, sigma.rules[rule].span,
                     fmt::format("the number of atoms in the formulas{}", count), limits.max_rules,
                     "--max-rules");
}

void limit_atoms(Pool& pool, const Description& sigma, std::optional<Interval> interval,
                 std::uint64_t copies, const Limits& limits) {
  if (has_recursion(pool.game())) {
    pool.work().allow(steps_per_shared_atom *
                      std::min(limits.max_rules, Work::unlimited / steps_per_shared_atom));
    return pool.work().give_up_early();
  }
  const auto forms = closed_forms(pool, sigma.rules, interval, planning_steps).rules;
  Natural total;
  std::size_t largest = 0;
  for (std::size_t rule = 0; rule < forms.size(); ++rule) {
    if (!forms[rule]) throw too_many_atoms(sigma, rule, limits);
    total += forms[rule]->translated.atoms * copies;
    if (forms[rule]->translated.atoms > forms[largest]->translated.atoms) largest = rule;
  }
  if (total > limits.max_rules) {
    const Natural atoms = forms[largest]->translated.atoms * copies;
    throw too_many_atoms(sigma, largest, limits, bits_of(atoms) < 100 ? atoms.str() : "");
  }
  const Natural steps = planning_steps + Natural(limits.max_rules) * steps_per_atom;
  pool.work().allow(static_cast<std::uint64_t>(std::min<Natural>(steps, Work::unlimited)));
}

void append_rules(std::string& text, Pool& pool, const Description& sigma, Notation notation,
                  const Limits& limits, const std::function<Ids(const game::Expr&)>& translate) {
  ClosedFormCounter counter(pool, std::nullopt);
  const bool abbreviates = has_recursion(pool.game());
  for (std::size_t rule = 0; rule < sigma.rules.size(); ++rule) {
    const Span span = sigma.rules[rule].span;
    const std::string place = sigma.is_formula ? "" : sigma.source->line_name(span.begin) + ": ";
    text += "\n" + comment(place + sigma.source->excerpt(span, quoted_width), notation);
    try {
      const Ids formulas = translate(*sigma.rules[rule].formula);
      // What is shared in the pool is printed again each time, so that is paid for first.
      const Natural nodes = abbreviates ? Natural(0) : counter.of(formulas).source.most;
      if (nodes > pool.work().left()) throw OutOfWork{};
      pool.work().spend(static_cast<std::uint64_t>(nodes));
      append_formulas(text, pool, formulas, notation, abbreviates);
    } catch (const OutOfWork&) {
      throw too_many_atoms(sigma, rule, limits);
    }
  }
}

std::string list_formulas(const game::Game& game, const Description& sigma, Notation notation,
                          const Limits& limits) {
  const Interval interval = interval_of(game);
  Pool pool(game);
  limit_atoms(pool, sigma, interval, 1, limits);
  const char* const subject = sigma.is_formula ? "one formula" : "each instance of each rule";
  std::string text = comment(
      interval.empty()
          ? fmt::format("Tr^φ_f of {}. The game has no integers.", subject)
          : fmt::format("Tr^φ_f of {}, over I = {}..{}.\n"
                        "smaller, bigger and equal have their true values outside I as well.",
                        subject, interval.low, interval.high),
      notation);
  Rewriter rewriter(pool, interval);
  Translated done;
  append_rules(text, pool, sigma, notation, limits, [&](const game::Expr& rule) {
    return tr_phi_f(pool, rewriter.members(rule), interval, done);
  });
  return text;
}

}  // namespace gdlz::logic
