#pragma once

#include <memory>
#include <optional>
#include <span>

#include "explore/play.hpp"
#include "game/game.hpp"

namespace gdlz::explore {

// The paper's Algorithm 1: truth at a stage of a path. The game, the path and every expression
// that is asked about must outlive it. Stages count from 0 to the number of moves.
class PathEvaluator {
 public:
  PathEvaluator(const game::Game& game, const Path& path, const Limits& limits = {});
  ~PathEvaluator();

  // `locals` is indexed by LocalId, and need only cover the expression's free names.
  bool holds(const game::Expr& formula, std::size_t stage, std::span<const Value> locals = {});
  // None when the term is undefined, or reads a primed name at the last stage.
  std::optional<Value> value(const game::Expr& term, std::size_t stage,
                             std::span<const Value> locals = {});

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace gdlz::explore
