#include "encode/compact/tuning/forecast.hpp"

#include <fmt/format.h>

#include <cmath>

#include "encode/compact/tuning/workload.hpp"

namespace gdlz::encode::compact {

NetworkEstimate estimate_network(const Program& program, const Playouts& playouts) {
  Network network(program);
  NetworkEstimate estimate{.components = network.total().components};
  std::map<std::uint32_t, double> by_origin;
  for (const RelationId id : program.in_use()) {
    for (const Rule& rule : program[id].rules) {
      const double sum = by_origin[rule.origin] += network.cost_of(rule).components;
      if (sum <= estimate.costliest_components) continue;
      estimate.costliest_components = sum;
      estimate.costliest_origin = rule.origin;
    }
  }

  // Where not even the first choice can be listed in a short time, every move is taken as legal.
  const bool was_played = playouts.widest_choice > 0;
  estimate.widest_choice = playouts.widest_choice;
  double most = 0;
  for (const RelationId id : program.in_use(RelationKind::legal)) {
    const Relation& legal = program[id];
    if (legal.rules.empty()) continue;
    const auto seen = playouts.most_answers.find(id);
    double moves = seen == playouts.most_answers.end() ? 0 : seen->second;
    if (!was_played) {
      moves = network.sentences(id) / std::max<double>(legal.columns[0].size(), 1);
      estimate.widest_choice += moves;
    }
    if (moves > most) estimate.widest_origin = legal.rules[0].origin;
    most = std::max(most, moves);
  }
  return estimate;
}

Costs estimate_costs(const Program& program) {
  const Playouts playouts = play_at_random(program);
  Prover prover(program, Thresholds::max_tuning_steps);
  return {Workload(program, playouts, prover).cost_of_a_move(), Network(program, playouts).total()};
}

double loss(const NetworkCost& before, const NetworkCost& after, const Thresholds& thresholds) {
  const auto growth = [](double from, double to) {
    return std::log(std::max(to, 1.0) / std::max(from, 1.0));
  };
  return thresholds.weight_of_events * growth(before.events, after.events) +
         thresholds.weight_of_components * growth(before.components, after.components);
}

std::string describe_costs(const Program& program) {
  const auto [cost, network] = estimate_costs(program);
  if (cost == 0) return fmt::format("{:.0f} components", network.components);
  return fmt::format("{:.0f} components; a move costs {:.0f} events, or {:.0f} in a prover",
                     network.components, network.events, cost);
}

}  // namespace gdlz::encode::compact
