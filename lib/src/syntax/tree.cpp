#include "syntax/tree.hpp"

#include <array>
#include <utility>

namespace gdlz::syntax {

Level level_of(Operator op) {
  switch (op) {
    case Operator::equivalence:
      return Level::equivalence;
    case Operator::implication:
      return Level::implication;
    case Operator::disjunction:
      return Level::disjunction;
    case Operator::conjunction:
      return Level::conjunction;
    case Operator::plus:
    case Operator::minus:
      return Level::sum;
    case Operator::times:
    case Operator::divide:
    case Operator::modulo:
      return Level::product;
    default:
      return Level::comparison;
  }
}

std::string_view ascii_sign(Operator op) {
  constexpr std::array<std::string_view, 16> signs = {
      "<->", "->", "|", "&", "=", "!=", "<", "<=", ">", ">=", "in", "+", "-", "*", "/", "%"};
  return signs.at(static_cast<std::size_t>(op));
}

Span span_of_operands(const Node& chain, std::size_t first, std::size_t last) {
  return {chain.args[first].outer_span.begin, chain.args[last].outer_span.end};
}

Node make_integer(std::int64_t value) { return {.kind = Kind::integer, .value = value}; }

Node make_name(std::string text, std::vector<Node> args) {
  return {.kind = Kind::name, .text = std::move(text), .args = std::move(args)};
}

Node make_node(Kind kind, std::vector<Node> args) {
  return {.kind = kind, .args = std::move(args)};
}

Node make_chain(Operator op, std::vector<Node> args) {
  if (args.empty()) return make_name(op == Operator::conjunction ? "true" : "false");
  if (args.size() == 1) return std::move(args.front());
  Node chain = make_node(Kind::chain, std::move(args));
  chain.operators.assign(chain.args.size() - 1, op);
  return chain;
}

Node make_binding(Kind kind, std::vector<Binder> binders, Node body) {
  if (binders.empty() && (kind == Kind::forall || kind == Kind::exists)) return body;
  Node binding{.kind = kind, .binders = std::move(binders)};
  binding.args.push_back(std::move(body));
  return binding;
}

Binder make_binder(const std::vector<std::string>& names, Node set) {
  Binder binder{.set = std::move(set)};
  for (const std::string& name : names) binder.names.push_back({name, {}});
  return binder;
}

}  // namespace gdlz::syntax
