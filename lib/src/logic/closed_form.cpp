#include "logic/closed_form.hpp"

#include "logic/attempt.hpp"
#include "logic/rewriter.hpp"

namespace gdlz::logic {
namespace {

// So that a long game is counted as surely as a short one.
constexpr std::uint64_t steps_per_byte = 8;
// How many numbers of a rule are written in decimal.
constexpr std::uint64_t numbers_per_rule = 8;

template <class Sketch>
Tallies tally_rules(Pool& pool, Sketch sketch, Tallier tallier, std::span<const game::Rule> rules) {
  Tallies tallies(rules.size());
  for (std::size_t i = 0; i < rules.size(); ++i) {
    // A rule that is too much leaves half of the work to those after it.
    const std::uint64_t kept = i + 1 < rules.size() ? pool.work().left() / 2 : 0;
    pool.work().allow(pool.work().left() - kept);
    attempt([&] {
      Tally tally = tallier.of(sketch.members(*rules[i].formula));
      pool.work().spend(numbers_per_rule * steps_for_bits(bits_of(tally.translated.most)));
      tallies[i] = std::move(tally);
    });
    pool.work().allow(pool.work().left() + kept);
  }
  return tallies;
}

}  // namespace

Tallies closed_forms(const game::Game& game, std::span<const game::Rule> rules,
                     std::optional<Interval> interval, std::uint64_t steps) {
  Pool pool(game);
  pool.work().allow(steps + steps_per_byte * game.source->text().size());
  if (!interval) return tally_rules(pool, Unroller(pool, true), Tallier(pool, std::nullopt), rules);
  return tally_rules(pool, Rewriter(pool, *interval, true), Tallier(pool, interval->size()), rules);
}

}  // namespace gdlz::logic
