// Forms that are written out for each binding: `min` and `max` over binders, and comprehensions.

#include <algorithm>
#include <map>
#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/substitute.hpp"
#include "game/check/values.hpp"

namespace gdlz::game::check {
namespace {

std::uint64_t size_of(const Expr& expr) {
  std::uint64_t size = 1;
  for (const ExprPtr& arg : expr.args) size += size_of(*arg);
  const auto add_set = [&](const SetExpr& set) {
    for (const ExprPtr& item : set.items) size += size_of(*item);
  };
  for (const Binder& binder : expr.binders) add_set(binder.set);
  if (expr.set) add_set(*expr.set);
  return size;
}

// The bindings that some binders may have, whatever the state and the names around them are.
class Bindings {
 public:
  Bindings(Context& context, const Bound& bound, Span span)
      : context_(context), binders_(bound.binders()), locals_(locals_of(binders_)), span_(span) {
    const std::vector<Binder> outer = binders_read();
    std::vector<ExprPtr> guards;
    for (const Binder& binder : binders_) {
      if (outer.empty() || binder.set.kind == SetExpr::Kind::constant) continue;
      guards.push_back(make_member(context.game, binder.locals, binder.set, binder.set.span));
    }
    std::vector<ExprPtr> filters;
    for (const ExprPtr& condition : bound.conditions()) {
      (is_decided(*condition) ? filters : guards).push_back(condition);
    }
    if (!guards.empty()) guard_ = make_junction(context.game, Op::conjunction, guards, span);
    list(outer, *make_junction(context.game, Op::conjunction, filters, span));
  }

  const Set& rows() const { return rows_; }
  const std::vector<LocalId>& locals() const { return locals_; }
  // What must hold besides for a row to be a binding; may be null.
  const ExprPtr& guard() const { return guard_; }

  // Each of `terms` under each row.
  std::vector<ExprPtr> instances(const std::vector<ExprPtr>& terms) {
    for (const ExprPtr& term : terms)
      context_.nodes_unrolled += rows_.size() * (size_of(*term) + 1);
    if (context_.nodes_unrolled > context_.limits.max_instances) {
      throw limit_error(context_.problems.source(), span_,
                        "the size of this, written out for each binding,",
                        context_.limits.max_instances, "--max-instances");
    }
    std::vector<ExprPtr> all;
    Substitution substitution(context_);
    for (std::uint64_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t i = 0; i < locals_.size(); ++i) {
        substitution.replace(locals_[i], make_literal(rows_.at(row, i), span_));
      }
      for (const ExprPtr& term : terms) all.push_back(substitution.copy(term));
    }
    return all;
  }

 private:
  bool is_decided(const Expr& condition) const {
    return !condition.reads.any() && std::ranges::all_of(condition.free_locals, [&](LocalId local) {
      return std::ranges::find(locals_, local) != locals_.end();
    });
  }

  // The binders around these whose names the sets need.
  std::vector<Binder> binders_read() const {
    std::vector<LocalId> read;
    for (const Binder& binder : binders_)
      std::ranges::copy(locals_of(binder.set), std::back_inserter(read));
    std::vector<Binder> needed;
    const auto outer = std::span(context_.binders).first(context_.binders.size() - binders_.size());
    for (const Binder* binder : binders_for(outer, read)) needed.push_back(*binder);
    return needed;
  }

  void list(std::vector<Binder> all, const Expr& filter) {
    if (all.empty()) {
      rows_ = bindings_where(context_, binders_, filter);
      return;
    }
    all.insert(all.end(), binders_.begin(), binders_.end());
    Constants& constants = context_.constants;
    std::map<std::vector<Value>, std::vector<Value>> in_order;
    constants.for_each_within_limit(all, span_, [&] {
      if (!constants.holds(filter)) return true;
      std::vector<Value> row;
      std::vector<Value> rank;
      for (const Binder& binder : binders_) {
        for (const LocalId local : binder.locals) row.push_back(constants[local]);
        const auto own = std::span(row).last(binder.locals.size());
        if (binder.set.kind == SetExpr::Kind::constant) {
          rank.push_back(static_cast<Value>(binder.set.constant.find(own).value_or(0)));
        } else {
          rank.insert(rank.end(), own.begin(), own.end());
        }
      }
      in_order.try_emplace(std::move(rank), std::move(row));
      return true;
    });
    std::vector<Value> cells;
    for (const auto& [rank, row] : in_order) cells.insert(cells.end(), row.begin(), row.end());
    rows_ = Set::of(locals_.size(), std::move(cells));
  }

  Context& context_;
  std::vector<Binder> binders_;
  std::vector<LocalId> locals_;
  Span span_;
  ExprPtr guard_;
  Set rows_;
};

ExprPtr balanced(Context& context, Op op, std::span<const ExprPtr> terms, Span span) {
  if (terms.size() == 1) return terms[0];
  const std::size_t half = terms.size() / 2;
  return make(context, {.op = op,
                        .type = Type::integer,
                        .span = span,
                        .args = {balanced(context, op, terms.first(half), span),
                                 balanced(context, op, terms.subspan(half), span)}});
}

// What a binding that is left out counts as: a value that beats none of the others.
ExprPtr neutral_value(Context& context, Op op, const Bound& bound, const ExprPtr& guard,
                      const ExprPtr& body) {
  const Span span = body->span;
  const Bounds bounds = context.bounds.of(*body);
  if (!bounds.unbounded) return make_literal(op == Op::min ? bounds.high : bounds.low, span);
  const auto calculate = [&](Op step, const ExprPtr& operand, std::vector<Binder> binders = {}) {
    return make(context, {.op = step,
                          .type = Type::integer,
                          .span = span,
                          .args = {operand},
                          .binders = std::move(binders)});
  };
  const ExprPtr size =
      make_choice(context.game, guard, calculate(Op::abs, body), make_literal(0, span), span);
  const ExprPtr total = calculate(Op::sum, size, bound.binders());
  return op == Op::min ? total : calculate(Op::negate, total);
}

}  // namespace

ExprPtr extreme(Context& context, const syntax::Node& node) {
  const Game& game = context.game;
  const Op op = node.kind == syntax::Kind::minimum ? Op::min : Op::max;
  const Bound bound(context, node.binders);
  ExprPtr body = integer_operand(context, node.args[0]);
  bound.warn_of_unused();
  Bindings bindings(context, bound, node.span);
  ExprPtr undefined = make_undefined(game, node.span);
  if (bindings.rows().empty()) return undefined;
  const ExprPtr& guard = bindings.guard();
  if (!guard) return balanced(context, op, bindings.instances({body}), node.span);
  body = make_choice(game, guard, body, neutral_value(context, op, bound, guard, body), node.span);
  std::vector<ExprPtr> conditions = bound.conditions();
  const ExprPtr has_binding = make(
      context, {.op = Op::exists,
                .span = node.span,
                .args = {make_junction(game, Op::conjunction, std::move(conditions), node.span)},
                .binders = bound.binders()});
  return make_choice(game, has_binding,
                     balanced(context, op, bindings.instances({body}), node.span), undefined,
                     node.span);
}

// One that reads the names around it is a list whose rows are undefined where they are left out.
SetExpr comprehension(Context& context, const syntax::Node& node) {
  const Bound bound(context, node.binders);
  for (const ExprPtr& condition : bound.conditions()) check_constant(context, *condition, "a set");
  Bindings bindings(context, bound, node.span);
  if (!bindings.guard() || bindings.rows().empty()) return constant_set(bindings.rows(), node.span);
  std::vector<ExprPtr> row;
  for (const LocalId local : bindings.locals())
    row.push_back(make_local(context.game, local, node.span));
  row[0] = make_choice(context.game, bindings.guard(), row[0],
                       make_undefined(context.game, node.span), node.span);
  return {.kind = SetExpr::Kind::list,
          .width = row.size(),
          .items = bindings.instances(row),
          .span = node.span};
}

}  // namespace gdlz::game::check
