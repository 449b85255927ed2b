#include "report/table.hpp"

#include <algorithm>
#include <utility>

namespace gdlz::report {

GameRow game_row(std::string file, const Report& report) {
  return {.file = std::move(file),
          .title = report.title,
          .interval = report.interval,
          .total = report.total,
          .kif = report.kif,
          .first_stage = report.along_play() ? std::optional(report.stages.front()) : std::nullopt};
}

GameRow failed_row(std::string file, std::string error) {
  return {.file = std::move(file), .error = std::move(error)};
}

std::vector<std::string> encodings_in(std::span<const GameRow> games) {
  std::vector<std::string> names;
  for (const GameRow& game : games) {
    for (const KifSize& size : game.kif) {
      if (std::ranges::count(names, size.name) == 0) names.push_back(size.name);
    }
  }
  return names;
}

}  // namespace gdlz::report
