#include "encode/encode.hpp"

#include <fmt/format.h>

#include "encode/compact/compact.hpp"
#include "encode/draft.hpp"
#include "encode/expand/expand.hpp"
#include "encode/paper/paper.hpp"
#include "source/diagnostic.hpp"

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

std::string_view name_of(Encoding encoding) {
  return encoding == Encoding::compact  ? "compact"
         : encoding == Encoding::expand ? "expand"
                                        : "paper";
}

gdl::Program encode(const game::Game& game, const Options& options) {
  require_ranges(game);
  Draft draft(game);
  if (options.encoding == Encoding::expand) {
    expand(draft, options.limits);
  } else if (options.encoding == Encoding::paper) {
    paper::encode(draft, options.limits);
  } else {
    compact::encode(draft, options);
  }
  return finish(std::move(draft));
}

}  // namespace gdlz::encode
