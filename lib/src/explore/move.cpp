#include "explore/move.hpp"

#include <fmt/format.h>

namespace gdlz::explore {

std::string show(const game::Game& game, const Move& move) {
  return game::show(game, game.actions[move.action].name, move.arguments);
}

std::string show(const game::Game& game, const JointMove& joint) {
  std::string text;
  for (const Move& move : joint) text += (text.empty() ? "" : ", ") + show(game, move);
  return text;
}

std::string show_percept(const game::Game& game, const Move& percept) {
  return game::show(game, game.percepts[percept.action].name, percept.arguments);
}

std::string show_instance(const game::Game& game, const game::Fluent& fluent, std::size_t row) {
  return game::show(game, fluent.name, fluent.instances.row(row));
}

void list_facts(const game::Game& game, const game::Fluent& fluent, const State& state,
                std::vector<std::string>& facts) {
  for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
    const Value value = state[fluent.first_slot + row];
    if (fluent.is_prop() && value == 0) continue;
    facts.push_back(show_instance(game, fluent, row));
    if (!fluent.is_prop()) facts.back() += " = " + game::show(game, value);
  }
}

std::string show_state(const game::Game& game, const State& state) {
  std::vector<std::string> facts;
  for (const game::Fluent& fluent : game.fluents) list_facts(game, fluent, state, facts);
  return fmt::format("{}", fmt::join(facts, ", "));
}

}  // namespace gdlz::explore
