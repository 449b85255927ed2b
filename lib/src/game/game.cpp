#include "game/game.hpp"

#include <algorithm>

namespace gdlz::game {

std::string show(const Game& game, Value value) {
  return is_symbol(value) ? game.symbols.at(symbol_index(value)) : std::to_string(value);
}

std::string show(const Game& game, const std::string& name, std::span<const Value> arguments) {
  std::string text = name;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    text += i == 0 ? "(" : ", ";
    text += show(game, arguments[i]);
  }
  return arguments.empty() ? text : text + ")";
}

bool has_score_rules(const Game& game) {
  return std::any_of(game.clauses.begin(), game.clauses.end(),
                     [](const Clause& clause) { return clause.kind == Clause::Kind::score; });
}

bool has_recursion(const Game& game) {
  return std::ranges::any_of(game.definitions, &Definition::is_recursive);
}

}  // namespace gdlz::game
