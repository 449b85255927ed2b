#include "logic/measure.hpp"

#include "logic/rewriter.hpp"
#include "logic/sizes.hpp"
#include "logic/translate.hpp"

namespace gdlz::logic {

Growths measure(const game::Game& game, std::span<const game::Rule> rules, Interval interval,
                const Budget& budget) {
  const Tallies tallies = closed_forms(game, rules, interval, budget.closed_forms);
  Pool pool(game);
  // Half of the work is kept back, so that a large source leaves some to the translation.
  pool.work().allow(budget.building / 2);
  Rewriter rewriter(pool, interval);
  SizeCounter counter(pool, budget.most_atoms);
  std::vector<std::optional<Ids>> members(rules.size());
  const auto build_source = [&](std::size_t rule) {
    return members[rule] = rewriter.members(*rules[rule].formula);
  };
  const Sizes source = counter.count(extents_of(tallies, &Tally::source), build_source);

  pool.work().allow(pool.work().left() + budget.building / 2);
  Translated done;
  const auto build_translation = [&](std::size_t rule) {
    return members[rule] ? std::optional(tr_phi_f(pool, *members[rule], interval, done))
                         : std::nullopt;
  };
  return combine(tallies, source,
                 counter.count(extents_of(tallies, &Tally::translated), build_translation));
}

}  // namespace gdlz::logic
