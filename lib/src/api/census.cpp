#include "verify/census.hpp"

#include "api/results.hpp"
#include "gdlz/game.hpp"
#include "gdlz/rulesheet.hpp"

namespace gdlz {
namespace {

template <class Rules>
Result<Census> take_census(const Rules& rules, const CensusOptions& options, const Limits& limits,
                           const Progress& progress) {
  return api::to_result<Census>([&](Diagnostics& /*warnings*/) {
    Census census;
    const auto add_line = [&](std::string_view line) {
      census.text += line;
      if (options.sink) options.sink(line);
    };
    census.complete =
        verify::census(rules, {options.depth, limits, progress, options.views}, add_line);
    return census;
  });
}

}  // namespace

Result<Census> Game::census(const CensusOptions& options, const Progress& progress) const {
  return take_census(*details_, options, limits_, progress);
}

Result<Census> Rulesheet::census(const CensusOptions& options, const Progress& progress) const {
  return take_census(source_, options, limits_, progress);
}

}  // namespace gdlz
