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
  const Predicate& table = context.sheet[literal.atom.predicate];
  const Arithmetic& formula = *context.sets.arithmetic(literal.atom.predicate);
  std::vector<Operand> ordered;
  std::vector<syntax::Node> parts;
  for (const std::size_t place : formula.places) {
    ordered.push_back(operands[place]);
    if (!literal.negated || is_subset(operands[place].values, table.columns[place])) continue;
    parts.push_back(membership(context, operands[place], table.columns[place], table.name));
  }
  parts.insert(parts.begin(), statement(formula, ordered));
  syntax::Node all = make_chain(syntax::Operator::conjunction, std::move(parts));
  return literal.negated ? negation(std::move(all)) : all;
}

syntax::Node table_formula(const Context& context, const Literal& literal,
                           const std::vector<Operand>& operands) {
  const PredicateId id = literal.atom.predicate;
  const auto is_symbolic = [](const Operand& operand) { return has_symbols(operand.values); };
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
  const Predicate& fluent = context.sheet[literal.atom.predicate];
  const std::size_t place = fluent.value_column.value_or(0);
  syntax::Node atom = binary(variable_term(context, literal.atom.predicate, nodes_of(operands)),
                             syntax::Operator::equal, operands[place].node());
  if (!literal.negated) return atom;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (i == place || is_subset(operands[i].values, fluent.columns[i])) continue;
    return syntax::make_node(syntax::Kind::negation, {std::move(atom)});
  }
  return negation(std::move(atom));
}

}  // namespace

syntax::Node variable_term(const Context& context, PredicateId fluent,
                           std::vector<syntax::Node> args) {
  args.erase(args.begin() + context.sheet[fluent].value_column.value_or(0));
  return syntax::make_name(context.naming.predicate(fluent), std::move(args));
}

syntax::Node move_atom(const Context& context, std::string verb, PredicateId action,
                       std::vector<syntax::Node> args) {
  syntax::Node role = std::move(args.front());
  args.erase(args.begin());
  return syntax::make_name(
      std::move(verb),
      {std::move(role), syntax::make_name(context.naming.predicate(action), std::move(args))});
}

syntax::Node write_literal(const Context& context, const Literal& literal,
                           const std::vector<Operand>& operands) {
  const PredicateId id = literal.atom.predicate;
  const Predicate& read = context.sheet[id];
  if (id == Sheet::distinct) return distinct_formula(nodes_of(operands), literal.negated);
  if (read.is_table()) return table_formula(context, literal, operands);
  if (read.value_column) return variable_formula(context, literal, operands);
  syntax::Node atom = syntax::make_name("terminal");
  if (read.kind == Predicate::Kind::action) {
    atom = move_atom(context, literal.played ? "does" : "legal", id, nodes_of(operands));
  } else if (read.kind != Predicate::Kind::terminal) {
    atom = syntax::make_name(context.naming.predicate(id), nodes_of(operands));
  }
  return literal.negated ? negation(std::move(atom)) : atom;
}

syntax::Node membership(const Context& context, const Operand& operand, const Domain& allowed,
                        std::string_view hint) {
  using enum syntax::Operator;
  const Domain& values = operand.values;
  const Domain kept = intersection(values, allowed);
  if (kept.empty()) return syntax::make_name("false");
  const auto compare = [&](syntax::Operator op, Value value) {
    return binary(operand.node(), op, context.naming.value(value));
  };
  if (kept.size() == 1) return compare(equal, kept[0]);
  if (!has_symbols(values)) {
    if (std::equal(kept.begin(), kept.end(), values.begin()))
      return compare(less_equal, kept.back());
    if (std::equal(kept.rbegin(), kept.rend(), values.rbegin()))
      return compare(greater_equal, kept[0]);
  }
  if (kept.size() + 1 == values.size()) {
    return compare(not_equal, *std::ranges::mismatch(values, kept).in1);
  }
  return binary(operand.node(), member, context.sets.between(kept, allowed, hint));
}

}  // namespace gdlz::import
