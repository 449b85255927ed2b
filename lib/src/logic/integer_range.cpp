#include "logic/integer_range.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "game/bounds.hpp"
#include "game/constant.hpp"
#include "logic/work.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::logic {
namespace {

// Past this many sets to look at, an action's parameters get the hull that interval analysis gives.
constexpr std::uint64_t most_parameter_sets = 20'000;

bool is_read_by(const game::Binder& binder, std::span<const game::Binder> later) {
  const auto reads = [&](const game::ExprPtr& item) {
    return std::ranges::find_first_of(item->free_locals, binder.locals) != item->free_locals.end();
  };
  return std::ranges::any_of(later, [&](const game::Binder& other) {
    return std::ranges::any_of(other.set.items, reads);
  });
}

class ParameterHull {
 public:
  explicit ParameterHull(const game::Game& game) : game_(game), constants_(game) {}

  Interval of(const game::Action& action) {
    hull_ = game::no_values;
    work_.allow(most_parameter_sets);
    try {
      visit(action.binders);
    } catch (const OutOfWork&) {
      game::BoundsAnalysis analysis(game_);
      for (const game::LocalId local : action.parameters) include(local, analysis.of_local(local));
    }
    return hull_;
  }

 private:
  void include(game::LocalId local, const game::Bounds& bounds) {
    if (game_.locals[local].type == game::Type::integer)
      hull_ = hull_.join({bounds.low, bounds.high});
  }

  // Returns whether the binders have an instance.
  bool visit(std::span<const game::Binder> binders) {
    if (binders.empty()) return true;
    work_.spend(1);
    const game::Binder& binder = binders.front();
    const game::Set set = constants_.set(binder.set);
    if (!is_read_by(binder, binders.subspan(1))) {
      if (set.empty() || !visit(binders.subspan(1))) return false;
      for (std::size_t i = 0; i < set.width(); ++i) include(binder.locals[i], bounds_of(set, i));
      return true;
    }
    bool any = false;
    for (std::uint64_t row = 0; row < set.size(); ++row) {
      constants_.bind(binder, set, row);
      if (!visit(binders.subspan(1))) continue;
      any = true;
      for (const game::LocalId local : binder.locals) {
        include(local, {.low = constants_[local], .high = constants_[local]});
      }
    }
    return any;
  }

  const game::Game& game_;
  game::Constants constants_;
  Work work_;
  Interval hull_;
};

}  // namespace

Interval interval_of(const game::Game& game) {
  Interval interval = game::no_values;
  const auto include = [&](const game::Set& set) {
    if (!set.empty()) interval = interval.join({set.min(), set.max()});
  };
  if (game.bounds) include(*game.bounds);
  for (const game::Fluent& fluent : game.fluents) {
    if (fluent.is_unbounded()) {
      throw Error(Error::Kind::input, game.source, fluent.span,
                  fmt::format("variable '{}' is unbounded", fluent.name),
                  "give it a range, or use --bounds");
    }
    if (fluent.type == game::Type::integer) std::ranges::for_each(fluent.ranges, include);
  }
  ParameterHull parameters(game);
  for (const game::Action& action : game.actions) interval = interval.join(parameters.of(action));
  return interval;
}

}  // namespace gdlz::logic
