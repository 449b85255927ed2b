#include "explore/machine/shape.hpp"

#include <algorithm>
#include <limits>

namespace gdlz::explore {

using game::Op;

double Shapes::weight(const game::Expr& expr) {
  if (expr.args.empty()) return 1;
  if (const auto known = weights_.find(&expr); known != weights_.end()) return known->second;
  double total = 1;
  for (const game::ExprPtr& arg : expr.args) total += weight(*arg);
  double unrolled = total;
  for (const game::Binder& binder : expr.binders) unrolled *= known_size(binder.set);
  return weights_[&expr] = unrolled <= most_unrolled ? std::max(unrolled, 1.0) : total;
}

bool Shapes::has_prime(const game::Expr& expr) {
  if (expr.primed || !expr.reads.future) return expr.primed;
  if (const auto known = primes_.find(&expr); known != primes_.end()) return known->second;
  primes_[&expr] = false;  // for a recursive call
  const bool found = (expr.op == Op::call && has_prime(*game_.definitions[expr.id].body)) ||
                     std::any_of(expr.args.begin(), expr.args.end(),
                                 [&](const game::ExprPtr& arg) { return has_prime(*arg); });
  return primes_[&expr] = found;
}

double known_size(const game::SetExpr& set) {
  return set.kind == game::SetExpr::Kind::constant ? static_cast<double>(set.constant.size())
                                                   : std::numeric_limits<double>::infinity();
}

bool binds(std::span<const game::Binder> binders, game::LocalId local) {
  return std::any_of(binders.begin(), binders.end(), [&](const game::Binder& binder) {
    return std::find(binder.locals.begin(), binder.locals.end(), local) != binder.locals.end();
  });
}

bool invites_matching(const game::Expr& expr, std::span<const game::Binder> binders) {
  const auto reads_binders = [&](const game::Expr& part) {
    return std::any_of(part.free_locals.begin(), part.free_locals.end(),
                       [&](game::LocalId local) { return binds(binders, local); });
  };
  if (!expr.reads.any() || !reads_binders(expr)) return false;
  if (expr.op == Op::does || expr.op == Op::legal || expr.op == Op::sees || expr.op == Op::call)
    return true;
  const bool compares = expr.op >= Op::values_are && expr.op <= Op::member;
  return std::any_of(expr.args.begin(), expr.args.end(), [&](const game::ExprPtr& arg) {
    return (compares && !arg->reads.any() && reads_binders(*arg)) ||
           invites_matching(*arg, binders);
  });
}

}  // namespace gdlz::explore
