#include "logic/unroller.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "logic/evaluate.hpp"
#include "logic/walk.hpp"

// Formulas. Terms, calls and sets are in unroller_terms.cpp.
namespace gdlz::logic {

using game::Expr;
using game::Op;

Unroller::Unroller(Pool& pool, bool schema, std::function<Id(Id)> finish)
    : pool_(pool),
      finish_(std::move(finish)),
      bounds_(pool.game()),
      schemas_(pool, bounds_, schema),
      constants_(pool.game(), {.max_instances = pool.work().left()}),
      locals_(pool.game().locals.size()),
      rounds_(pool.game().definitions.size()) {}

Ids Unroller::members(const Expr& rule) {
  bounds_.bind_all(rule);
  Ids members;
  add_members(rule, members);
  return members;
}

void Unroller::add_members(const Expr& rule, Ids& members) {
  if (rule.op == Op::forall) {
    for_each(rule.binders, members, [&] { add_members(*rule.args[0], members); });
  } else {
    members.push_back(formula(rule));
  }
}

void Unroller::for_each(std::span<const game::Binder> binders, Ids& links,
                        const std::function<void()>& add_links, bool schema) {
  if (binders.empty()) return add_links();
  const game::Binder& binder = binders.front();
  const game::Set set = set_of(binder.set);
  const Id site = pool_.value(Value{binder.locals[0]});
  const auto bind = [&](std::optional<std::uint64_t> row) {
    for (std::size_t i = 0; i < binder.locals.size(); ++i) {
      const game::LocalId local = binder.locals[i];
      locals_[local] =
          row ? pool_.value(set.at(*row, i)) : schemas_.placeholder(site, domain_of(set), local);
    }
    for_each(binders.subspan(1), links, add_links, schema);
  };
  if (schema) return schemas_.repeat(site, set.size(), links, bind);
  pool_.work().for_each(set.size(), bind);
}

Id Unroller::formula(const Expr& expr) {
  switch (expr.op) {
    case Op::truth:
      return pool_.truth(expr.value != 0);
    case Op::proposition:
      return atom(expr.primed ? Kind::primed_proposition : Kind::proposition, expr.id, terms(expr));
    case Op::call:
      return atom(Kind::call, call_payload(expr.id, round_of(expr.id)), terms(expr));
    case Op::initial:
      return pool_.make(Kind::initial, {});
    case Op::terminal:
      return pool_.make(Kind::terminal, {});
    case Op::wins:
      return atom(Kind::wins, 0, terms(expr));
    case Op::legal:
      return atom(Kind::legal, expr.id, terms(expr));
    case Op::does:
      return atom(Kind::does, expr.id, terms(expr));
    case Op::sees:
      return atom(Kind::sees, expr.id, terms(expr));
    case Op::values_are:
      return atom(Kind::values_are, 0, terms(expr));
    case Op::score:
      return pool_.make(Kind::implication,
                        {pool_.make(Kind::terminal, {}), atom(Kind::score, 0, terms(expr))});
    case Op::member:
      return membership(expr);
    case Op::negation:
      return connective(Kind::negation, expr);
    case Op::next:
      return connective(Kind::next, expr);
    case Op::conjunction:
      return connective(Kind::conjunction, expr);
    case Op::disjunction:
      return connective(Kind::disjunction, expr);
    case Op::implication:
      return connective(Kind::implication, expr);
    case Op::equivalence:
      return connective(Kind::equivalence, expr);
    case Op::forall:
      return quantifier(Kind::conjunction, expr);
    case Op::exists:
      return quantifier(Kind::disjunction, expr);
    default:
      return comparison(expr);
  }
}

Id Unroller::connective(Kind kind, const Expr& expr) {
  Parts parts;
  for (const game::ExprPtr& part : expr.args) parts.push_back(formula(*part));
  return pool_.make(kind, 0, span_of(parts));
}

Id Unroller::quantifier(Kind kind, const Expr& expr) {
  Ids links;
  for_each(expr.binders, links, [&] { links.push_back(formula(*expr.args[0])); });
  return pool_.chain(kind, links);
}

Id Unroller::atom(Kind kind, Value payload, std::span<const Id> parts) {
  const bool is_replaced = kind == Kind::call && std::ranges::none_of(parts, [&](Id part) {
                             return pool_[part].traits.stateful;
                           });
  const Id made = make(kind, payload, parts);
  return is_replaced ? made : finish_(made);
}

Id Unroller::comparison(const Expr& expr) {
  const Expr& first = *expr.args[0];
  const std::array sides{term(first), term(*expr.args[1])};
  switch (expr.op) {
    case Op::equal:
      return atom(Kind::equal, 0, sides);
    case Op::less:
      return atom(Kind::less, 0, sides);
    case Op::greater:
      return atom(Kind::greater, 0, sides);
    case Op::less_equal:
      return either(Kind::less, Kind::equal, sides[0], sides[1]);
    case Op::greater_equal:
      return either(Kind::greater, Kind::equal, sides[0], sides[1]);
    default:
      return first.type == game::Type::symbol || expr.args[1]->type == game::Type::symbol
                 ? atom(Kind::distinct, 0, sides)
                 : either(Kind::greater, Kind::less, sides[0], sides[1]);
  }
}

Id Unroller::either(Kind first, Kind second, Id left, Id right) {
  const std::array sides{left, right};
  return pool_.make(Kind::disjunction, {atom(first, 0, sides), atom(second, 0, sides)});
}

Id Unroller::membership(const Expr& expr) {
  if (!expr.reads.any()) {
    // Any atom will do in a schema.
    if (!pass_locals(expr)) return pool_.truth(true);
    const bool holds = constants_.holds(expr);
    pay_for_constants();
    return pool_.truth(holds);
  }
  const Ids tuple = terms(expr);
  const game::SetExpr& set = *expr.set;
  const bool has_unit_step = set.kind == game::SetExpr::Kind::range &&
                             set.items[2]->op == Op::literal && set.items[2]->value == 1;
  const Id now = has_unit_step ? in_range(tuple[0], term(*set.items[0]), term(*set.items[1]))
                               : in_set(tuple, set_of(set));
  if (std::ranges::none_of(tuple, [&](Id part) { return pool_[part].traits.primed; })) return now;
  return pool_.make(Kind::disjunction, {pool_.make(Kind::next, {pool_.truth(false)}), now});
}

Id Unroller::in_range(Id term, Id low, Id high) {
  return pool_.make(Kind::conjunction, {either(Kind::less, Kind::equal, low, term),
                                        either(Kind::less, Kind::equal, term, high)});
}

Id Unroller::in_set(std::span<const Id> tuple, const game::Set& set) {
  if (set.is_range() && !set.empty()) {
    const Id between = in_range(tuple[0], pool_.value(set.min()), pool_.value(set.max()));
    if (set.step() == 1) return between;
    const Id rest = pool_.make(Kind::operation, static_cast<Value>(Op::modulo),
                               std::array{tuple[0], pool_.value(set.step())});
    const Id offset = pool_.value(game::floor_modulo(set.min(), set.step()));
    return pool_.make(Kind::conjunction, {between, atom(Kind::equal, 0, std::array{rest, offset})});
  }
  // No placeholder here is ever needed, so the rows are all alike.
  Ids rows;
  const Id site = pool_.make(Kind::values_are, 0, tuple);
  schemas_.repeat(site, set.size(), rows, [&](std::optional<std::uint64_t> row) {
    Ids cells;
    for (std::size_t i = 0; i < tuple.size(); ++i) {
      const Id cell = row ? pool_.value(set.at(*row, i)) : schemas_.placeholder(site, {set.size()});
      cells.push_back(atom(Kind::equal, 0, std::array{tuple[i], cell}));
    }
    rows.push_back(pool_.chain(Kind::conjunction, cells));
  });
  return pool_.chain(Kind::disjunction, rows);
}

}  // namespace gdlz::logic
