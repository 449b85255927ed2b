#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "explore/play.hpp"
#include "solve/solve.hpp"
#include "source/messages.hpp"

namespace gdlz::solve {
namespace {

using Json = nlohmann::ordered_json;

// Averages gather rounding errors far below this.
Json score_json(double score) {
  const double rounded = std::round(score * 1e9) / 1e9;
  return rounded == std::floor(rounded) ? Json(static_cast<int>(rounded)) : Json(rounded);
}

std::string play_heading(const game::Game& game, const Solution& solution) {
  const std::string moves = counted(solution.play.size(), "move");
  if (solution.scores.empty()) return fmt::format("The first {} of the best play found", moves);
  std::vector<std::string> scores;
  for (std::size_t agent = 0; agent < game.agents.size(); ++agent)
    scores.push_back(
        fmt::format("{} gets {}", show(game, game.agents[agent]), solution.scores[agent]));
  return fmt::format("{}, of {}, in which {}",
                     solution.exact() ? "A best play" : "The best play found", moves,
                     fmt::join(scores, ", "));
}

}  // namespace

std::string to_text(const game::Game& game, const Solution& solution) {
  const char* const failure = solution.interrupted
                                  ? "not solved (stopped)"
                                  : "not solved; a larger --max-states searches on";
  std::string text =
      fmt::format("{}: {}\n", game.source->name(), solution.exact() ? "solved" : failure);
  for (std::size_t agent = 0; agent < game.agents.size(); ++agent) {
    const Bounds value = solution.values[agent];
    text +=
        fmt::format("  {} can make sure of {}{:.6g}{}\n", show(game, game.agents[agent]),
                    game.chance ? "an expected " : "", value.low,
                    value.meet() ? "" : fmt::format(", and perhaps of up to {:.6g}", value.high));
  }
  if (solution.play.empty()) return text;
  return fmt::format("{}// {}:\n{}", text, play_heading(game, solution),
                     explore::write_play(game, solution.play));
}

std::string to_json(const game::Game& game, const Solution& solution) {
  Json all = {
      {"values", Json::object()},       {"exact", solution.exact()}, {"bounds", Json::object()},
      {"play", Json::array()},          {"scores", nullptr},         {"states", solution.states},
      {"stopped", solution.interrupted}};
  for (std::size_t agent = 0; agent < game.agents.size(); ++agent) {
    const std::string name = show(game, game.agents[agent]);
    const Bounds value = solution.values[agent];
    all["values"][name] = score_json(value.low);
    all["bounds"][name] = {{"low", score_json(value.low)}, {"high", score_json(value.high)}};
    if (!solution.scores.empty()) all["scores"][name] = solution.scores[agent];
  }
  for (const explore::JointMove& joint : solution.play)
    all["play"].push_back(explore::show(game, joint));
  return all.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace gdlz::solve
