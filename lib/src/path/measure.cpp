#include "path/measure.hpp"

#include "logic/sizes.hpp"
#include "path/translate.hpp"

namespace gdlz::path {
namespace {

// The closed forms know neither which body a call will bring, nor that ○φ is ⊤ at the last stage.
logic::Extents extents_at(const logic::Tallies& tallies, std::size_t moves_left) {
  logic::Extents extents = logic::extents_of(tallies, &logic::Tally::translated);
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    const bool fits = tallies[i] && !tallies[i]->has_calls && tallies[i]->horizon <= moves_left;
    if (!fits) extents[i].reset();
  }
  return extents;
}

bool has_more_subformulas(const logic::Size& size, const logic::Size& other) {
  return logic::Natural(size.subformulas.low) > logic::Natural(other.subformulas.low);
}

}  // namespace

Measure measure(const game::Game& game, std::span<const game::Rule> rules, const PlayModel& model,
                std::uint64_t steps, const Limits& limits) {
  const logic::Tallies tallies = logic::closed_forms(game, rules, std::nullopt, steps);
  logic::Pool pool(game);
  pool.work().allow(steps);
  Translator translator(pool, model, limits);
  logic::SizeCounter counter(pool);
  const logic::Sizes source =
      counter.count(logic::extents_of(tallies, &logic::Tally::source),
                    [&](std::size_t rule) { return translator.members(*rules[rule].formula); });

  Measure result;
  logic::Sizes largest;
  for (std::size_t stage = 0; stage < model.stages(); ++stage) {
    logic::Sizes sizes =
        counter.count(extents_at(tallies, model.stages() - 1 - stage), [&](std::size_t rule) {
          return translator.tr_phi_of_members(*rules[rule].formula, stage);
        });
    result.stages.push_back(sizes.total);
    if (stage > 0 && !has_more_subformulas(sizes.total, largest.total)) continue;
    result.largest = stage;
    largest = std::move(sizes);
  }
  result.growths = logic::combine(tallies, source, largest);
  return result;
}

}  // namespace gdlz::path
