#include "api/check.hpp"
#include "gdlz/prove.hpp"
#include "prove/prove.hpp"

namespace gdlz {

Result<Verdict> prove_game(const Game& game, const ProveOptions& options,
                           const Progress& progress) {
  return api::run_check(game, options.check, progress,
                        [&](const game::Game& rules, explore::CheckOptions search) {
                          return prove::check(rules, std::move(search), options.method);
                        });
}

Result<Verdict> prove_game(const Rulesheet& rulesheet, const ProveOptions& options,
                           const Progress& progress) {
  return api::run_check(
      rulesheet, options.check, progress,
      [&](const SourcePtr& source, verify::Options search, Diagnostics& warnings) {
        return prove::check(source, std::move(search), options.method, warnings);
      });
}

}  // namespace gdlz
