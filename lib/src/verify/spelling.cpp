#include "verify/spelling.hpp"

#include "encode/names.hpp"
#include "source/unicode.hpp"

namespace gdlz::verify {

Spelling Spelling::translated(const game::Game& game) {
  const encode::Names names(game);
  Spelling spelling;
  for (std::size_t index = 0; index < game.symbols.size(); ++index) {
    spelling.symbols.push_back(names.value(game::symbol_value(index)));
  }
  for (std::size_t id = 0; id < game.actions.size(); ++id) {
    spelling.actions.push_back(names.action(id));
  }
  for (std::size_t id = 0; id < game.percepts.size(); ++id) {
    spelling.percepts.push_back(names.percept(id));
  }
  return spelling;
}

Spelling Spelling::as_written(const game::Game& game) {
  const auto spell = [&](const std::string& name) {
    const auto found = game.spellings.find(name);
    return lower_case(found == game.spellings.end() ? name : found->second);
  };
  Spelling spelling;
  for (const std::string& symbol : game.symbols) spelling.symbols.push_back(spell(symbol));
  for (const game::Action& action : game.actions) spelling.actions.push_back(spell(action.name));
  for (const game::Percept& percept : game.percepts)
    spelling.percepts.push_back(spell(percept.name));
  return spelling;
}

void Spelling::append_text(const std::vector<std::string>& names, const explore::Move& move,
                           std::string& text) const {
  if (!move.arguments.empty()) text += '(';
  text += names[move.action];
  for (const game::Value value : move.arguments) {
    text += ' ';
    text += game::is_symbol(value) ? symbols[game::symbol_index(value)] : std::to_string(value);
  }
  if (!move.arguments.empty()) text += ')';
}

}  // namespace gdlz::verify
