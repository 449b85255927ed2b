#include "path/measure.hpp"

#include "logic/sizes.hpp"
#include "path/translate.hpp"

namespace gdlz::path {
namespace {

// The closed forms know neither which body a call will bring, nor how much of a formula that reads
// several stages ahead is cut off by the end.
std::optional<logic::Extent> extent_at(const std::optional<logic::Tally>& tally,
                                       std::size_t moves_left) {
  if (!tally || tally->has_calls) return std::nullopt;
  if (tally->horizon <= moves_left) return tally->translated;
  if (moves_left > 0) return std::nullopt;
  return logic::Extent{tally->atoms_at_end, 1, tally->translated.most};
}

std::optional<logic::Extent> extent_along(const std::optional<logic::Tally>& tally,
                                          std::size_t stages) {
  logic::Extent sum;
  for (std::size_t moves_left = 0; moves_left < stages; ++moves_left) {
    const auto extent = extent_at(tally, moves_left);
    if (!extent) return std::nullopt;
    sum.add(*extent);
  }
  return sum;
}

}  // namespace

Measure measure(const game::Game& game, std::span<const game::Rule> rules, const PlayModel& model,
                const logic::Budget& budget, const Limits& limits) {
  const logic::Tallies tallies =
      logic::closed_forms(game, rules, std::nullopt, budget.closed_forms);
  logic::Pool pool(game);
  pool.work().allow(budget.building);
  Translator translator(pool, model, limits);
  logic::SizeCounter counter(pool, budget.most_atoms);
  const logic::Sizes source =
      counter.count(logic::extents_of(tallies, &logic::Tally::source),
                    [&](std::size_t rule) { return translator.members(*rules[rule].formula); });

  std::vector<std::vector<logic::Ids>> built(rules.size());  // by rule and stage
  const auto build_along = [&](std::size_t rule) {
    logic::Ids all;
    pool.work().for_each(model.stages(), [&](std::size_t stage) {
      built[rule].push_back(translator.tr_phi_of_members(*rules[rule].formula, stage));
      all.insert(all.end(), built[rule].back().begin(), built[rule].back().end());
    });
    return all;
  };
  logic::Extents extents;
  for (const auto& tally : tallies) extents.push_back(extent_along(tally, model.stages()));
  Measure result{logic::combine(tallies, source, counter.count(extents, build_along))};

  pool.work().allow(budget.building);
  for (std::size_t stage = 0; stage < model.stages(); ++stage) {
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
      extents[rule] = extent_at(tallies[rule], model.stages() - 1 - stage);
    }
    const auto recall = [&](std::size_t rule) {
      return stage < built[rule].size() ? std::optional(built[rule][stage]) : std::nullopt;
    };
    result.stages.push_back(counter.count(extents, recall).total);
  }
  return result;
}

}  // namespace gdlz::path
