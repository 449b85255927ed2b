#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/tables.hpp"
#include "game/check/values.hpp"
#include "source/messages.hpp"

namespace gdlz::game::check {
namespace {

using syntax::Kind;
using syntax::Level;
using syntax::Node;
using syntax::Operator;

Op comparison_of(Operator op) {
  switch (op) {
    case Operator::equal:
      return Op::equal;
    case Operator::not_equal:
      return Op::not_equal;
    case Operator::less:
      return Op::less;
    case Operator::less_equal:
      return Op::less_equal;
    case Operator::greater:
      return Op::greater;
    default:
      return Op::greater_equal;
  }
}

void check_is_compared_term(Context& context, const ExprPtr& side) {
  if (side->type != Type::formula) return;
  const std::string text = context.text(side->span);
  context.problems.fail(
      side->span, fmt::format("'{}' is a formula, and only terms compare", text),
      side->op == Op::truth
          ? "what is true or false is declared with 'prop', and written p or !p"
          : fmt::format("write {0} or !{0}, or join two formulas with '<->'", text));
}

// `terminal = φ`, and `terminal <- φ`, which reads as `terminal < -φ`.
void check_is_no_head(Context& context, const Node& left) {
  if (left.kind != Kind::name) return;
  if (left.text != "legal" && left.text != "terminal" && left.text != "wins") return;
  const std::string text = context.text(left.span);
  context.problems.fail(left.span, fmt::format("'{}' is a formula, and only terms compare", text),
                        fmt::format("a rule is 'condition -> {0}' or '{0} <-> condition'", text));
}

ExprPtr compare(Context& context, Operator op, ExprPtr left, ExprPtr right, Span span) {
  if (op == Operator::equal || op == Operator::not_equal) {
    check_comparable(context, *left, *right, span);
  } else {
    left = as_integer(context, left);
    right = as_integer(context, right);
  }
  return make(context, {.op = comparison_of(op), .span = span, .args = {left, right}});
}

ExprPtr membership(Context& context, std::vector<ExprPtr> tuple, const Node& written, Span span) {
  auto members = std::make_shared<SetExpr>(set(context, written));
  if (members->kind == SetExpr::Kind::constant && members->constant.empty()) {
    members->width = tuple.size();
  }
  if (members->width != tuple.size()) {
    context.problems.fail(
        span,
        fmt::format("this has {} before 'in', but each member of '{}' has {}",
                    counted(tuple.size(), "value"), context.text(written.span), members->width));
  }
  return make(
      context,
      {.op = Op::member, .span = span, .args = std::move(tuple), .set = std::move(members)});
}

ExprPtr comparisons(Context& context, const Node& node) {
  check_is_no_head(context, node.args[0]);
  const bool ends_in_set = node.operators.back() == Operator::member;
  if (ends_in_set && node.args.size() == 2 && node.args[0].kind == Kind::tuple) {
    return membership(context, each(context, node.args[0].args, term), node.args[1], node.span);
  }
  const auto sides =
      each(context, std::span(node.args).first(node.args.size() - (ends_in_set ? 1 : 0)),
           formula_or_term);
  for (const ExprPtr& side : sides) check_is_compared_term(context, side);
  std::vector<ExprPtr> parts;
  for (std::size_t i = 0; i < node.operators.size(); ++i) {
    const Span span = syntax::span_of_operands(node, i, i + 1);
    parts.push_back(i + 1 < sides.size()
                        ? compare(context, node.operators[i], sides[i], sides[i + 1], span)
                        : membership(context, {sides[i]}, node.args.back(), span));
  }
  if (parts.size() == 1) return parts[0];
  return make(context, {.op = Op::conjunction, .span = node.span, .args = std::move(parts)});
}

ExprPtr connect(Context& context, const Node& node, std::vector<ExprPtr> parts) {
  const Operator op = node.operators[0];
  if (op == Operator::implication) {
    ExprPtr rest = parts.back();
    for (std::size_t i = parts.size() - 1; i-- > 0;) {
      const Span span = syntax::span_of_operands(node, i, parts.size() - 1);
      rest = make(context, {.op = Op::implication, .span = span, .args = {parts[i], rest}});
    }
    return rest;
  }
  if (op == Operator::equivalence && parts.size() > 2) {
    context.problems.fail(node.span, "'<->' does not chain", "add parentheses");
  }
  const Op junction = op == Operator::conjunction ? Op::conjunction : Op::disjunction;
  return make(context, {.op = op == Operator::equivalence ? Op::equivalence : junction,
                        .span = node.span,
                        .args = std::move(parts)});
}

ExprPtr chain(Context& context, const Node& node) {
  const Level level = syntax::level_of(node.operators[0]);
  if (level == Level::comparison) return comparisons(context, node);
  if (level > Level::comparison) return arithmetic_chain(context, node);
  return connect(context, node, each(context, node.args, formula));
}

// The body of a quantifier, a sum or a count, for the bindings under which `conditions` hold.
ExprPtr guarded(Context& context, Op op, std::vector<ExprPtr> conditions, const ExprPtr& body) {
  const Game& game = context.game;
  const Span where{conditions.front()->span.begin, conditions.back()->span.end};
  const Span span{where.begin, std::max(where.end, body->span.end)};
  if (op == Op::exists || op == Op::count) {
    conditions.push_back(body);
    return make_junction(game, Op::conjunction, std::move(conditions), span);
  }
  const ExprPtr condition = make_junction(game, Op::conjunction, std::move(conditions), where);
  if (op == Op::sum) return make_choice(game, condition, body, make_literal(0, span), span);
  return make(context, {.op = Op::implication, .span = span, .args = {condition, body}});
}

template <typename Check>
ExprPtr quantified(Context& context, const Node& node, Op op, const Check& check_body) {
  const Bound bound(context, node.binders);
  ExprPtr body = check_body(context, node.args[0]);
  bound.warn_of_unused();
  if (!bound.conditions().empty()) body = guarded(context, op, bound.conditions(), body);
  return make(context, {.op = op,
                        .type = op == Op::sum || op == Op::count ? Type::integer : Type::formula,
                        .span = node.span,
                        .args = {std::move(body)},
                        .binders = bound.binders()});
}

ExprPtr with_operands(Context& context, const Node& node, Op op, std::vector<ExprPtr> args) {
  return make(context, {.op = op, .span = node.span, .args = std::move(args)});
}

[[noreturn]] void misplaced(Context& context, const Node& node) {
  const std::string text = context.text(node.span);
  if (node.kind == Kind::action_of) {
    context.problems.fail(node.span,
                          fmt::format("'{}' is an action, which cannot stand alone", text),
                          "put it in does(...) or legal(...); '^' is not a power");
  }
  if (node.kind == Kind::tuple) {
    context.problems.fail(node.span, fmt::format("the tuple '{}' is not a term", text),
                          "a tuple stands only before 'in', or in a set");
  }
  context.problems.fail(node.span, fmt::format("'{}' is not a term or a formula", text));
}

bool is_score_head(const Node& node) {
  return node.kind == Kind::chain && node.operators.size() == 1 &&
         node.operators[0] == Operator::equal && node.args[0].kind == Kind::name &&
         node.args[0].text == "score" && node.args[0].args.size() == 1;
}

ExprPtr score_head(Context& context, const Node& node) {
  const std::size_t wildcards = context.wildcards.size();
  ExprPtr head =
      with_operands(context, node, Op::score,
                    {term(context, node.args[0].args[0]), integer_term(context, node.args[1])});
  check_no_wildcard(context, wildcards);
  check_defined(context, *head);
  return head;
}

// Leaves the wildcards among its arguments unbound.
ExprPtr open_operand(Context& context, const Node& node) {
  switch (node.kind) {
    case Kind::integer:
      if (is_symbol(node.value)) {
        context.problems.fail(node.span, "this integer is too far below zero",
                              fmt::format("the smallest is {}", min_integer));
      }
      return make_literal(node.value, node.span);
    case Kind::name:
      return named(context, node);
    case Kind::index:
      return item_of_table(context, node);
    case Kind::prime:
      return primed(context, node);
    case Kind::negate:
      return negated(context, node);
    case Kind::negation:
      return with_operands(context, node, Op::negation, {formula(context, node.args[0])});
    case Kind::next:
      return with_operands(context, node, Op::next, {formula(context, node.args[0])});
    case Kind::chain:
      return chain(context, node);
    case Kind::forall:
      return quantified(context, node, Op::forall, formula);
    case Kind::exists:
      return quantified(context, node, Op::exists, formula);
    case Kind::sum:
      return quantified(context, node, Op::sum, integer_operand);
    case Kind::count:
      return quantified(context, node, Op::count, formula);
    case Kind::minimum:
    case Kind::maximum:
      return extreme(context, node);
    case Kind::if_then_else:
      return conditional(context, node);
    case Kind::values:
      return with_operands(context, node, Op::values_are, each(context, node.args, integer_term));
    default:
      misplaced(context, node);
  }
}

}  // namespace

ExprPtr make(Context& context, Expr expr) {
  ExprPtr made = finish(context.game, std::move(expr));
  if (made->depth > context.limits.max_nesting) {
    throw nesting_error(context.problems.source(), made->span, context.limits);
  }
  return made;
}

ExprPtr operand(Context& context, const Node& node) {
  const std::size_t first = context.wildcards.size();
  try {
    return bind_wildcards(context, open_operand(context, node), first);
  } catch (const Abandoned&) {
    context.wildcards.resize(first);
    throw;
  }
}

ExprPtr formula_or_term(Context& context, const Node& node) {
  ExprPtr expr = operand(context, node);
  if (expr->type != Type::formula) check_width(context, *expr);
  return expr;
}

ExprPtr formula(Context& context, const Node& node) {
  ExprPtr expr = operand(context, node);
  if (expr->type == Type::formula) return expr;
  const std::string text = context.text(node.span);
  std::string hint = fmt::format("compare it with a value, as in {} = ...", text);
  if (expr->op == Op::negate) hint = "the sign for 'not' is '!'";
  if (expr->op == Op::literal) hint = "the truth values are 'true' and 'false'";
  context.problems.fail(node.span,
                        fmt::format("'{}' is a term, but a formula is needed here", text),
                        std::move(hint));
}

ExprPtr as_term(Context& context, ExprPtr expr) {
  if (expr->type != Type::formula) return expr;
  const std::string text = context.text(expr->span);
  context.problems.fail(expr->span,
                        fmt::format("'{}' is a formula, but a term is needed here", text),
                        fmt::format("for a number, write (if {} then 1 else 0)", text));
}

ExprPtr as_integer(Context& context, ExprPtr expr) {
  if (as_term(context, expr)->type == Type::integer) return expr;
  context.problems.fail(
      expr->span,
      fmt::format("'{}' {} a symbol, but an integer is needed here", context.text(expr->span),
                  expr->op == Op::literal ? "is" : "may be"),
      "symbols take only '=', '!=' and 'in'");
}

ExprPtr integer_operand(Context& context, const Node& node) {
  return as_integer(context, operand(context, node));
}

ExprPtr term(Context& context, const Node& node) {
  return as_term(context, formula_or_term(context, node));
}

ExprPtr integer_term(Context& context, const Node& node) {
  return as_integer(context, formula_or_term(context, node));
}

ExprPtr rule_formula(Context& context, const Node& node) {
  if (is_score_head(node)) return score_head(context, node);
  if (node.kind == Kind::forall) return quantified(context, node, Op::forall, rule_formula);
  if (node.kind != Kind::chain) return formula(context, node);
  const Operator op = node.operators[0];
  if (op > Operator::conjunction || op == Operator::disjunction) return formula(context, node);
  const Node* const head = op == Operator::equivalence ? &node.args.front() : &node.args.back();
  const auto check_part = [&](Context& same, const Node& part) {
    return op == Operator::conjunction || &part == head ? rule_formula(same, part)
                                                        : formula(same, part);
  };
  return connect(context, node, each(context, node.args, check_part));
}

}  // namespace gdlz::game::check
