#include "encode/compact/tuning/tune.hpp"

#include <algorithm>

#include "encode/compact/tuning/tuner.hpp"

namespace gdlz::encode::compact {
namespace {

// A pass may take this many times the steps of a move, within these bounds.
constexpr std::int64_t moves_in_a_pass = 400;
constexpr std::int64_t min_pass_steps = 200'000;
constexpr std::int64_t max_pass_steps = 3'000'000;
// A game that takes fewer for a move has too few helpers for the first pass to matter.
constexpr std::int64_t steps_of_a_slow_move = 500;

bool has_helpers_with_arguments(const Program& program) {
  return std::ranges::any_of(program.in_use(), [&](RelationId id) {
    const Relation& relation = program[id];
    return is_derived(relation.kind) && relation.dynamic && relation.columns.size() > 1;
  });
}

}  // namespace

std::optional<double> tune(Program& program, std::span<const Value> agents) {
  const Playouts playouts = play_at_random(program, agents);
  const std::int64_t steps_of_a_move = playouts.steps / (1 + std::ssize(playouts.moves));
  const std::int64_t steps =
      std::clamp(moves_in_a_pass * steps_of_a_move, min_pass_steps, max_pass_steps);
  const auto cost_of = [&](Program& version) {
    return Tuner(version, agents, playouts, steps).cost_of_a_move();
  };

  // A caller's best order may need another order in its helpers, which no single change shows.
  if (steps_of_a_move > steps_of_a_slow_move && has_helpers_with_arguments(program)) {
    const std::optional<double> before = cost_of(program);
    if (!before) return std::nullopt;
    Program bold = program;
    Tuner(bold, agents, playouts, steps, estimated_ordering(program)).run();
    if (cost_of(bold).value_or(*before) < *before) program = std::move(bold);
  }
  Tuner tuner(program, agents, playouts, steps);
  tuner.run();
  return tuner.cost_of_a_move();
}

}  // namespace gdlz::encode::compact
