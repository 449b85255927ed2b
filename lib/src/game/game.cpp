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

std::uint64_t count_integer_variables(const Game& game) {
  std::uint64_t count = 0;
  for (const Fluent& fluent : game.fluents) {
    if (fluent.type == Type::integer) count += fluent.instances.size();
  }
  return count;
}

std::vector<std::string> declared_names(const Game& game) {
  std::vector<std::string> names = game.symbols;
  for (const auto& [name, value] : game.constants) names.push_back(name);
  for (const auto& [name, set] : game.sets) names.push_back(name);
  for (const auto& [name, table] : game.tables) names.push_back(name);
  for (const List& list : game.lists) names.push_back(list.name);
  for (const Fluent& fluent : game.fluents) names.push_back(fluent.name);
  for (const Definition& definition : game.definitions) names.push_back(definition.name);
  return names;
}

}  // namespace gdlz::game
