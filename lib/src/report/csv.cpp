#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/grid.hpp"
#include "report/sweep.hpp"
#include "report/table.hpp"

namespace gdlz::report {
namespace {

std::string count_cell(const logic::Count& count) { return count.exact() ? count.low : ""; }

// The counts that may be known only by their bounds.
std::vector<std::pair<std::string, logic::Count>> bounded_counts(const logic::Growth& growth) {
  return {{"source_subformulas", growth.source.subformulas},
          {"source_atoms", growth.source.atoms},
          {"translated_subformulas", growth.translated.subformulas},
          {"translated_atoms", growth.translated.atoms},
          {"theorem_3_total", growth.theorem_3 ? growth.theorem_3->total : logic::Count{"", ""}}};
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
    error_column_ = grid_.columns.size() - 1;
    for (const auto& [key, count] : terms_of({})) grid_.columns.push_back({"theorem_3_" + key});
    for (const auto& [key, count] : bounded_counts({})) {
      grid_.columns.insert(grid_.columns.end(), {{key + "_low"}, {key + "_high"}});
    }
    grid_.columns.insert(grid_.columns.end(), {{"stage_blow_up"}, {"too_large", true}});
    for (const std::string& name : encodings_)
      grid_.columns.push_back({name + "_network_components"});
    grid_.columns.push_back({"widest_choice"});
  }

  void add(Grid::Row row, const GameRow& game) {
    if (game.total) add_figures(row, game, *game.total);
    row.resize(error_column_);
    row.push_back(game.error);
    if (game.total) add_details(row, game, *game.total);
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
        row.insert(row.end(), 3, "");
        continue;
      }
      for (const auto figure : {size->rules, size->facts, size->bytes}) {
        row.push_back(std::to_string(figure));
      }
    }
  }

  void add_details(Grid::Row& row, const GameRow& game, const logic::Growth& growth) const {
    for (const auto& [key, count] : terms_of(growth.theorem_3.value_or(logic::Theorem3{}))) {
      row.push_back(growth.theorem_3 ? count_cell(count) : "");
    }
    for (const auto& [key, count] : bounded_counts(growth))
      row.insert(row.end(), {count.low, count.high});
    row.push_back(game.first_stage ? stage_blow_up_text(growth, *game.first_stage) : "");
    std::vector<std::string> refusals;
    for (const KifSize& size : game.kif) {
      if (!size.refusal.empty()) refusals.push_back(size.name + ": " + size.refusal);
    }
    row.push_back(fmt::format("{}", fmt::join(refusals, "; ")));
    std::string widest;
    for (const std::string& name : encodings_) {
      const KifSize* size = find_kif(game.kif, name);
      const auto network = size == nullptr ? std::nullopt : size->network;
      row.push_back(network ? std::to_string(network->components) : "");
      if (network && network->widest_choice) widest = std::to_string(*network->widest_choice);
    }
    row.push_back(widest);
  }

  std::vector<std::string> encodings_;
  Grid grid_;
  std::size_t error_column_ = 0;
};

}  // namespace

std::string to_csv(const Report& report) {
  const GameRow whole = game_row(report.file, report);
  FigureGrid grid({{"file", true}, {"line"}, {"rule", true}}, encodings_in({&whole, 1}));
  grid.add({report.file, "", "total"}, whole);
  if (report.is_formula) return grid.csv();
  for (const RuleRow& rule : report.rules) {
    grid.add({file_of(rule, report), std::to_string(line_of(rule, report)), text_of(rule, report)},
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
