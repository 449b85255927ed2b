#include "path/measure.hpp"

#include "logic/sizes.hpp"
#include "path/translate.hpp"

namespace gdlz::path {
namespace {

// The closed forms know neither which body a call will bring, nor how much of a formula that reads
// several stages ahead is cut off by the end.
std::optional<logic::SizeBounds> size_at(const std::optional<logic::ClosedForm>& form,
                                         std::size_t moves_left) {
  if (!form || form->has_calls) return std::nullopt;
  if (form->horizon <= moves_left) return form->translated;
  if (moves_left > 0) return std::nullopt;
  return logic::SizeBounds{form->atoms_at_end, 1, form->translated.most};
}

std::optional<logic::SizeBounds> size_along(const std::optional<logic::ClosedForm>& form,
                                            std::size_t stages) {
  logic::SizeBounds sum;
  for (std::size_t moves_left = 0; moves_left < stages; ++moves_left) {
    const auto size = size_at(form, moves_left);
    if (!size) return std::nullopt;
    sum.add(*size);
  }
  return sum;
}

}  // namespace

Measure measure(const game::Game& game, std::span<const game::Rule> rules, const PlayModel& model,
                const logic::Budget& budget, const Limits& limits) {
  logic::Pool pool(game);
  const logic::ClosedForms forms = closed_forms(pool, rules, std::nullopt, budget.closed_forms);
  pool.work().allow(budget.building);
  Translator translator(pool, model, limits);
  logic::SizeCounter counter(pool, budget);
  logic::Sizes source(forms, &logic::ClosedForm::source);
  const auto build = [&](std::size_t rule) { return translator.members(*rules[rule].formula); };
  const logic::Theorem3 theorem_3 = counter.count_source(source, forms, build, std::nullopt);

  std::vector<std::vector<logic::Ids>> built(rules.size());  // by rule and stage
  const auto build_along = [&](std::size_t rule) {
    logic::Ids all;
    pool.work().for_each(model.stages(), [&](std::size_t stage) {
      built[rule].push_back(translator.tr_phi_of_members(*rules[rule].formula, stage));
      all.insert(all.end(), built[rule].back().begin(), built[rule].back().end());
    });
    return all;
  };
  std::vector<std::optional<logic::SizeBounds>> sets;
  for (const auto& form : forms.rules) sets.push_back(size_along(form, model.stages()));
  logic::Sizes along(sets);
  pool.work().allow(budget.building);
  counter.count(along, build_along);
  Measure result{combine(forms, source, along, theorem_3)};

  pool.work().allow(budget.building);
  for (std::size_t stage = 0; stage < model.stages(); ++stage) {
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
      sets[rule] = size_at(forms.rules[rule], model.stages() - 1 - stage);
    }
    logic::Sizes sizes(sets);
    counter.count(sizes, [&](std::size_t rule) {
      return stage < built[rule].size() ? std::optional(built[rule][stage]) : std::nullopt;
    });
    result.stages.push_back(sizes.of_union());
  }
  return result;
}

}  // namespace gdlz::path
