#include "import/write/operand.hpp"

#include <array>
#include <cstdlib>
#include <set>

namespace gdlz::import {
namespace {

using syntax::Operator;

bool is_sum(const syntax::Node& node) {
  return node.kind == syntax::Kind::chain && level_of(node.operators[0]) == syntax::Level::sum;
}

syntax::Node result_term(const Arithmetic& formula, const std::vector<Operand>& operands) {
  using enum Arithmetic::Form;
  const syntax::Node a = operands[0].node();
  const syntax::Node constant = syntax::make_integer(formula.constant);
  if (formula.form == offset) {
    return Operand{operands[0].base, {}, operands[0].offset + formula.constant}.node();
  }
  if (formula.form == mirror) return binary(constant, Operator::minus, a);
  if (formula.form == scale) return binary(constant, Operator::times, a);
  const syntax::Node b = operands[1].node();
  if (formula.form == distance) return syntax::make_name("abs", {binary(a, Operator::minus, b)});
  if (formula.op == game::Op::min) return syntax::make_name("min", {a, b});
  if (formula.op == game::Op::max) return syntax::make_name("max", {a, b});
  return binary(a, formula.op == game::Op::add ? Operator::plus : Operator::times, b);
}

template <class Combine>
Values combined(const Values& first, const Values& second, const Combine& combine) {
  std::set<Value> results;
  for (const Value a : first) {
    for (const Value b : second) results.insert(combine(a, b));
  }
  return Values::of({results.begin(), results.end()});
}

}  // namespace

Values shifted(const Values& integers, Value offset) {
  std::vector<Value> values = integers.list();
  for (Value& value : values) value += offset;
  return Values::of(std::move(values));
}

syntax::Node Operand::node() const {
  if (offset == 0) return base;
  if (base.kind == syntax::Kind::integer) return syntax::make_integer(base.value + offset);
  return binary(base, offset > 0 ? Operator::plus : Operator::minus,
                syntax::make_integer(std::abs(offset)));
}

syntax::Node binary(syntax::Node left, Operator op, syntax::Node right) {
  if (level_of(op) != syntax::Level::sum || !is_sum(left)) {
    syntax::Node chain{.kind = syntax::Kind::chain};
    chain.args.push_back(std::move(left));
    left = std::move(chain);
  }
  left.operators.push_back(op);
  left.args.push_back(std::move(right));
  return left;
}

syntax::Node negation(syntax::Node formula) {
  static constexpr std::array<std::pair<Operator, Operator>, 4> opposites = {
      {{Operator::equal, Operator::not_equal},
       {Operator::not_equal, Operator::equal},
       {Operator::less, Operator::greater_equal},
       {Operator::less_equal, Operator::greater}}};
  for (const auto& [op, opposite] : opposites) {
    if (formula.operators.size() != 1 || formula.operators[0] != op) continue;
    formula.operators[0] = opposite;
    return formula;
  }
  return syntax::make_node(syntax::Kind::negation, {std::move(formula)});
}

std::optional<Operand> solve(const Arithmetic& formula, std::size_t unknown,
                             const std::vector<Operand>& known,
                             const std::vector<Values>& columns) {
  using enum Arithmetic::Form;
  if (formula.is_comparison()) return std::nullopt;
  const auto values = [&](std::size_t place) {
    return intersect(known[place].values, columns[formula.places[place]]);
  };
  if (formula.form == offset) {
    const Operand& other = known[1 - unknown];
    const Value shift = unknown == 1 ? formula.constant : -formula.constant;
    return Operand{other.base, shifted(values(1 - unknown), shift), other.offset + shift};
  }
  const auto forwards = [&](Value a, Value b) { return formula.result(a, b); };
  if (unknown + 1 == known.size()) {
    const Values second = known.size() == 3 ? values(1) : Values::of({0});
    return Operand{result_term(formula, known), combined(values(0), second, forwards)};
  }
  if (formula.form == mirror) {
    return Operand{result_term(formula, {known[1]}),
                   combined(values(1), Values::of({0}), forwards)};
  }
  if (formula.form != operation || formula.op != game::Op::add) return std::nullopt;
  return Operand{binary(known[2].node(), Operator::minus, known[1 - unknown].node()),
                 combined(values(2), values(1 - unknown), std::minus())};
}

Values values_left(const Arithmetic& formula, std::size_t place, const Values& values,
                   const Values& others) {
  using enum Arithmetic::Form;
  if (others.empty() || values.has_symbols() || others.has_symbols()) return values;
  if (formula.form == offset) {
    return intersect(values, shifted(others, place == 1 ? formula.constant : -formula.constant));
  }
  if (formula.form != less && formula.form != less_equal) return values;
  const Value gap = formula.form == less ? 1 : 0;
  return filtered(values, [&](Value value) {
    return place == 1 ? value >= others.min() + gap : value <= others.max() - gap;
  });
}

syntax::Node statement(const Arithmetic& formula, const std::vector<Operand>& operands) {
  using enum Arithmetic::Form;
  if (!formula.is_comparison()) {
    return binary(operands.back().node(), Operator::equal, result_term(formula, operands));
  }
  const Operator order = formula.form == less ? Operator::less : Operator::less_equal;
  return binary(operands[0].node(), formula.form == different ? Operator::not_equal : order,
                operands[1].node());
}

}  // namespace gdlz::import
