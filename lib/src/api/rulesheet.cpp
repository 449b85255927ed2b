#include "gdlz/rulesheet.hpp"

#include <algorithm>
#include <filesystem>

#include "api/options.hpp"
#include "api/results.hpp"
#include "source/unicode.hpp"

namespace gdlz {

Rulesheet::Rulesheet(SourcePtr source, const Limits& limits)
    : source_(std::move(source)), limits_(limits) {}

Result<Rulesheet> read_rulesheet(const Input& input, const Limits& limits) {
  return api::to_result<Rulesheet>(
      [&](Diagnostics& /*warnings*/) { return Rulesheet(api::to_source(input, limits), limits); });
}

const std::vector<std::string>& rulesheet_extensions() {
  static const std::vector<std::string> extensions = {".kif", ".gdl"};
  return extensions;
}

bool is_rulesheet(const Input& input, const Limits& limits) {
  const std::string extension = lower_case(std::filesystem::path(input.name).extension().string());
  if (std::ranges::count(rulesheet_extensions(), extension) > 0) return true;
  if (extension == ".gdlz") return false;
  const Result<Rulesheet> rulesheet = read_rulesheet(input, limits);
  if (!rulesheet) return false;
  // A game starts with a comment of its own kind, or with a declaration.
  const std::string& text = rulesheet->source()->text();
  const std::size_t first = text.find_first_not_of(" \t\n\f");
  return first != std::string::npos && (text[first] == '(' || text[first] == ';');
}

}  // namespace gdlz
