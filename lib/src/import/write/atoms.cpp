#include "import/write/atoms.hpp"

#include <algorithm>

namespace gdlz::import {
namespace {

std::vector<syntax::Node> nodes_of(const std::vector<Operand>& operands) {
  std::vector<syntax::Node> nodes;
  nodes.reserve(operands.size());
  for (const Operand& operand : operands) nodes.push_back(operand.node());
  return nodes;
}

syntax::Node distinct_formula(const std::vector<syntax::Node>& args, bool negated) {
  using enum syntax::Operator;
  std::vector<syntax::Node> pairs;
  const std::size_t half = args.size() / 2;
  pairs.reserve(half);
  for (std::size_t i = 0; i < half; ++i) {
    pairs.push_back(binary(args[i], negated ? equal : not_equal, args[half + i]));
  }
  return make_chain(negated ? conjunction : disjunction, std::move(pairs));
}

syntax::Node arithmetic_formula(const Context& context, const Literal& literal,
                                const std::vector<Operand>& operands) {
  const Relation& table = context.program[literal.relation];
  const Arithmetic& formula = *context.sets.arithmetic(literal.relation);
  std::vector<Operand> ordered;
  std::vector<syntax::Node> parts;
  for (const std::size_t place : formula.places) {
    ordered.push_back(operands[place]);
    if (!literal.negated || table.columns[place].includes(operands[place].values)) continue;
    parts.push_back(membership(context, operands[place], table.columns[place], table.name));
  }
  parts.insert(parts.begin(), statement(formula, ordered));
  syntax::Node all = make_chain(syntax::Operator::conjunction, std::move(parts));
  return literal.negated ? negation(std::move(all)) : all;
}

syntax::Node table_formula(const Context& context, const Literal& literal,
                           const std::vector<Operand>& operands) {
  const RelationId id = literal.relation;
  const auto is_symbolic = [](const Operand& operand) { return operand.values.has_symbols(); };
  if (context.sets.arithmetic(id) != nullptr && std::ranges::none_of(operands, is_symbolic)) {
    return arithmetic_formula(context, literal, operands);
  }
  const auto op = context.sets.is_constant(id) ? syntax::Operator::equal : syntax::Operator::member;
  syntax::Node atom =
      operands.size() == 1
          ? binary(operands[0].node(), op, context.sets.table(id))
          : binary(make_node(syntax::Kind::tuple, nodes_of(operands)), op, context.sets.table(id));
  return literal.negated ? negation(std::move(atom)) : atom;
}

// `f(k) != v` is false where f(k) is undefined, so it is the negation only if the keys are in
// range.
syntax::Node variable_formula(const Context& context, const Literal& literal,
                              const std::vector<Operand>& operands) {
  const Relation& fluent = context.program[literal.relation];
  syntax::Node atom = binary(variable_term(context, literal.relation, nodes_of(operands)),
                             syntax::Operator::equal, operands.back().node());
  if (!literal.negated) return atom;
  for (std::size_t i = 0; i + 1 < operands.size(); ++i) {
    if (fluent.columns[i].includes(operands[i].values)) continue;
    return syntax::make_node(syntax::Kind::negation, {std::move(atom)});
  }
  return negation(std::move(atom));
}

}  // namespace

syntax::Node variable_term(const Context& context, RelationId fluent,
                           std::vector<syntax::Node> args) {
  args.pop_back();
  return syntax::make_name(context.naming.relation(fluent), std::move(args));
}

syntax::Node move_atom(const Context& context, RelationId action, std::vector<syntax::Node> args) {
  const RelationKind kind = context.program[action].kind;
  const char* const verb = kind == RelationKind::does    ? "does"
                           : kind == RelationKind::legal ? "legal"
                                                         : "sees";
  syntax::Node role = std::move(args.front());
  args.erase(args.begin());
  return syntax::make_name(
      verb, {std::move(role), syntax::make_name(context.naming.relation(action), std::move(args))});
}

syntax::Node write_literal(const Context& context, const Literal& literal,
                           const std::vector<Operand>& operands) {
  const RelationId id = literal.relation;
  const Relation& read = context.program[id];
  if (id == FlatProgram::distinct) return distinct_formula(nodes_of(operands), literal.negated);
  if (read.kind == RelationKind::table) return table_formula(context, literal, operands);
  if (read.keys) return variable_formula(context, literal, operands);
  syntax::Node atom = syntax::make_name("terminal");
  if (has_role(read.kind)) {
    atom = move_atom(context, id, nodes_of(operands));
  } else if (read.kind != RelationKind::terminal) {
    atom = syntax::make_name(context.naming.relation(id), nodes_of(operands));
  }
  return literal.negated ? negation(std::move(atom)) : atom;
}

syntax::Node membership(const Context& context, const Operand& operand, const Values& allowed,
                        std::string_view hint) {
  using enum syntax::Operator;
  const Values& values = operand.values;
  const Values kept = intersect(values, allowed);
  if (kept.empty()) return syntax::make_name("false");
  const auto compare = [&](syntax::Operator op, Value value) {
    return binary(operand.node(), op, context.naming.value(value));
  };
  if (kept.size() == 1) return compare(equal, kept[0]);
  if (!values.has_symbols()) {
    if (kept.max() == values[kept.size() - 1]) return compare(less_equal, kept.max());
    if (kept.min() == values[values.size() - kept.size()])
      return compare(greater_equal, kept.min());
  }
  if (kept.size() + 1 == values.size()) {
    return compare(not_equal, *std::ranges::mismatch(values, kept).in1);
  }
  return binary(operand.node(), member, context.sets.between(kept, allowed, hint));
}

}  // namespace gdlz::import
