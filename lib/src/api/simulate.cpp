#include "gdlz/simulate.hpp"

#include "api/results.hpp"
#include "simulate/simulate.hpp"

namespace gdlz {
namespace {

template <class Rules>
Result<Simulation> simulate_rules(const Rules& rules, const SimulateOptions& options,
                                  const Limits& limits, const Progress& progress) {
  return api::to_result<Simulation>([&](Diagnostics& /*warnings*/) {
    const simulate::Statistics statistics =
        simulate::simulate(rules, {options.plays, options.seed, options.threads, limits, progress});
    Simulation simulation{.plays = statistics.plays,
                          .text = simulate::to_text(statistics),
                          .json = simulate::to_json(statistics)};
    for (const simulate::AgentTally& agent : statistics.agents) {
      const auto [mean, margin] = simulate::estimate(agent.scores);
      simulation.agents.push_back({agent.name, mean, margin, agent.wins});
    }
    return simulation;
  });
}

}  // namespace

Result<Simulation> simulate_plays(const Game& game, const SimulateOptions& options,
                                  const Progress& progress) {
  return simulate_rules(game.details(), options, game.limits(), progress);
}

Result<Simulation> simulate_plays(const Rulesheet& rulesheet, const SimulateOptions& options,
                                  const Progress& progress) {
  return simulate_rules(rulesheet.source(), options, rulesheet.limits(), progress);
}

}  // namespace gdlz
