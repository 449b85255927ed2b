#pragma once

#include <memory>
#include <string>
#include <vector>

#include "gdlz/check.hpp"
#include "gdlz/input.hpp"
#include "gdlz/progress.hpp"
#include "gdlz/report.hpp"
#include "gdlz/result.hpp"
#include "gdlz/translate.hpp"
#include "gdlz/verify.hpp"

namespace gdlz {

namespace game {
struct Game;
}

// A game whose names, types and rules are in order.
class Game {
 public:
  const std::string& title() const;  // may be empty
  std::vector<std::string> agents() const;

  // Searches for faults. Finding one is no failure of the call: see Verdict::faults.
  Result<Verdict> check(const Progress& progress = {}) const;
  Result<Verdict> check(const CheckOptions& options, const Progress& progress) const;

  Result<Translation> translate(const TranslateOptions& options = {}) const;

  // With the size of each encoding.
  Result<Report> report(const ReportOptions& options = {}) const;

  // Runs the game in step with its KIF. A difference is no failure of the call.
  Result<Comparison> verify(const VerifyOptions& options = {}, const Progress& progress = {}) const;

  Result<Census> census(const CensusOptions& options, const Progress& progress = {}) const;

  const Limits& limits() const { return limits_; }

  // For the library: the header of this type is not installed.
  const game::Game& details() const { return *details_; }

 private:
  friend Result<Game> parse(const Input& input, const ParseOptions& options);
  Game(game::Game details, const Limits& limits);

  std::shared_ptr<const game::Game> details_;
  Limits limits_;
};

Result<Game> parse(const Input& input, const ParseOptions& options = {});

}  // namespace gdlz
