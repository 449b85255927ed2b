#include "display/text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/grid.hpp"
#include "source/unicode.hpp"

namespace gdlz::display {
namespace {

using TextRow = std::vector<std::string>;

std::string spaces_for(const std::string& text, std::size_t width) {
  return std::string(width - std::min(width, display_width(text)), ' ');
}

std::string cell_text(const Board& board, const game::State& state, std::size_t cell) {
  const auto marks = board.marks_at(state, cell);
  if (!marks) return "";
  std::string text;
  for (const Mark& mark : *marks) text += (text.empty() ? "" : "+") + mark.text;
  return text.empty() ? "." : text;
}

class StageTable {
 public:
  StageTable(const Narrator& narrator, const explore::Path& path)
      : narrator_(narrator), game_(narrator.game()), path_(path) {
    // Beyond this, a column for each variable is too wide to read.
    constexpr std::size_t most_variable_columns = 16;
    if (narrator.has_secrets()) return;
    for (const std::size_t id : narrator.scene().listed) {
      const game::Fluent& fluent = game_.fluents[id];
      if (fluent.is_prop() || columns_.size() + fluent.instances.size() > most_variable_columns) {
        listed_.push_back(id);
        continue;
      }
      for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
        columns_.emplace_back(explore::show_instance(game_, fluent, row), fluent.first_slot + row);
      }
    }
  }

  std::string text() const {
    report::Grid grid;
    const auto add_column = [&](const std::string& name) { grid.columns.push_back({name, true}); };
    add_column("stage");
    for (const auto& [name, slot] : columns_) add_column(name);
    for (const std::size_t mover : shown(game_.movers.size()))
      add_column(narrator_.name(mover) + " does");
    for (const std::size_t agent : seers()) add_column(narrator_.name(agent) + " sees");
    add_column(narrator_.has_secrets() ? "" : "holds");
    for (std::size_t stage = 0; stage < path_.states.size(); ++stage)
      grid.rows.push_back(row(stage));
    return grid_text(grid);
  }

 private:
  std::vector<std::size_t> shown(std::size_t movers) const {
    std::vector<std::size_t> all;
    for (std::size_t mover = 0; mover < movers; ++mover) {
      if (narrator_.shows(mover)) all.push_back(mover);
    }
    return all;
  }
  std::vector<std::size_t> seers() const {
    return shown(game_.percepts.empty() ? 0 : game_.agents.size());
  }

  TextRow row(std::size_t stage) const {
    const game::State& state = path_.states[stage];
    const bool is_last = stage == path_.moves.size();
    TextRow cells = {std::to_string(stage)};
    for (const auto& [name, slot] : columns_) cells.push_back(game::show(game_, state[slot]));
    for (const std::size_t mover : shown(game_.movers.size())) {
      cells.push_back(is_last ? "" : explore::show(game_, path_.moves[stage][mover]));
    }
    const TextRow seen =
        is_last ? TextRow(game_.agents.size()) : narrator_.percepts(state, path_.moves[stage]);
    for (const std::size_t agent : seers()) cells.push_back(seen[agent]);
    TextRow facts = narrator_.status(state);
    for (std::string& fact : narrator_.facts(state, listed_)) facts.push_back(std::move(fact));
    cells.push_back(with_commas(facts));
    return cells;
  }

  const Narrator& narrator_;
  const game::Game& game_;
  const explore::Path& path_;
  std::vector<std::pair<std::string, std::size_t>> columns_;  // a variable's name and slot
  std::vector<std::size_t> listed_;                           // the fluents with no column
};

}  // namespace

std::string board_text(const Board& board, const game::State& state) {
  // The last row names the columns, and the first column the rows.
  std::vector<TextRow> rows;
  for (const Value y : board.rows) {
    TextRow& row = rows.emplace_back(TextRow{std::to_string(y)});
    for (std::size_t x = 0; x < board.columns.size(); ++x) {
      row.push_back(cell_text(board, state, (rows.size() - 1) * board.columns.size() + x));
    }
  }
  rows.push_back({board.row_name + '/' + board.column_name});
  for (const Value x : board.columns) rows.back().push_back(std::to_string(x));
  std::size_t margin = 0;
  std::size_t width = 0;
  std::size_t mark_width = 0;
  for (const TextRow& row : rows) {
    margin = std::max(margin, display_width(row[0]));
    for (std::size_t x = 1; x < row.size(); ++x) width = std::max(width, display_width(row[x]));
  }
  for (const Mark& mark : board.legend) mark_width = std::max(mark_width, display_width(mark.text));
  rows.resize(std::max(rows.size(), board.legend.size()), TextRow(board.columns.size() + 1));

  std::string text;
  for (std::size_t y = 0; y < rows.size(); ++y) {
    text += spaces_for(rows[y][0], margin + 2) + rows[y][0] + ' ';
    for (std::size_t x = 1; x < rows[y].size(); ++x) {
      text += spaces_for(rows[y][x], width + 1) + rows[y][x];
    }
    if (y < board.legend.size()) {
      const Mark& mark = board.legend[y];
      text += spaces_for(mark.text, mark_width + 5) + mark.text + ": " + mark.meaning;
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string play_text(const Narrator& narrator, const explore::Path& path) {
  std::string text = StageTable(narrator, path).text();
  const std::vector<Board>& boards = narrator.scene().boards;
  std::string drawn;
  for (std::size_t stage = 0; stage < path.states.size() && !narrator.has_secrets(); ++stage) {
    std::string now;
    for (const Board& board : boards)
      now += (now.empty() ? "" : "\n") + board_text(board, path.states[stage]);
    if (now != drawn) text += fmt::format("\nstage {}:\n{}", stage, now);
    drawn = std::move(now);
  }
  if (!drawn.empty()) text += '\n';
  for (const std::string& line : narrator.standing(path.states.back())) text += line + '\n';
  return text;
}

}  // namespace gdlz::display
