#include <fmt/format.h>

#include <algorithm>

#include "explore/describe.hpp"
#include "source/unicode.hpp"

namespace gdlz::explore {
namespace {

using TableRow = std::vector<std::string>;

// Beyond this, a column for each variable is too wide to read.
constexpr std::size_t most_variable_columns = 16;

std::string joined_with_commas(const std::vector<std::string>& items) {
  return fmt::format("{}", fmt::join(items, ", "));
}

std::string aligned(const std::vector<TableRow>& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const TableRow& row : rows) {
    for (std::size_t c = 0; c < row.size(); ++c)
      widths[c] = std::max(widths[c], display_width(row[c]));
  }
  std::string text;
  for (const TableRow& row : rows) {
    for (std::size_t c = 0; c < row.size(); ++c) {
      text += row[c] + std::string(widths[c] - display_width(row[c]) + 2, ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

class StageTable {
 public:
  StageTable(Model& model, const Path& path) : model_(model), game_(model.game()), path_(path) {
    for (const game::Fluent& fluent : game_.fluents) {
      if (fluent.is_prop() || columns_.size() + fluent.instances.size() > most_variable_columns) {
        listed_.push_back(&fluent);
        continue;
      }
      for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
        columns_.emplace_back(show_instance(game_, fluent, row), fluent.first_slot + row);
      }
    }
  }

  std::string text() {
    std::vector<TableRow> rows = {{"stage"}};
    for (const auto& [name, slot] : columns_) rows[0].push_back(name);
    for (const Value agent : game_.agents) rows[0].push_back(game::show(game_, agent) + " does");
    rows[0].emplace_back("holds");
    for (std::size_t stage = 0; stage < path_.states.size(); ++stage) rows.push_back(row(stage));
    return aligned(rows);
  }

 private:
  TableRow row(std::size_t stage) {
    const State& state = path_.states[stage];
    TableRow cells = {std::to_string(stage)};
    for (const auto& [name, slot] : columns_) cells.push_back(game::show(game_, state[slot]));
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      cells.push_back(stage < path_.moves.size() ? show(game_, path_.moves[stage][agent]) : "");
    }
    cells.push_back(joined_with_commas(facts(state)));
    return cells;
  }

  std::vector<std::string> facts(const State& state) {
    std::vector<std::string> all;
    if (state == game_.initial) all.emplace_back("initial");
    if (model_.terminal(state)) all.emplace_back("terminal");
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      if (model_.wins(state, agent))
        all.push_back(game::show(game_, "wins", {&game_.agents[agent], 1}));
    }
    for (const game::Fluent* fluent : listed_) list_facts(game_, *fluent, state, all);
    return all;
  }

  Model& model_;
  const game::Game& game_;
  const Path& path_;
  std::vector<std::pair<std::string, std::size_t>> columns_;  // a variable's name and slot
  std::vector<const game::Fluent*> listed_;                   // those with no column
};

}  // namespace

std::string to_table(Model& model, const Path& path) {
  const State& last = path.states.back();
  std::string text = StageTable(model, path).text();
  if (model.terminal(last)) return text + show_ending(model, last) + '\n';
  text += "the game is not over\n";
  for (std::size_t agent = 0; agent < model.game().agents.size(); ++agent) {
    text += fmt::format("  {}\n", show_legal(model, last, agent));
  }
  return text;
}

std::string show_ending(Model& model, const State& state) {
  const game::Game& game = model.game();
  std::vector<int> goals;
  if (const auto fault = model.goals(state, goals))
    return "the game is over, but " + fault->message;
  std::vector<std::string> shares;
  for (std::size_t agent = 0; agent < goals.size(); ++agent) {
    shares.push_back(fmt::format("{} gets {}", game::show(game, game.agents[agent]), goals[agent]));
  }
  return "the game is over: " + joined_with_commas(shares);
}

}  // namespace gdlz::explore
