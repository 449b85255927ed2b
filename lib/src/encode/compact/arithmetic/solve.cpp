#include "encode/compact/arithmetic/solve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace gdlz::encode::compact {
namespace {

// The sum without one of its addends.
Node without(Graph& graph, Node sum, Node term) {
  std::vector<Addend> rest = addends_of(sum);
  std::erase_if(rest, [&](const Addend& addend) { return addend.term == term; });
  return graph.sum(rest, offset_of(sum));
}

// The variables that are numbers in the term, if they have many values.
Nodes parameters_of(const Thresholds& thresholds, Node term) {
  Nodes parameters = term->leaves;
  std::erase_if(parameters, [](Node leaf) { return !is_variable(leaf); });
  return term->dynamic && combinations(parameters) > thresholds.digit() ? parameters : Nodes{};
}

// The last variable, if most of the term is the same for all its values, and they are several.
Nodes innermost_of(Node term) {
  if (term->variables.empty()) return {};
  const Node last = term->variables.back();
  const auto varies = [&](Node leaf) { return mentions(leaf, last); };
  const bool is_worth_it =
      last->values.size() > 2 &&
      2 * std::ranges::count_if(term->leaves, varies) < std::ssize(term->leaves);
  return is_worth_it ? Nodes{last} : Nodes{};
}

// `max(a, b) <= c` as `a <= c & b <= c`, and the like, which needs no digits of the maximum.
Node distribute_choice(Graph& graph, const Thresholds& thresholds, Node excess) {
  std::vector<Addend> choices = addends_of(excess);
  std::erase_if(choices, [&](const Addend& addend) {
    const Node term = addend.term;
    return addend.factor == 0 || term->values.size() <= thresholds.step ||
           (term->kind != Kind::abs && !is_operation(term, Op::min) &&
            !is_operation(term, Op::max));
  });
  if (choices.empty() || std::exp2(choices.size()) > Thresholds::max_copies) return nullptr;
  const auto needs_both = [](const Addend& choice) {
    return is_operation(choice.term, Op::min) == (choice.factor < 0);
  };
  // A disjunction first, as that becomes rules with no helper.
  const Addend choice = *std::ranges::min_element(choices, {}, needs_both);
  const Node rest = without(graph, excess, choice.term);
  const Nodes& args = choice.term->args;
  Nodes comparisons;
  for (const Node operand : {args[0], args.size() == 1 ? graph.scale(args[0], -1) : args[1]})
    comparisons.push_back(graph.at_most_zero(graph.sum({{choice.factor, operand}, {1, rest}})));
  return needs_both(choice) ? graph.all(comparisons) : graph.any(comparisons);
}

// `n / d <= t` as `n < (t + 1) * d`, if that frees a parameter or saves a long division.
Node multiply_out(Graph& graph, const Thresholds& thresholds, Node excess) {
  const Nodes parameters = parameters_of(thresholds, excess);
  for (const auto [factor, term] : addends_of(excess)) {
    if (std::abs(factor) != 1 || !is_operation(term, Op::divide) || !term->dynamic) continue;
    const Node divisor = term->args[1];
    const Node rest = without(graph, excess, term);
    if (divisor->values.min() < 0 || mentions_any(rest, parameters)) continue;
    const bool saves_division =
        is_wide_divisor(thresholds, divisor) && rest->values.size() <= thresholds.table;
    const double product = (magnitude(rest->values) + 1.0) * divisor->values.max();
    if ((!saves_division && !mentions_any(term, parameters)) || product > Thresholds::max_product)
      continue;
    const Node bound = factor > 0 ? graph.sum({{-1, rest}}, 1) : rest;
    const Node scaled = graph.operation(Op::multiply, bound, divisor);
    return factor > 0 ? graph.less(term->args[0], scaled) : graph.at_most(scaled, term->args[0]);
  }
  return nullptr;
}

// slope × unknown + rest, where only the unknown has the variables.
struct LinearForm {
  Node slope = nullptr;
  Node unknown = nullptr;  // null if there is none
  Node rest = nullptr;
};

LinearForm linear_form(Graph& graph, Node term, const Nodes& variables) {
  const Node zero = graph.constant(0);
  if (!mentions_any(term, variables)) return {zero, nullptr, term};
  for (std::size_t side = 0; side < 2 && is_operation(term, Op::multiply); ++side) {
    const Node factor = term->args[side];
    if (mentions_any(factor, variables)) continue;
    const auto [slope, unknown, rest] = linear_form(graph, term->args[1 - side], variables);
    return {graph.operation(Op::multiply, factor, slope), unknown,
            graph.operation(Op::multiply, factor, rest)};
  }
  const LinearForm whole = {graph.constant(1), term, zero};
  if (term->kind != Kind::sum) return whole;
  std::map<Node, std::vector<Addend>, ById> slopes;
  std::vector<Addend> rests;
  for (const auto [factor, addend] : addends_of(term)) {
    const auto [slope, unknown, rest] = linear_form(graph, addend, variables);
    if (unknown != nullptr) slopes[unknown].push_back({factor, slope});
    rests.push_back({factor, rest});
  }
  const Node rest = graph.sum(rests, term->value);
  if (slopes.size() == 1) return {graph.sum(slopes.begin()->second), slopes.begin()->first, rest};
  // Several unknowns are one, if their slopes are constants.
  std::vector<Addend> unknowns;
  Value common = 0;
  for (const auto& [unknown, parts] : slopes) {
    const Node slope = graph.sum(parts);
    if (!is_constant(slope) || slope->value == 0) return whole;
    unknowns.push_back({slope->value, unknown});
    common = std::gcd(common, slope->value);
  }
  if (unknowns[0].factor < 0) common = -common;
  for (Addend& unknown : unknowns) unknown.factor /= common;
  return {graph.constant(common), graph.sum(unknowns), rest};
}

// `price * n <= cash` as `n <= cash / price`: one division in place of a product for each n.
Node isolate(Graph& graph, const Thresholds& thresholds, Node difference, bool is_equation) {
  const Nodes parameters = parameters_of(thresholds, difference);
  const auto [slope, unknown, rest] =
      linear_form(graph, difference, parameters.empty() ? innermost_of(difference) : parameters);
  if (unknown == nullptr || (is_constant(slope) && std::abs(slope->value) <= 1) ||
      (parameters.empty() ? is_equation || !is_constant(slope) : unknown->dynamic))
    return nullptr;
  const Node zero = graph.constant(0);
  const Node target = graph.scale(rest, -1);
  const Node is_flat = graph.equal(slope, zero);
  if (is_equation) {
    return graph.any({graph.all({is_flat, graph.equal(rest, zero)}),
                      graph.all({graph.equal(unknown, graph.operation(Op::divide, target, slope)),
                                 graph.equal(graph.operation(Op::modulo, target, slope), zero)})});
  }
  const Node bound = graph.operation(Op::divide, target, graph.abs(slope));
  return graph.any(
      {graph.all({is_flat, graph.at_most_zero(rest)}),
       graph.all({graph.less(zero, slope), graph.at_most(unknown, bound)}),
       graph.all({graph.less(slope, zero), graph.at_most(graph.scale(unknown, -1), bound)})});
}

}  // namespace

Node inner_part(Graph& graph, const Thresholds& thresholds, Node difference) {
  std::vector<Addend> inner = addends_of(difference);
  std::erase_if(inner, [](const Addend& addend) { return addend.term->dynamic; });
  const Node listed = graph.sum(inner);
  if (difference->dynamic && table_size(listed) > thresholds.base) return listed;
  inner = addends_of(difference);
  const Nodes innermost = innermost_of(difference);
  std::erase_if(inner, [&](const Addend& addend) { return !mentions_any(addend.term, innermost); });
  return graph.sum(inner);
}

Node solve(Graph& graph, const Thresholds& thresholds, Node difference, bool is_equation) {
  if (difference->values.empty()) return nullptr;
  if (!is_equation) {
    if (const Node both = distribute_choice(graph, thresholds, difference)) return both;
    if (const Node product = multiply_out(graph, thresholds, difference)) return product;
  }
  return isolate(graph, thresholds, difference, is_equation);
}

}  // namespace gdlz::encode::compact
