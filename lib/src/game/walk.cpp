#include "game/walk.hpp"

namespace gdlz::game {

void for_each_part(const Expr& expr, const std::function<void(const Expr&)>& visit) {
  visit(expr);
  for (const ExprPtr& arg : expr.args) for_each_part(*arg, visit);
}

void for_each_part(const Game& game, const std::function<void(const Expr&)>& visit) {
  for (const Rule& rule : game.rules) for_each_part(*rule.formula, visit);
  for (const Definition& definition : game.definitions) for_each_part(*definition.body, visit);
}

std::vector<const Expr*> conjuncts_of(std::span<const ExprPtr> conditions) {
  std::vector<const Expr*> conjuncts;
  for (const ExprPtr& condition : conditions) {
    const std::vector<const Expr*> parts = condition->op == Op::conjunction
                                               ? conjuncts_of(condition->args)
                                               : std::vector{condition.get()};
    conjuncts.insert(conjuncts.end(), parts.begin(), parts.end());
  }
  return conjuncts;
}

}  // namespace gdlz::game
