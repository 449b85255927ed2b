#include "encode/encode.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "encode/compact/compact.hpp"
#include "encode/draft.hpp"
#include "encode/expand/expand.hpp"
#include "gdl/clean_up.hpp"
#include "gdl/validate.hpp"
#include "source/diagnostic.hpp"
#include "source/internal_error.hpp"

namespace gdlz::encode {
namespace {

void require_ranges(const game::Game& game) {
  for (const game::Fluent& fluent : game.fluents) {
    if (!fluent.is_unbounded()) continue;
    throw Error(Error::Kind::input, game.source, fluent.span,
                fmt::format("the variable '{}' has no range", fluent.name),
                fmt::format("declare it as `var {}: LOW..HIGH;`, or use --bounds", fluent.name));
  }
}

}  // namespace

gdl::Program encode(const game::Game& game, const Options& options) {
  require_ranges(game);
  Draft draft(game);
  if (options.encoding == Encoding::expand) {
    expand(draft, options.limits);
  } else {
    compact::encode(draft, options);
  }
  return finish(std::move(draft));
}

gdl::Program finish(Draft draft) {
  gdl::clean_up(draft.program);
  if (const auto findings = gdl::validate(draft.program); !findings.empty()) {
    throw InternalError(fmt::format("the translation of {} would trouble a real player: {}",
                                    draft.game.source->name(), fmt::join(findings, "; ")));
  }
  return std::move(draft.program);
}

}  // namespace gdlz::encode
