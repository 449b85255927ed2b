#include "display/narrator.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gdlz::display {

std::string with_commas(const std::vector<std::string>& items) {
  return fmt::format("{}", fmt::join(items, ", "));
}

Narrator::Narrator(explore::Model& model, const std::optional<std::string>& viewer)
    : model_(model), scene_(model.game()) {
  if (!viewer) return;
  std::vector<std::string> agents;
  agents.reserve(game().agents.size());
  for (std::size_t agent = 0; agent < game().agents.size(); ++agent) agents.push_back(name(agent));
  viewer_ = std::ranges::find(agents, *viewer) - agents.begin();
  if (viewer_ == agents.size()) {
    throw Error(Error::Kind::usage, fmt::format("the game has no agent '{}'", *viewer),
                "its agents are " + with_commas(agents));
  }
}

std::vector<std::string> Narrator::facts(const game::State& state,
                                         const std::vector<std::size_t>& fluents) const {
  std::vector<std::string> all;
  if (has_secrets()) return all;
  for (const std::size_t id : fluents) explore::list_facts(game(), game().fluents[id], state, all);
  return all;
}

std::vector<std::string> Narrator::status(const game::State& state) const {
  std::vector<std::string> all;
  if (has_secrets()) return all;
  if (state == game().initial) all.emplace_back("initial");
  if (model_.terminal(state)) all.emplace_back("terminal");
  for (std::size_t agent = 0; agent < game().agents.size(); ++agent) {
    if (model_.wins(state, agent)) all.push_back(fmt::format("wins({})", name(agent)));
  }
  return all;
}

std::vector<std::string> Narrator::percepts(const game::State& state,
                                            const explore::JointMove& joint) const {
  std::vector<std::string> texts;
  if (game().percepts.empty()) return texts;
  std::vector<explore::Percepts> seen;
  model_.percepts(state, joint, seen);
  for (std::size_t agent = 0; agent < game().agents.size(); ++agent) {
    std::vector<std::string> own;
    for (const explore::Move& each : seen[agent])
      own.push_back(explore::show_percept(game(), each));
    texts.push_back(own.empty() ? "nothing" : with_commas(own));
  }
  return texts;
}

std::string Narrator::ending(const game::State& state) const {
  std::vector<int> goals;
  if (const auto fault = model_.goals(state, goals))
    return "the game is over, but " + fault->message;
  std::vector<std::string> shares;
  for (std::size_t agent = 0; agent < game().agents.size(); ++agent) {
    if (shows(agent)) shares.push_back(fmt::format("{} gets {}", name(agent), goals[agent]));
  }
  return "the game is over: " + with_commas(shares);
}

std::vector<std::string> Narrator::standing(const game::State& state) const {
  if (model_.terminal(state)) return {ending(state)};
  std::vector<std::string> lines = {"the game is not over"};
  for (std::size_t mover = 0; mover < game().movers.size(); ++mover) {
    if (shows(mover)) lines.push_back("  " + explore::show_legal(model_, state, mover));
  }
  return lines;
}

}  // namespace gdlz::display
