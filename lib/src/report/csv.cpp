#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/grid.hpp"
#include "report/sweep.hpp"
#include "report/table.hpp"

namespace gdlz::report {
namespace {

constexpr const char* too_large = "too large";

std::string count_cell(const logic::Count& count) {
  return count.exact() ? count.low : fmt::format("{} ({})", too_large, in_full(count));
}

// A row for each game: its own first cells, then the figures.
class FigureGrid {
 public:
  FigureGrid(std::vector<Grid::Column> first, std::vector<std::string> encodings)
      : encodings_(std::move(encodings)), grid_{std::move(first)} {
    for (const char* name :
         {"z_min", "z_max", "mu", "eta", "instances", "source_subformulas", "source_atoms",
          "translated_subformulas", "translated_atoms", "estimate", "blow_up"}) {
      grid_.columns.push_back({name});
    }
    for (const std::string& name : encodings_) {
      for (const char* unit : {"_rules", "_facts", "_bytes"})
        grid_.columns.push_back({name + unit});
    }
    grid_.columns.push_back({"error", true});
  }

  void add(Grid::Row row, const GameRow& game) {
    if (game.total) add_figures(row, game, *game.total);
    row.resize(grid_.columns.size() - 1);
    row.push_back(game.error);
    grid_.rows.push_back(std::move(row));
  }

  std::string csv() const { return grid_csv(grid_); }

 private:
  void add_figures(Grid::Row& row, const GameRow& game, const logic::Growth& growth) const {
    for (const game::Value end : {game.interval.low, game.interval.high}) {
      row.push_back(game.interval.empty() ? "" : std::to_string(end));
    }
    row.push_back(std::to_string(game.interval.size()));
    for (const logic::Count& count :
         {growth.eta, growth.members, growth.source.subformulas, growth.source.atoms,
          growth.translated.subformulas, growth.translated.atoms, growth.estimate}) {
      row.push_back(count_cell(count));
    }
    row.push_back(blow_up_text(growth));
    for (const std::string& name : encodings_) {
      const KifSize* size = find_kif(game.kif, name);
      if (size == nullptr || !size->refusal.empty()) {
        row.insert(row.end(), 3, size == nullptr ? "" : too_large);
        continue;
      }
      for (const auto figure : {size->rules, size->facts, size->bytes}) {
        row.push_back(std::to_string(figure));
      }
    }
  }

  std::vector<std::string> encodings_;
  Grid grid_;
};

}  // namespace

std::string to_csv(const Report& report) {
  const GameRow whole = game_row(report.file, report);
  FigureGrid grid({{"file", true}, {"line"}, {"rule", true}}, encodings_in({&whole, 1}));
  grid.add({report.file, "", "total"}, whole);
  if (report.is_formula) return grid.csv();
  for (const RuleRow& rule : report.rules) {
    grid.add({report.file, std::to_string(line_of(rule, report)), excerpt_of(rule, report)},
             {.interval = report.interval, .total = rule.growth});
  }
  return grid.csv();
}

std::string to_csv(std::span<const GameRow> games) {
  FigureGrid grid({{"file", true}, {"title", true}, {"status"}}, encodings_in(games));
  for (const GameRow& game : games) {
    grid.add({game.file, game.title, game.total ? "ok" : "failed"}, game);
  }
  return grid.csv();
}

std::string to_csv(const Sweep& sweep) {
  FigureGrid grid({{sweep.name, !integer_values(sweep)}}, encodings_in(sweep.rows));
  for (const GameRow& row : sweep.rows) grid.add({row.file}, row);
  return grid.csv();
}

}  // namespace gdlz::report
