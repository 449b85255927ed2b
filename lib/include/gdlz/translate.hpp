#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gdlz/check.hpp"
#include "gdlz/input.hpp"
#include "gdlz/report.hpp"

namespace gdlz {

struct TranslateOptions {
  enum class Encoding { compact, expand, paper };
  // `latex` is the formulas, and `dot` the model as a graph for Graphviz. `infix` is the
  // rulesheet in infix GDL.
  enum class Emit { kif, formulas, model, dot, latex, infix };
  enum class Tune { both, prover, network };
  enum class Measure { none, quick, full };  // `quick` settles for bounds after about 20 ms

  Encoding encoding = Encoding::compact;
  Emit emit = Emit::kif;
  // Before writing KIF, search for faults for about 50 ms and refuse a game that has one.
  bool check = true;
  // Translate along this complete play, and check it alone. `encoding` then has no effect.
  std::optional<Input> play = {};
  Measure measure = Measure::none;
  // If given, gets the text in pieces, so that a large one is never held whole.
  std::function<void(std::string_view)> sink = {};
  // Names from compact_passes(). Leaving out a pass does not change the game.
  std::vector<std::string> skip_passes = {};
  std::vector<std::string> dump_after = {};
  // Translate this formula over the game's signature, in place of the rules. It has no KIF.
  std::optional<std::string> formula = {};
  std::uint64_t max_subformulas = default_max_subformulas;  // as in ReportOptions
  bool for_server = false;  // with KIF, also give what a game server shows
  // The kind of player that the compact encoding is made fast in. The others take no notice.
  Tune tune = Tune::both;
};

struct Translation {
  std::string text;         // empty if there was a sink
  std::uint64_t rules = 0;  // of the KIF: those with a body
  std::uint64_t facts = 0;
  std::uint64_t bytes = 0;
  std::optional<Verdict> verdict;  // if the game was searched for faults
  std::optional<Report> report;    // if it was measured
  std::string dump;                // the program after each pass in `dump_after`
  // If `for_server`: the file's first comment, and XSLT that draws a state in ggp-base's match XML.
  std::string description;
  std::string stylesheet;
};

struct PassInfo {
  std::string name;
  std::string purpose;
  bool required = false;  // it cannot be skipped
};

// The passes of the compact encoding, in the order in which they first run.
std::vector<PassInfo> compact_passes();

}  // namespace gdlz
