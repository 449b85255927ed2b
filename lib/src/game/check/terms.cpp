#include <fmt/format.h>

#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/values.hpp"

namespace gdlz::game::check {
namespace {

using syntax::Node;
using syntax::Operator;

ExprPtr calculation(Context& context, Op op, std::vector<ExprPtr> args, Span span) {
  return make(context, {.op = op, .type = Type::integer, .span = span, .args = std::move(args)});
}

ExprPtr subtracted(Context& context, const ExprPtr& subtrahend) {
  return calculation(context, Op::negate, {subtrahend}, subtrahend->span);
}

Op product_of(Operator op) {
  if (op == Operator::times) return Op::multiply;
  return op == Operator::divide ? Op::divide : Op::modulo;
}

}  // namespace

ExprPtr arithmetic_chain(Context& context, const Node& node) {
  std::vector<ExprPtr> operands = each(context, node.args, integer_operand);
  if (syntax::level_of(node.operators[0]) == syntax::Level::sum) {
    for (std::size_t i = 1; i < operands.size(); ++i) {
      if (node.operators[i - 1] == Operator::minus) operands[i] = subtracted(context, operands[i]);
    }
    return calculation(context, Op::add, std::move(operands), node.span);
  }
  ExprPtr product = operands[0];
  for (std::size_t i = 1; i < operands.size(); ++i) {
    const Span span = syntax::span_of_operands(node, 0, i);
    product = calculation(context, product_of(node.operators[i - 1]), {product, operands[i]}, span);
  }
  return product;
}

ExprPtr negated(Context& context, const Node& node) {
  ExprPtr inner = operand(context, node.args[0]);
  if (inner->type == Type::formula) {
    context.problems.fail(
        node.span,
        fmt::format("'{}' is a formula, and '-' takes a term", context.text(inner->span)),
        "the sign for 'not' is '!', and the arrows are '->' and '<->'");
  }
  if (inner->type == Type::integer) return calculation(context, Op::negate, {inner}, node.span);
  if (context.game.agents.size() != 2) {
    context.problems.fail(
        node.span,
        fmt::format("'{}' is the other of two agents, but this game has {}",
                    context.text(node.span), counted(context.game.agents.size(), "agent")),
        "name the others with a binder, as in 'forall o in agents: o != r -> ...'");
  }
  ExprPtr other =
      make(context, {.op = Op::opponent, .type = Type::symbol, .span = node.span, .args = {inner}});
  check_defined(context, *other);
  return other;
}

ExprPtr function(Context& context, const Node& node) {
  std::vector<ExprPtr> args = each(context, node.args, integer_operand);
  if (node.text == "sub") args[1] = subtracted(context, args[1]);
  Op op = Op::add;
  if (node.text == "min") op = Op::min;
  if (node.text == "max") op = Op::max;
  if (node.text == "abs") op = Op::abs;
  return calculation(context, op, std::move(args), node.span);
}

ExprPtr conditional(Context& context, const Node& node) {
  const ExprPtr condition = formula(context, node.args[0]);
  const std::size_t outer = context.branches.size();
  const auto check_branch = [&](Context& same, const Node& branch) {
    if (!condition->reads.any()) same.branches.emplace_back(condition, &branch == &node.args[1]);
    ExprPtr value;
    attempt([&] { value = operand(same, branch); });
    same.branches.resize(outer);
    if (!value) throw Abandoned();
    return value;
  };
  const auto branches = each(context, std::span(node.args).subspan(1), check_branch);
  for (const ExprPtr& branch : branches) {
    if (branch->type != Type::formula) continue;
    context.problems.fail(branch->span,
                          fmt::format("'{}' is a formula, but the branches of 'if' are terms",
                                      context.text(branch->span)),
                          "for formulas, write (c -> a) & (!c -> b); for an effect, write "
                          "x' = if c then s else t");
  }
  return make(context, *make_choice(context.game, condition, branches[0], branches[1], node.span));
}

}  // namespace gdlz::game::check
