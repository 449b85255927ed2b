#pragma once

#include <string>
#include <vector>

#include "game/game.hpp"
#include "logic/count.hpp"
#include "logic/interval.hpp"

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
  std::string file;
  std::string title;
  SourcePtr source;  // what the rows' spans point into
  bool is_formula = false;
  logic::Interval interval;  // z_min..z_max, or δ_min..δ_max along a play
  logic::Growth total;
  std::vector<RuleRow> rules;
  // Along a play, the translation at each stage. `total` and `rules` take all together.
  std::vector<logic::Size> stages;
  std::vector<KifSize> kif;

  bool along_play() const { return !stages.empty(); }
};

// How much work counting may take, in steps: `quick` is worth about 20 ms, and `full` a second
// or two. What is not found by then is given as bounds.
enum class Effort { quick, full };

// Counts the paper's translation of a game whose variables all have ranges. Never fails for its
// size. Leaves `kif` empty.
Report measure(const game::Game& game, Effort effort);

// The same for the translation along a complete play. Throws Error if it is not one.
Report measure_path(const game::Game& game, const SourcePtr& play, Effort effort,
                    const Limits& limits = {});

// Adds the size of both encodings. One that is refused is marked.
void add_encodings(Report& report, const game::Game& game, const Limits& limits = {});

// What `gdlz report` is asked about a game.
struct Question {
  SourcePtr formula;  // if given, it is counted in place of the rules, and no KIF is built
  SourcePtr play;     // if given, the translation is that along it
  Limits limits;
};

// The full report, with the sizes of the KIF. It infers the ranges that it needs.
Report answer(game::Game game, const Question& question);

// The size of a rulesheet that someone else wrote.
KifSize original_size(const SourcePtr& rulesheet, const Limits& limits = {});

// Each ends with a newline.
std::string summary(const Report& report);  // a few lines
std::string to_text(const Report& report);
std::string to_json(const Report& report);
std::string to_csv(const Report& report);
std::string to_html(const Report& report);

}  // namespace gdlz::report
