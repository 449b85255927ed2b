#include "api/check.hpp"

#include "api/results.hpp"
#include "explore/describe.hpp"
#include "gdlz/game.hpp"

namespace gdlz {

Verdict api::to_verdict(const game::Game& game, const explore::CheckResult& result) {
  Verdict verdict{
      .exhaustive = result.exhaustive, .states = result.states, .text = explore::verdict(result)};
  for (const explore::Fault& fault : result.faults) {
    verdict.faults.push_back({.kind = std::string(explore::kind_name(fault.kind)),
                              .messages = to_messages(explore::diagnose(game, fault)),
                              .play = explore::write_play(game, fault.play)});
  }
  return verdict;
}

Result<Verdict> Game::check(const Progress& progress) const { return check({}, progress); }

Result<Verdict> Game::check(const CheckOptions& options, const Progress& progress) const {
  return api::to_result<Verdict>([&](Diagnostics& warnings) {
    explore::CheckOptions search{.limits = limits_, .seed = options.seed, .progress = progress};
    if (options.unhurried) search.search_steps = UINT64_MAX / 4;
    const explore::CheckResult result = explore::check(*details_, search);
    warnings = result.warnings;
    Verdict verdict = api::to_verdict(*details_, result);
    verdict.description = options.format == CheckOptions::Format::json
                              ? explore::to_json(*details_, result)
                              : explore::to_text(*details_, result);
    return verdict;
  });
}

}  // namespace gdlz
