#include "gdlz/rulesheet.hpp"

#include <algorithm>
#include <filesystem>

#include "api/check.hpp"
#include "api/options.hpp"
#include "api/results.hpp"
#include "explore/describe.hpp"
#include "gdl/read.hpp"
#include "lint/check.hpp"
#include "source/unicode.hpp"

namespace gdlz {
namespace {

// JSON has one text for each warning, so that takes in the place and the hint.
Diagnostics spelled_out(Diagnostics warnings) {
  for (Diagnostic& each : warnings) {
    if (each.source) each.message.insert(0, each.source->line_name(each.span.begin) + ": ");
    if (!each.hint.empty()) each.message.append("; ").append(each.hint);
  }
  return warnings;
}

}  // namespace

Rulesheet::Rulesheet(SourcePtr source, const Limits& limits)
    : source_(std::move(source)), limits_(limits) {}

Result<Rulesheet> read_rulesheet(const Input& input, const Limits& limits) {
  return api::to_result<Rulesheet>(
      [&](Diagnostics& /*warnings*/) { return Rulesheet(api::to_source(input, limits), limits); });
}

Result<Verdict> Rulesheet::check(const CheckOptions& options, const Progress& progress) const {
  return api::run_check(*this, options, progress, lint::check);
}

Result<Verdict> api::run_check(const Rulesheet& rulesheet, const CheckOptions& options,
                               const Progress& progress, const RulesheetChecker& checker) {
  return api::to_result<Verdict>([&](Diagnostics& warnings) {
    if (options.formula) {
      throw Error(Error::Kind::usage, "a formula is about a GDLZ game, and this is a rulesheet",
                  "`gdlz import` makes a game of it");
    }
    verify::Options search = lint::check_options(rulesheet.limits());
    search.seed = options.seed;
    search.progress = progress;
    if (options.unhurried) search.search_steps = UINT64_MAX;
    auto [game, result] = checker(rulesheet.source(), search, warnings);
    warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
    result.warnings = spelled_out(warnings);
    Verdict verdict = api::to_verdict(game, result);
    verdict.description = options.format == CheckOptions::Format::json
                              ? explore::to_json(game, result)
                              : explore::to_text(game, result);
    return verdict;
  });
}

const std::vector<std::string>& rulesheet_extensions() {
  static const std::vector<std::string> extensions = {".kif", ".gdl", ".hrf"};
  return extensions;
}

bool is_rulesheet(const Input& input, const Limits& limits) {
  const std::string extension = lower_case(std::filesystem::path(input.name).extension().string());
  if (std::ranges::count(rulesheet_extensions(), extension) > 0) return true;
  if (extension == ".gdlz") return false;
  // The caller decodes the whole text, so here its start should do. Only infix GDL can need more,
  // and its lines do not end in `;`.
  constexpr std::size_t start_bytes = 4096;
  Result<Rulesheet> text = read_rulesheet({input.name, input.bytes.substr(0, start_bytes)}, limits);
  if (text && gdl::guess_syntax(*text->source())) return true;
  if (text && text->source()->text().find(";\n") != std::string::npos) return false;
  text = read_rulesheet(input, limits);
  return text && gdl::guess_syntax(*text->source());
}

}  // namespace gdlz
