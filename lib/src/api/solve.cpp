#include "gdlz/solve.hpp"

#include "api/results.hpp"
#include "explore/play.hpp"
#include "solve/solve.hpp"

namespace gdlz {

Result<Solution> solve_game(const Game& game, const SolveOptions& options,
                            const Progress& progress) {
  return api::to_result<Solution>([&](Diagnostics& /*warnings*/) {
    const game::Game& rules = game.details();
    solve::Options search{.limits = game.limits(), .progress = progress};
    if (options.unhurried) search.steps = UINT64_MAX / 4;
    const solve::Solution found = solve::solve(rules, search);
    Solution solution{.exact = found.exact(),
                      .play = explore::write_play(rules, found.play),
                      .text = solve::to_text(rules, found),
                      .json = solve::to_json(rules, found)};
    for (std::size_t agent = 0; agent < rules.agents.size(); ++agent) {
      const auto [low, high] = found.values[agent];
      solution.values.push_back({game::show(rules, rules.agents[agent]), low, high});
    }
    return solution;
  });
}

}  // namespace gdlz
