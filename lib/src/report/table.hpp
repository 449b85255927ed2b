#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "report/report.hpp"

namespace gdlz::report {

// One game of many. It keeps neither the source nor the rules' rows, so that a batch stays small.
struct GameRow {
  std::string file;
  std::string error;  // empty unless the game failed
  std::string title;
  game::Interval interval;
  std::optional<logic::Growth> total;
  std::vector<KifSize> kif;
  std::optional<logic::Size> first_stage;  // along a play
};

GameRow game_row(std::string file, const Report& report);
GameRow failed_row(std::string file, std::string error);

// The names of the KIF files that any of the games has, in the order met.
std::vector<std::string> encodings_in(std::span<const GameRow> games);

std::string to_text(std::span<const GameRow> games);
std::string to_json(std::span<const GameRow> games);
std::string to_csv(std::span<const GameRow> games);
std::string to_html(std::span<const GameRow> games);
std::string to_latex(std::span<const GameRow> games);

}  // namespace gdlz::report
