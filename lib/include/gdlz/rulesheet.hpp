#pragma once

#include <memory>
#include <string>
#include <vector>

#include "gdlz/check.hpp"
#include "gdlz/input.hpp"
#include "gdlz/progress.hpp"
#include "gdlz/report.hpp"
#include "gdlz/result.hpp"
#include "gdlz/verify.hpp"

namespace gdlz {

class Source;

struct ImportOptions {
  // Runs the game beside the rulesheet for a short while. A difference is an internal error.
  bool check = true;
};

struct Import {
  std::string text;                    // a whole .gdlz file
  std::vector<std::string> renamings;  // such as "the fluent 'score' is now 'score_'"
};

// The text of a game in GDL, as KIF or infix. Mistakes in it are reported by the call that meets
// them.
class Rulesheet {
 public:
  // A breach of GDL's static rules is an error. Slips, and what would trouble a player, are
  // warnings. Then it is searched for the faults stuck, score and endless. It takes no formula.
  Result<Verdict> check(const CheckOptions& options = {}, const Progress& progress = {}) const;

  Result<Census> census(const CensusOptions& options, const Progress& progress = {}) const;

  // The same game in GDLZ.
  Result<Import> to_gdlz(const ImportOptions& options = {}) const;

  // On its import, with its own size beside those of the encodings.
  Result<Report> report(const ReportOptions& options = {}, const ParseOptions& parse = {}) const;

  const Limits& limits() const { return limits_; }

  // For the library: the header of this type is not installed.
  const std::shared_ptr<const Source>& source() const { return source_; }

 private:
  friend Result<Rulesheet> read_rulesheet(const Input& input, const Limits& limits);
  Rulesheet(std::shared_ptr<const Source> source, const Limits& limits);

  std::shared_ptr<const Source> source_;
  Limits limits_;
};

Result<Rulesheet> read_rulesheet(const Input& input, const Limits& limits = {});

// In lower case, each with its dot.
const std::vector<std::string>& rulesheet_extensions();

// Whether it is GDL and not GDLZ: by the extension of its name, or else by how its text starts.
bool is_rulesheet(const Input& input, const Limits& limits = {});

}  // namespace gdlz
