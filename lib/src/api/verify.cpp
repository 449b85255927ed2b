#include "verify/verify.hpp"

#include "api/options.hpp"
#include "api/results.hpp"
#include "gdlz/game.hpp"

namespace gdlz {

Result<Comparison> Game::verify(const VerifyOptions& options, const Progress& progress) const {
  return api::to_result<Comparison>([&](Diagnostics& messages) {
    const game::Game& game = *details_;
    verify::Options search{.limits = limits_,
                           .random_plays = options.random_plays,
                           .seed = options.seed,
                           .progress = progress};
    if (options.unhurried) search.search_steps = UINT64_MAX;
    const encode::Options encode{.encoding = api::to_encoding(options.encoding), .limits = limits_};
    const verify::Result result =
        options.against
            ? verify::verify_against(game, api::to_source(*options.against, limits_), search)
            : verify::verify_translation(game, verify::translation_text(game, encode), search);
    if (result.fault) messages = explore::diagnose(game, *result.fault);
    return Comparison{.agrees = result.agrees(),
                      .exhaustive = result.exhaustive,
                      .states = result.states,
                      .text = verify::verdict(result),
                      .description = verify::describe(game, result)};
  });
}

}  // namespace gdlz
