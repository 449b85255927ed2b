#include "encode/compact/arithmetic/legalizer.hpp"

#include <algorithm>

#include "encode/compact/arithmetic/decompose.hpp"
#include "encode/compact/graph/tabulate.hpp"

namespace gdlz::encode::compact {

Node Legalizer::legalize(Node comparison) {
  if (is_sparse(comparison)) return graph_.tabulated(comparison);
  if (const Node by_case = decompose(builder_, comparison)) return by_case;
  const Nodes& sides = comparison->args;
  if (comparison->kind == Kind::at_most_zero) {
    if (const Node both = compare_both_operands(sides[0]))
      return graph_.all({graph_.defined(sides[0]), both});
    return graph_.all({graph_.defined(sides[0]), split_inequality(linearize(sides[0]))});
  }
  const bool has_symbols = sides[0]->values.has_symbols() || sides[1]->values.has_symbols();
  return graph_.all({graph_.defined(sides[0]), graph_.defined(sides[1]),
                     has_symbols ? split_symbol_equation(sides[0], sides[1])
                                 : split_equation(linearize(sides[0]), linearize(sides[1]))});
}

// Such as a knight's move: it has many combinations, but its table would have few rows.
bool Legalizer::is_sparse(Node comparison) const {
  const double size = table_size(comparison);
  if (!comparison->pure || size > thresholds_.sparse()) return false;
  const double rows = tabulate(builder_.program, thresholds_, comparison).rows.size();
  return rows <= std::min(size / 5, 2 * thresholds_.fused) &&
         rows * size <= thresholds_.table * thresholds_.table;
}

Node Legalizer::split_symbol_equation(Node left, Node right) {
  const Values common = intersect(left->values, right->values);
  const auto simple = [&](Node side) {
    if (is_simple(side)) return side;
    return side->values.has_symbols() ? builder_.table_step(linearize(side))
                                      : integer_step(side, common);
  };
  return graph_.equal(simple(left), simple(right));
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

Node Legalizer::split_equation(Node left, Node right) {
  if (is_leaf(right) && (!is_leaf(left) || right->values.size() > left->values.size()))
    std::swap(left, right);
  if (is_leaf(left)) {
    if (const Node whole = as_one_piece(right)) return graph_.tabulated(graph_.equal(left, whole));
    return digits_.equal(left, right);
  }
  const Node difference = graph_.subtract(left, right);
  const auto [first, second] = sides_of(difference, 0);
  if (const Node whole = is_by_digit(first, second) ? nullptr : as_one_piece(difference)) {
    return graph_.tabulated(graph_.equal(whole, graph_.constant(0)));
  }
  return digits_.equal(first, second);
}

// Whether both are numbers whose digits can be compared as they stand.
bool Legalizer::is_by_digit(Node left, Node right) {
  const auto is_small = [&](Node leaf) { return leaf->values.size() <= thresholds_.digit(); };
  return std::ranges::all_of(left->leaves, is_small) &&
         std::ranges::all_of(right->leaves, is_small) && digits_.is_number(left) &&
         digits_.is_number(right);
}

// `max(a, b) <= c` as `a <= c & b <= c`, and the like, which needs no digits of the maximum. Null
// unless just one addend is such a wide choice.
Node Legalizer::compare_both_operands(Node excess) {
  const auto is = [](Node term, Op operation) {
    return term->kind == Kind::operation && term->value == static_cast<Value>(operation);
  };
  std::vector<Addend> choices = addends_of(excess);
  std::erase_if(choices, [&](const Addend& addend) {
    const Node term = addend.term;
    return term->values.size() <= thresholds_.table ||
           (term->kind != Kind::abs && !is(term, Op::min) && !is(term, Op::max));
  });
  if (choices.size() != 1 || choices[0].factor == 0) return nullptr;
  const auto [factor, term] = choices[0];
  std::vector<Addend> rest = addends_of(excess);
  std::erase_if(rest, [&](const Addend& addend) { return addend.term == choices[0].term; });
  Nodes comparisons;
  for (const Node operand :
       {term->args[0], term->kind == Kind::abs ? graph_.scale(term->args[0], -1) : term->args[1]}) {
    comparisons.push_back(graph_.at_most(graph_.scale(operand, factor),
                                         graph_.scale(graph_.sum(rest, offset_of(excess)), -1)));
  }
  return is(term, Op::min) == (factor < 0) ? graph_.all(comparisons) : graph_.any(comparisons);
}

Node Legalizer::split_inequality(Node excess) {
  if (excess->leaves.size() == 2 && table_size(excess) <= thresholds_.table)
    return graph_.tabulated(graph_.at_most(excess, graph_.constant(0)));
  for (const Value margin : {0, 1}) {
    const auto [left, right] = sides_of(excess, margin);
    if (is_by_digit(left, right)) return digits_.precedes(left, right, margin);
  }
  if (const Node whole = as_one_piece(excess))
    return graph_.tabulated(graph_.at_most(whole, graph_.constant(0)));

  // A carry would be computed anew for each of the many values of a move's parameter.
  std::vector<Addend> of_parameters = addends_of(excess);
  std::erase_if(of_parameters, [](const Addend& addend) { return addend.term->dynamic; });
  const Node listed = graph_.sum(of_parameters);
  if (table_size(listed) <= thresholds_.base) {
    return digits_.is_negative(graph_.add(excess, graph_.constant(-1)));
  }
  const Node rest = graph_.subtract(excess, listed);
  if (listed->values.max() > 0) return digits_.precedes(listed, graph_.scale(rest, -1), 0);
  return digits_.precedes(rest, graph_.scale(listed, -1), 0);
}

Node Legalizer::linearize(Node term) {
  if (is_simple(term) || term->kind == Kind::undefined) return term;
  if (const auto found = linearized_.find(term); found != linearized_.end()) return found->second;
  const Node result = linearize_uncached(term);
  if (result->name.empty() && !is_simple(result)) result->name = term->name;
  return linearized_[term] = result;
}

Node Legalizer::linearize_uncached(Node term) {
  const Nodes& args = term->args;
  if (term->kind == Kind::sum) {
    std::vector<Addend> addends = addends_of(term);
    for (Addend& addend : addends) addend.term = linearize(addend.term);
    return graph_.sum(addends, term->value);
  }
  if (term->pure && table_size(term) <= thresholds_.fused) return term;
  if (term->kind == Kind::digit) {
    std::size_t place = 0;
    for (Value worth = term->value; worth > 1; worth /= thresholds_.base) ++place;
    return digits_.number(linearize(args[0]), place + 2)[place];
  }
  if (term->kind == Kind::choose) {
    const bool is_narrow = term->values.size() <= thresholds_.step || term->values.has_symbols();
    return is_narrow ? builder_.step(term, term->values)
                     : linearize_choice(args[0], args[1], args[2]);
  }
  if (term->kind == Kind::lookup) {
    Nodes keys;
    for (std::size_t i = 0; i < args.size(); ++i) {
      const Node key = narrow(args[i], builder_.program[term->relation].columns[i]);
      keys.push_back(args.size() > 1 ? builder_.table_step(key) : key);
    }
    return graph_.lookup(term->relation, std::move(keys));
  }
  if (term->kind == Kind::abs) {
    if (const Node whole = as_one_piece(linearize(args[0]))) return graph_.abs(whole);
    return linearize(graph_.choose(graph_.less(args[0], graph_.constant(0)),
                                   graph_.scale(args[0], -1), args[0]));
  }
  return linearize_operation(term);
}

Node Legalizer::linearize_choice(Node condition, Node then, Node otherwise) {
  const Node first = linearize(then);
  const Node second = linearize(otherwise);
  // The caller has made sure that a branch with no value is not taken.
  if (first->values.empty() || second->values.empty())
    return first->values.empty() ? second : first;
  const std::size_t length = std::max(digits_.number(first).size(), digits_.number(second).size());
  Number digits = digits_.simple_number(first, length);
  const Number others = digits_.simple_number(second, length);
  const bool is_small = condition->pure && table_size(condition) <= thresholds_.base;
  const Node test = is_small ? condition : builder_.helper(condition);
  for (std::size_t i = 0; i < length; ++i) {
    const Node choice = graph_.choose(test, digits[i], others[i]);
    digits[i] = builder_.step(choice, choice->values);
  }
  return digits_.value(digits);
}

Node Legalizer::linearize_operation(Node term) {
  const auto operation = static_cast<Op>(term->value);
  const Node left = linearize(term->args[0]);
  const Node right = linearize(term->args[1]);
  const Node first = as_one_piece(left);
  const Node second = as_one_piece(right);
  if (first != nullptr && second != nullptr) {
    const Node whole = combined(builder_, first, second,
                                [&](Node a, Node b) { return graph_.operation(operation, a, b); });
    if (table_size(whole) <= thresholds_.table) return whole;
  }
  if (operation == Op::multiply) return multiply(left, right);
  if (operation == Op::divide || operation == Op::modulo) return divide(operation, left, right);

  // The lesser of a wide and a narrow value may be narrow, which `choose` cannot tell.
  const Node is_first =
      operation == Op::min ? graph_.at_most(left, right) : graph_.at_most(right, left);
  if (term->values.size() > thresholds_.step) return linearize_choice(is_first, left, right);
  return builder_.step(graph_.choose(is_first, left, right), term->values);
}

Node Legalizer::add_up(Nodes pool, double max_size) {
  while (pool.size() > 1) {
    const auto [first, second] = take_smallest_two(pool);
    const Node total =
        combined(builder_, first, second, [&](Node a, Node b) { return graph_.add(a, b); });
    if (table_size(total) > max_size) return nullptr;
    pool.push_back(total);
  }
  return pool[0];
}

Node Legalizer::as_one_piece(Node linear) {
  if (table_size(linear) <= thresholds_.fused) return linear;
  std::map<Value, Nodes> by_factor;
  for (const auto [factor, term] : addends_of(linear)) {
    by_factor[std::abs(factor)].push_back(graph_.scale(term, factor));
  }
  Nodes totals;
  for (const auto& [factor, pool] : by_factor) {
    totals.push_back(add_up(pool, thresholds_.table));
    if (totals.back() == nullptr) return nullptr;
  }
  // Terms of unlike worth have about as many sums as pairs, and are better left as digits.
  const Node total = add_up(totals, thresholds_.fused);
  if (total == nullptr || table_size(total) > thresholds_.table) return nullptr;
  return graph_.add(total, graph_.constant(offset_of(linear)));
}

// One piece that is the term wherever that is among `values`.
Node Legalizer::narrow(Node term, const Values& values) {
  const Node whole = as_one_piece(linearize(term));
  return whole != nullptr ? whole : integer_step(term, values);
}

Node Legalizer::integer_step(Node term, const Values& values) {
  return is_simple(term) ? term : builder_.step(term, values);
}

}  // namespace gdlz::encode::compact
