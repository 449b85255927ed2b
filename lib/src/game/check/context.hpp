#pragma once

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

  // What stands around the expression being checked: the binders, and the conditions of `if`s
  // that do not read the state, each with the truth value that leads here.
  std::vector<Binder> binders;
  std::vector<std::pair<ExprPtr, bool>> branches;
};

}  // namespace gdlz::game::check
