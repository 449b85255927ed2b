#pragma once

#include <span>
#include <unordered_map>

#include "game/game.hpp"

namespace gdlz::explore {

// Facts about expressions that decide how they are compiled. Each is worked out once.
class Shapes {
 public:
  // The most nodes that one quantifier is unrolled into.
  static constexpr double most_unrolled = 4096;

  explicit Shapes(const game::Game& game) : game_(game) {}

  // The expression's size with its small quantifiers unrolled.
  double weight(const game::Expr& expr);
  // Whether a prime stands in it, or in a definition that it calls.
  bool has_prime(const game::Expr& expr);

 private:
  const game::Game& game_;
  std::unordered_map<const game::Expr*, double> weights_;
  std::unordered_map<const game::Expr*, bool> primes_;
};

// Infinite unless the set is a constant.
double known_size(const game::SetExpr& set);

bool binds(std::span<const game::Binder> binders, game::LocalId local);

// Whether the move, a relation or a comparison with the state could give the binders their values.
bool invites_matching(const game::Expr& expr, std::span<const game::Binder> binders);

}  // namespace gdlz::explore
