#pragma once

#include <string>
#include <vector>

#include "game/game.hpp"
#include "logic/count.hpp"
#include "logic/listing.hpp"
#include "report/network.hpp"

namespace gdlz::report {

// The size of one KIF file.
struct KifSize {
  std::string name;         // an encoding, "path", or "original" for an imported rulesheet
  std::uint64_t rules = 0;  // with a body
  std::uint64_t facts = 0;
  std::uint64_t bytes = 0;
  std::string refusal;             // why it was not built; the sizes then mean nothing
  std::optional<Network> network;  // of an encoding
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
  game::Interval interval;  // z_min..z_max, or δ_min..δ_max along a play
  logic::Growth total;
  std::vector<RuleRow> rules;
  // Along a play, the translation at each stage. `total` and `rules` take all together.
  std::vector<logic::Size> stages;
  std::vector<KifSize> kif;
  // The recursive definitions on which a Prolog player with no tabling may take exponential time.
  std::vector<std::string> slow_in_prolog;
  // The recursive definitions that the counts write out, round by round.
  std::vector<std::string> unrolled;
  // For the summary of a translation: what it wrote in place of KIF, such as "the model".
  bool is_written = false;
  std::string listing;

  bool along_play() const { return !stages.empty(); }
};

// What is asked about a game.
struct Question {
  SourcePtr formula;  // if given, it is counted in place of the rules, and no KIF is built
  SourcePtr play;     // if given, the translation is that along it
  Limits limits;
  // More subformulas than this are given as bounds.
  std::uint64_t max_subformulas = 0;
  bool is_quick = false;  // settle for bounds after about 20 ms
};

// Counts the paper's translation, and never fails for its size. With no play, all variables have
// ranges. Throws an Error if the play is not a complete one. Leaves `kif` empty.
Report measure(const game::Game& game, const logic::Description& sigma, const Question& question);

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
std::string to_latex(const Report& report);

}  // namespace gdlz::report
