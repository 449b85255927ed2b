#include "encode/compact/arithmetic/legalizer.hpp"

#include <algorithm>

#include "encode/compact/arithmetic/decompose.hpp"
#include "encode/compact/arithmetic/solve.hpp"

namespace gdlz::encode::compact {

Node Legalizer::legalize(Node comparison) {
  if (is_sparse(comparison)) return graph_.tabulated(comparison);
  if (const Node by_case = decompose(builder_, comparison)) return by_case;
  Nodes parts;
  for (const Node side : comparison->args) parts.push_back(graph_.defined(side));
  parts.push_back(where_defined(comparison));
  return graph_.all(parts);
}

// Of its many combinations, few occur in play, or few pass, as for a knight's move.
bool Legalizer::is_sparse(Node comparison) const {
  const Thresholds& thresholds = builder_.thresholds;
  if (!comparison->pure) return false;
  if (graph_.reached_rows(inputs_of(comparison))) return true;
  const double size = table_size(comparison);
  if (size > thresholds.sparse()) return false;
  const double rows = graph_.tabulate(comparison).rows.size();
  return rows <= std::min(size / 5, 2 * thresholds.fused) &&
         rows * size <= thresholds.table * thresholds.table;
}

Node Legalizer::where_defined(Node comparison) {
  const bool is_equation = comparison->kind == Kind::equal;
  Node left = comparison->args[0];
  Node right = is_equation ? comparison->args[1] : graph_.constant(0);
  if (left->values.has_symbols() || right->values.has_symbols())
    return split_symbol_equation(left, right);
  const Node difference = graph_.subtract(left, right);
  if (const Node solved = solve(graph_, builder_.thresholds, difference, is_equation))
    return solved;

  const Node inner = inner_part(graph_, builder_.thresholds, difference);
  const bool has_inner = !is_constant(inner) && !(is_equation && (is_leaf(left) || is_leaf(right)));
  if (has_inner || !is_equation) {
    left = inner;
    right = graph_.subtract(inner, difference);
  }
  const auto linear = [&](Node side, Node other) {
    return other->values.empty()
               ? other
               : terms_.linearize(side, {other->values.min(), other->values.max()});
  };
  const Node first = linear(left, right);
  const Node second = linear(right, left);
  return is_equation ? split_equation(first, second, has_inner) : split_inequality(first, second);
}

Node Legalizer::split_symbol_equation(Node left, Node right) {
  const Values common = intersect(left->values, right->values);
  const auto simple = [&](Node side) {
    if (is_simple(side)) return side;
    return side->values.has_symbols() ? builder_.table_step(terms_.linearize(side))
                                      : builder_.step(side, common);
  };
  const Node first = simple(left);
  return graph_.equal(first, simple(right));
}

// The addends with a positive factor, and the others negated, so that left - right + offset is
// `difference`.
std::pair<Node, Node> Legalizer::sides_of(Node difference, Value offset) {
  std::vector<Addend> left;
  std::vector<Addend> right;
  for (const auto [factor, term] : addends_of(difference)) {
    (factor > 0 ? left : right).push_back({std::abs(factor), term});
  }
  const Value rest = plus(offset_of(difference), -offset);
  if (left.empty() || (rest > 0 && !right.empty()))
    return {graph_.sum(left, rest), graph_.sum(right)};
  return {graph_.sum(left), graph_.sum(right, times(rest, -1))};
}

Node Legalizer::split_equation(Node left, Node right, bool keeps_sides) {
  if (is_leaf(right) && (!is_leaf(left) || right->values.size() > left->values.size()))
    std::swap(left, right);
  if (is_leaf(left)) {
    const Node whole = terms_.as_one_piece(right);
    return whole != nullptr ? graph_.tabulated(graph_.equal(left, whole))
                            : digits_.equal(left, right);
  }
  const Node difference = graph_.subtract(left, right);
  if (!keeps_sides) std::tie(left, right) = sides_of(difference, 0);
  if (const Node whole = is_by_digit(left, right) ? nullptr : terms_.as_one_piece(difference))
    return graph_.tabulated(graph_.equal(whole, graph_.constant(0)));
  return digits_.equal(left, right);
}

// Whether both are numbers whose digits can be compared as they stand.
bool Legalizer::is_by_digit(Node left, Node right) {
  const auto is_small = [&](Node leaf) {
    return leaf->values.size() <= builder_.thresholds.digit();
  };
  return std::ranges::all_of(left->leaves, is_small) &&
         std::ranges::all_of(right->leaves, is_small) && digits_.is_number(left) &&
         digits_.is_number(right);
}

// inner <= rest
Node Legalizer::split_inequality(Node inner, Node rest) {
  const Node excess = graph_.subtract(inner, rest);
  if (excess->leaves.size() == 2 && table_size(excess) <= terms_.max_rows(excess))
    return graph_.tabulated(graph_.at_most_zero(excess));
  for (const Value margin : {0, 1}) {
    const auto [left, right] = sides_of(excess, margin);
    if (is_by_digit(left, right)) return digits_.precedes(left, right, margin);
  }
  if (is_constant(inner) || inner->values.empty()) {
    const Node whole = terms_.as_one_piece(excess);
    return whole != nullptr ? graph_.tabulated(graph_.at_most_zero(whole))
                            : digits_.is_negative(graph_.add(excess, graph_.constant(-1)));
  }
  if (const Node bound = terms_.as_one_piece(rest);
      bound != nullptr && table_size(inner) * bound->values.size() <= builder_.thresholds.table)
    return graph_.tabulated(graph_.at_most(inner, materialized(builder_, bound)));
  // A carry would be computed anew for each value of the inner part.
  const Value sign = inner->values.max() > 0 ? 1 : -1;
  Nodes sides = {graph_.scale(inner, sign), graph_.scale(rest, sign)};
  if (sign < 0) std::swap(sides[0], sides[1]);
  const Node cases = digits_.precedes(sides[0], sides[1], 0);
  // A rule that is tried for each instance should not be copied for each digit too.
  return inner->dynamic ? builder_.helper(cases, {}, RelationKind::step) : cases;
}

}  // namespace gdlz::encode::compact
