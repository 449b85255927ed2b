#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "game/bounds.hpp"
#include "game/check/probe.hpp"
#include "game/check/problems.hpp"
#include "game/check/scope.hpp"
#include "game/constant.hpp"

namespace gdlz::game::check {

// What the steps of the checker share.
struct Context {
  Context(Game& checked, const Limits& stated, Problems found)
      : game(checked),
        limits(stated),
        problems(std::move(found)),
        scope(checked, problems),
        constants(checked, stated),
        bounds(checked),
        probe(checked) {}

  std::string text(Span span) const { return problems.text(span); }

  Game& game;
  Limits limits;
  Problems problems;
  Scope scope;
  Constants constants;
  BoundsAnalysis bounds;
  Probe probe;

  // What stands around the expression being checked: the binders, and the conditions of `if`s and
  // `where`s that do not read the state, each with the truth value that leads here.
  std::vector<Binder> binders;
  std::vector<std::pair<ExprPtr, bool>> branches;
  std::vector<Binder> wildcards;  // one for each `_` whose atom is not finished

  std::vector<Clause> defaults;  // the `= t` of each var, as an effect on all its instances
  std::map<std::string, Value> last_item_read;  // of each list, as far as bounds tell
  std::uint64_t nodes_unrolled = 0;
};

}  // namespace gdlz::game::check
