#include "logic/measure.hpp"

#include "logic/attempt.hpp"
#include "logic/rewriter.hpp"
#include "logic/sizes.hpp"
#include "logic/translation_bounds.hpp"

namespace gdlz::logic {
namespace {

// The bounds of a disjunction lie 3 to 5 apart, so these are about as close as they get.
constexpr int close_tenths = 18;
constexpr std::uint64_t small_source = 8;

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
  Natural sum = 1;
  for (const auto& size : translated.each) sum += size ? size->most : 0;
  for (std::size_t rule = 0; rule < translated.each.size(); ++rule) {
    if (!translated.each[rule]) continue;
    TranslationBounds own(pool, interval);
    // Half of the steps go by size, and half in equal parts.
    const Natural share =
        translated.each[rule]->most * steps / sum + steps / translated.each.size();
    own.add(formulas(rule), static_cast<std::uint64_t>(share / 2));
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
  const auto bound = [&](bool from_schemas) {
    const SizeBounds& total = translated.total;
    if (!counter.is_worth_building(translated) || total.most <= budget.subformulas) return;
    if (!from_schemas && 10 * total.most <= close_tenths * total.least) return;
    const auto formulas = [&](std::size_t rule) -> const Ids& {
      return from_schemas || !members[rule] ? forms.schemas[rule] : *members[rule];
    };
    attempt([&] {
      bound_translation(pool, interval, formulas, source, translated, budget.building * 2 / 3);
    });
  };
  // Bounds can spare the count. Schemas give them cheaply, but hide which atoms are the same.
  const bool is_small = source.total.most <= budget.subformulas / small_source;
  bound(true);
  if (is_small) bound(false);
  pool.work().allow(budget.building);
  counter.count(
      translated, [&](std::size_t rule) { return members[rule]; }, interval);
  if (!is_small) bound(false);
  return combine(forms, source, translated, theorem_3);
}

}  // namespace gdlz::logic
