#include "encode/compact/tuning/tune.hpp"

#include <algorithm>

#include "encode/compact/tuning/tuner.hpp"

namespace gdlz::encode::compact {
namespace {

std::vector<Value> movers_of(const Program& program) {
  Values movers;
  for (const RelationId id : program.in_use(RelationKind::legal))
    movers = unite(movers, program[id].columns[0]);
  return movers.list();
}

bool has_helpers_with_arguments(const Program& program) {
  return std::ranges::any_of(program.in_use(), [&](RelationId id) {
    const Relation& relation = program[id];
    return is_derived(relation.kind) && relation.dynamic && relation.columns.size() > 1;
  });
}

}  // namespace

std::optional<double> cost_of_play(Program& program) {
  const std::vector<Value> agents = movers_of(program);
  const Playouts playouts = play_at_random(program, agents);
  return Tuner(program, agents, playouts, Thresholds::max_tuning_steps).cost_of_a_move();
}

void tune(Program& program, const Thresholds&) {
  const std::vector<Value> agents = movers_of(program);
  const Playouts playouts = play_at_random(program, agents);
  const std::int64_t steps_of_a_move = playouts.steps / (1 + std::ssize(playouts.moves));
  const std::int64_t steps = std::clamp(Thresholds::tuning_moves * steps_of_a_move,
                                        Thresholds::min_tuning_steps, Thresholds::max_tuning_steps);
  const auto cost_of = [&](Program& version) {
    return Tuner(version, agents, playouts, steps).cost_of_a_move();
  };

  // A caller's best order may need another order in its helpers, which no single change shows.
  if (steps_of_a_move > Thresholds::slow_move_steps && has_helpers_with_arguments(program)) {
    const std::optional<double> before = cost_of(program);
    if (!before) return;
    Program bold = program;
    Tuner(bold, agents, playouts, steps, estimated_ordering(program)).run();
    if (cost_of(bold).value_or(*before) < *before) program = std::move(bold);
  }
  Tuner(program, agents, playouts, steps).run();
}

}  // namespace gdlz::encode::compact
