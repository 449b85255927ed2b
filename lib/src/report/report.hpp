#pragma once

#include <optional>
#include <string>
#include <vector>

#include "game/game.hpp"
#include "gdl/program.hpp"
#include "logic/count.hpp"

namespace gdlz::report {

// The size of one KIF file.
struct KifSize {
  std::string name;         // "compact", "expand", "path", or "original" for an imported rulesheet
  std::uint64_t rules = 0;  // with a body
  std::uint64_t facts = 0;
  std::uint64_t bytes = 0;
  std::string refusal;  // why it was not built; the sizes then mean nothing
};

struct RuleRow {
  Span span;
  logic::Growth growth;
};

// The succinctness report on a game, on one formula, or on a play.
struct Report {
  SourcePtr source;  // what the rows' spans point into
  std::string title;
  game::Value low = 0;  // z_min..z_max, or δ_min..δ_max along a play
  game::Value high = 0;
  logic::Growth total;
  std::vector<RuleRow> rules;
  std::vector<logic::Growth> stages;  // only along a play
  std::vector<KifSize> kif;
};

// How much work counting may take, in steps: `quick` is worth about 20 ms, and `full` a second
// or two. What is not found by then is given as bounds.
enum class Effort { quick, full };

// Counts the paper's translation of a game whose variables all have ranges. Never fails for its
// size. Leaves `kif` empty.
Report measure(const game::Game& game, Effort effort);

// The same for one formula, whose spans point into `source`.
Report measure_formula(const game::Game& game, const game::ExprPtr& formula, SourcePtr source);

// The same for the translation along a complete play. Throws Error if it is not one.
Report measure_path(const game::Game& game, const SourcePtr& play, Effort effort,
                    const Limits& limits = {});

KifSize kif_size(std::string name, const gdl::Program& program, std::uint64_t bytes);

// Adds the size of each encoding that the report lacks. One that a limit refuses is marked.
void add_encodings(Report& report, const game::Game& game, const Limits& limits = {});

// Each ends with a newline.
std::string summary(const Report& report);  // a few lines
std::string to_text(const Report& report);
std::string to_json(const Report& report);
std::string to_csv(const Report& report);
std::string to_html(const Report& report);

}  // namespace gdlz::report
