#include <fmt/format.h>

#include "explore/check.hpp"
#include "explore/ranges/invariant.hpp"

namespace gdlz::explore {
namespace {

constexpr std::uint64_t steps_of_a_first_search = 4'000'000;
constexpr std::uint64_t steps_of_a_last_search = 100'000'000;

// The box around the reachable states, if a search can see them all.
std::optional<Box> box_by_search(const game::Game& game, const Limits& limits,
                                 std::uint64_t steps) {
  try {
    const CheckResult result =
        check(game, {.limits = limits, .search_steps = steps, .random_steps = 0});
    if (!result.exhaustive) return std::nullopt;
    Box box(game.initial.size());
    for (const Reached& reached : result.variables) box[reached.slot] = reached.integers;
    return box;
  } catch (const Error&) {
    return std::nullopt;  // a value grew past 64 bits, or a state has too many moves
  }
}

// An error for each unbounded variable to which the box gives no range.
Diagnostics missing_ranges(const game::Game& game, const Box& box) {
  Diagnostics errors;
  for (const game::Fluent& fluent : game.fluents) {
    if (!lacks_range(fluent, box)) continue;
    errors.push_back(
        {.source = game.source,
         .span = fluent.span,
         .message =
             fmt::format("'{}' is unbounded, and no range can be inferred for it", fluent.name),
         .hint = fmt::format("give it a range, as in `var {}{}: 0..100;`, or pass --bounds LO..HI",
                             fluent.name, fluent.parameters.empty() ? "" : "(...)")});
  }
  return errors;
}

Box sound_box(const game::Game& game, const Limits& limits) {
  if (auto exact = box_by_search(game, limits, steps_of_a_first_search)) return std::move(*exact);
  Box box = find_invariant(game);
  Diagnostics errors = missing_ranges(game, box);
  if (errors.empty()) return box;
  if (auto exact = box_by_search(game, limits, steps_of_a_last_search)) return std::move(*exact);
  throw Error(Error::Kind::input, std::move(errors));
}

}  // namespace

game::Game infer_ranges(game::Game game, const Limits& limits) {
  if (std::ranges::none_of(game.fluents, &game::Fluent::is_unbounded)) return game;
  const Box box = sound_box(game, limits);
  for (game::Fluent& fluent : game.fluents) {
    while (fluent.is_unbounded()) {
      const Interval range = box[fluent.first_slot + fluent.ranges.size()];
      fluent.ranges.push_back(game::Set::range(range.low, range.high));
    }
  }
  return game;
}

}  // namespace gdlz::explore
