#include "api/check.hpp"

#include "api/results.hpp"
#include "explore/describe.hpp"
#include "gdlz/game.hpp"

namespace gdlz {

Verdict api::to_verdict(const game::Game& game, const explore::CheckResult& result) {
  Verdict verdict{.exhaustive = result.exhaustive,
                  .states = result.states,
                  .text = explore::verdict(result),
                  .proved = result.proved()};
  if (result.proof) verdict.invariants = result.proof->invariants;
  if (result.formula) verdict.formula_holds = result.formula_holds();
  for (const explore::Fault& fault : result.faults) {
    verdict.faults.push_back({.kind = std::string(explore::kind_name(fault.kind)),
                              .messages = to_messages(explore::diagnose(game, fault)),
                              .play = explore::write_play(game, fault.play),
                              .other_play = explore::write_play(game, fault.other_play)});
  }
  return verdict;
}

Result<Verdict> Game::check(const Progress& progress) const { return check({}, progress); }

Result<Verdict> Game::check(const CheckOptions& options, const Progress& progress) const {
  return api::run_check(*this, options, progress, explore::check);
}

Result<Verdict> api::run_check(const Game& game, const CheckOptions& options,
                               const Progress& progress, const Checker& checker) {
  return to_result<Verdict>([&](Diagnostics& warnings) {
    const Limits& limits = game.limits();
    game::Game rules = game.details();
    if (options.formula)
      rules = explore::with_formula(rules, decode("--formula", *options.formula, limits), limits);
    explore::CheckOptions search{.limits = limits,
                                 .seed = options.seed,
                                 .progress = progress,
                                 .has_formula = options.formula.has_value()};
    if (options.unhurried) search.search_steps = UINT64_MAX / 4;
    const explore::CheckResult result = checker(rules, search);
    warnings = result.warnings;
    Verdict verdict = to_verdict(rules, result);
    verdict.description = options.format == CheckOptions::Format::json
                              ? explore::to_json(rules, result)
                              : explore::to_text(rules, result);
    return verdict;
  });
}

}  // namespace gdlz
