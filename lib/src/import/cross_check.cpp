#include <fmt/format.h>

#include <algorithm>

#include "import/passes.hpp"
#include "import/thresholds.hpp"
#include "source/internal_error.hpp"
#include "verify/verify.hpp"

namespace gdlz::import {

void cross_check(const game::Game& game, const SourcePtr& rulesheet, const Limits& limits,
                 Diagnostics& warnings) {
  verify::Options options{.limits = limits,
                          .search_steps = Thresholds::check_search_steps,
                          .random_steps = Thresholds::check_random_steps};
  options.limits.max_states = std::min(limits.max_states, Thresholds::check_states);
  verify::Result result;
  try {
    result = verify::verify_against(game, rulesheet, options);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
    const Diagnostic& cause = error.diagnostics().front();
    warnings.push_back({Severity::warning, rulesheet, Span{},
                        "the import was not run beside the rulesheet: " + cause.message,
                        cause.hint});
    return;
  }
  // A fault that the rulesheet has too is the author's.
  if (!result.difference && (!result.fault || result.fault_is_shared)) return;
  const std::string how = result.fault ? result.fault->message : verify::describe(game, result);
  throw InternalError(
      fmt::format("the import of {} is not the same game (--no-check writes it anyway): {}",
                  rulesheet->name(), how.substr(0, how.find_last_not_of('\n') + 1)));
}

}  // namespace gdlz::import
