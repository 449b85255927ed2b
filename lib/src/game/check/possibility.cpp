#include "game/check/possibility.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "game/show_values.hpp"

namespace gdlz::game::check {
namespace {

Possibility opposite(Possibility truth) { return {truth.may_fail, truth.may_hold}; }

bool is_always_defined(const Expr& term) {
  const bool is_total = term.op == Op::add || term.op == Op::negate || term.op == Op::multiply;
  if (!is_total) return term.args.empty() && term.op != Op::call;
  return std::all_of(term.args.begin(), term.args.end(),
                     [](const ExprPtr& arg) { return is_always_defined(*arg); });
}

}  // namespace

PossibilityAnalysis::PossibilityAnalysis(Context& context)
    : context_(context), is_ever_legal_(context.game.actions.size()) {
  const Game& game = context.game;
  for (const Fluent& fluent : game.fluents) {
    const auto first = game.initial.begin() + fluent.first_slot;
    is_ever_set_.push_back(std::count(first, first + fluent.instances.size(), 1) > 0);
  }
  for (const Clause& clause : game.clauses) {
    if (clause.kind == Clause::Kind::legal) is_ever_legal_[clause.id] = true;
    if (clause.kind == Clause::Kind::terminal) ever_ends_ = true;
    if (clause.kind == Clause::Kind::wins) is_ever_won_ = true;
    if (clause.kind != Clause::Kind::effect) continue;
    if (clause.value->op != Op::truth || clause.value->value != 0) is_ever_set_[clause.id] = true;
  }
  for (const Definition& definition : game.definitions) {
    definitions_.emplace_back();  // for a recursive call
    if (definition.body->type == Type::formula) definitions_.back() = of(*definition.body);
  }
}

Possibility PossibilityAnalysis::of(const Expr& formula) {
  const auto& args = formula.args;
  switch (formula.op) {
    case Op::negation:
      return opposite(of(*args[0]));
    case Op::conjunction:
    case Op::disjunction:
    case Op::implication:
      return of_junction(formula);
    case Op::forall:
    case Op::exists:
      return of_quantifier(formula);
    case Op::equivalence:
    case Op::next:
      return {};
    default:
      return of_atom(formula);
  }
}

Possibility PossibilityAnalysis::of_atom(const Expr& atom) {
  if (atom.op >= Op::equal && atom.op <= Op::greater_equal) return of_comparison(atom);
  switch (atom.op) {
    case Op::truth:
      return {atom.value != 0, atom.value == 0};
    case Op::proposition:
      return {.may_hold = atom.primed || is_ever_set_[atom.id]};
    case Op::legal:
    case Op::does:
      return {.may_hold = is_ever_legal_[atom.id]};
    case Op::terminal:
      return {.may_hold = ever_ends_};
    case Op::wins:
      return {.may_hold = is_ever_won_};
    case Op::call:
      return {definitions_[atom.id].may_hold, definitions_[atom.id].may_fail || !atom.args.empty()};
    case Op::member:
      return {.may_hold = context_.bounds.of(*atom.args[0]).meets(context_.bounds.of(*atom.set))};
    default:
      return {};
  }
}

Possibility PossibilityAnalysis::of_comparison(const Expr& comparison) {
  const bool is_reversed = comparison.op == Op::greater || comparison.op == Op::greater_equal;
  const Expr& left = *comparison.args[is_reversed ? 1 : 0];
  const Expr& right = *comparison.args[is_reversed ? 0 : 1];
  const Bounds a = context_.bounds.of(left);
  const Bounds b = context_.bounds.of(right);
  if (comparison.reads.future) return {};
  if (a.empty() || b.empty()) return {.may_hold = false};
  Possibility truth{a.meets(b), !a.only_value() || a.only_value() != b.only_value()};
  if (comparison.op == Op::not_equal) {
    truth = opposite(truth);
  } else if (comparison.op == Op::less || comparison.op == Op::greater) {
    truth = {a.low < b.high, a.high >= b.low};
  } else if (comparison.op != Op::equal) {
    truth = {a.low <= b.high, a.high > b.low};
  }
  truth.may_fail = truth.may_fail || !is_always_defined(left) || !is_always_defined(right);
  return truth;
}

// Works on the conjunction that the junction is, or is the negation of.
Possibility PossibilityAnalysis::of_junction(const Expr& junction) {
  Possibility all{.may_hold = true, .may_fail = false};
  for (const ExprPtr& arg : junction.args) {
    const bool is_negated = junction.op == Op::disjunction ||
                            (junction.op == Op::implication && &arg != junction.args.data());
    const Possibility part = is_negated ? opposite(of(*arg)) : of(*arg);
    all = {all.may_hold && part.may_hold, all.may_fail || part.may_fail};
  }
  return junction.op == Op::conjunction ? all : opposite(all);
}

Possibility PossibilityAnalysis::of_quantifier(const Expr& quantifier) {
  bool may_be_empty = false;
  for (const Binder& binder : quantifier.binders) {
    const bool is_known = binder.set.kind == SetExpr::Kind::constant;
    if (is_known && binder.set.constant.empty()) {
      return {quantifier.op == Op::forall, quantifier.op == Op::exists};
    }
    may_be_empty = may_be_empty || !is_known;
  }
  Possibility truth = of(*quantifier.args[0]);
  if (may_be_empty) (quantifier.op == Op::forall ? truth.may_hold : truth.may_fail) = true;
  return truth;
}

std::string PossibilityAnalysis::why_never(const Expr& formula) {
  const Game& game = context_.game;
  if (formula.op == Op::legal || formula.op == Op::does) {
    return fmt::format("no rule makes '{}' legal", game.actions[formula.id].name);
  }
  if (formula.op == Op::proposition || formula.op == Op::terminal || formula.op == Op::wins) {
    return "no rule makes it true";
  }
  if (formula.op < Op::equal || formula.op > Op::member) return {};
  for (const ExprPtr& side : formula.args) {
    if (side->op == Op::literal) continue;
    return fmt::format("the values of '{}' lie in {}", context_.text(side->span),
                       show(game, context_.bounds.of(*side)));
  }
  return {};
}

}  // namespace gdlz::game::check
