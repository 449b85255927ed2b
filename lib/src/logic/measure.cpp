#include "logic/measure.hpp"

#include "logic/attempt.hpp"
#include "logic/rewriter.hpp"
#include "logic/sizes.hpp"
#include "logic/translation_bounds.hpp"

namespace gdlz::logic {
namespace {

// The bounds of a disjunction lie 3 to 5 apart, so these are about as close as they get.
constexpr int close_tenths = 18;

// A translation has no more connectives around its atoms than its source has subformulas.
void narrow(SizeBounds& translated, const SizeBounds& source, const TranslationBounds& bounds) {
  const auto most = bounds.most();
  translated.narrow(bounds.least(), most ? *most + source.most : translated.most);
}

void bound_translation(Pool& pool, Interval interval,
                       const std::function<const Ids&(std::size_t)>& formulas, const Sizes& source,
                       Sizes& translated, std::uint64_t steps) {
  pool.work().allow(Work::unlimited);
  TranslationBounds all(pool, interval);
  for (std::size_t rule = 0; rule < translated.each.size(); ++rule) {
    if (!translated.each[rule]) continue;
    TranslationBounds own(pool, interval);
    own.add(formulas(rule), steps);
    narrow(*translated.each[rule], *source.each[rule], own);
    all.merge(own);
  }
  narrow(translated.total, source.total, all);
}

}  // namespace

Growths measure(const game::Game& game, std::span<const game::Rule> rules, Interval interval,
                const Budget& budget) {
  Pool pool(game);
  const ClosedForms forms = closed_forms(pool, rules, interval, budget.closed_forms);
  pool.work().allow(budget.building);
  Rewriter rewriter(pool, interval);
  SizeCounter counter(pool, budget);

  std::vector<std::optional<Ids>> members(rules.size());
  Sizes source(forms, &ClosedForm::source);
  const auto build = [&](std::size_t rule) {
    return members[rule] = rewriter.members(*rules[rule].formula);
  };
  const Theorem3 theorem_3 = counter.count_source(source, forms, build, interval);

  Sizes translated(forms, &ClosedForm::translated);
  // Schemas are far smaller than formulas, but they hide which atoms are the same.
  for (const bool from_schemas : {true, false}) {
    const SizeBounds& total = translated.total;
    if (!counter.is_worth_building(translated) || total.most <= budget.subformulas) break;
    if (!from_schemas && 10 * total.most <= close_tenths * total.least) break;
    const auto formulas = [&](std::size_t rule) -> const Ids& {
      return from_schemas || !members[rule] ? forms.schemas[rule] : *members[rule];
    };
    attempt([&] {
      bound_translation(pool, interval, formulas, source, translated, budget.building / 2);
    });
  }
  pool.work().allow(budget.building);
  counter.count(
      translated, [&](std::size_t rule) { return members[rule]; }, interval);
  return combine(forms, source, translated, theorem_3);
}

}  // namespace gdlz::logic
