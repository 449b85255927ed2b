#include "encode/compact/arithmetic/linearizer.hpp"

#include <algorithm>

namespace gdlz::encode::compact {

// A wide variable can be kept by digit, which is smaller than a long table of it and another value.
double Linearizer::max_rows(Node node) const {
  const auto can_be_split = [&](Node leaf) {
    return builder_.program[leaf->relation].kind == RelationKind::fluent &&
           leaf->values.size() > thresholds_.step;
  };
  return node->leaves.size() > 1 && std::ranges::any_of(node->leaves, can_be_split)
             ? thresholds_.fused
             : thresholds_.table;
}

Node Linearizer::linearize(Node term, game::Interval wanted) {
  if (is_simple(term) || term->values.empty()) return term;
  // Only a quotient gains by it, and all other terms share one result.
  if (term->kind != Kind::sum && !is_operation(term, Op::divide)) wanted = {};
  const std::tuple key = {term->id, wanted.low, wanted.high};
  if (const auto found = linearized_.find(key); found != linearized_.end()) return found->second;
  const Node result =
      term->kind == Kind::sum ? linearize_sum(term, wanted) : linearize_piece(term, wanted);
  if (result->name.empty() && !is_simple(result)) result->name = term->name;
  return linearized_[key] = result;
}

Node Linearizer::linearize_sum(Node sum, game::Interval wanted) {
  std::vector<Addend> addends = addends_of(sum);
  for (Addend& addend : addends) {
    game::Interval own;
    if (wanted.is_bounded() && addend.factor != 0 && is_operation(addend.term, Op::divide)) {
      const Values& rest = graph_.sum({{1, sum}, {-addend.factor, addend.term}})->values;
      const game::WideInterval scaled = {game::Wide{wanted.low} - rest.max(),
                                         game::Wide{wanted.high} - rest.min()};
      const auto [low, high] = game::image(Op::divide, scaled, {addend.factor, addend.factor});
      own = game::WideInterval{low, high}.clamped();
      wanted = {};
    }
    addend.term = linearize(addend.term, own);
  }
  return graph_.sum(addends, sum->value);
}

Node Linearizer::linearize_piece(Node term, game::Interval wanted) {
  const Nodes& args = term->args;
  if (term->pure && table_size(term) <= thresholds_.fused) return term;
  if (term->pure && graph_.reached_rows(term->leaves)) return builder_.table_step(term);
  switch (term->kind) {
    case Kind::digit: {
      std::size_t place = 0;
      for (Value worth = term->value; worth > 1; worth /= thresholds_.base) ++place;
      const Node whole = linearize(args[0], {term->factors[1], term->factors[2]});
      return digits_.number(whole, place + 2)[place];
    }
    case Kind::choose:
      if (term->values.size() <= thresholds_.step || term->values.has_symbols())
        return builder_.step(term, term->values);
      return linearize_choice(args[0], args[1], args[2]);
    case Kind::lookup: {
      Nodes keys;
      for (std::size_t i = 0; i < args.size(); ++i) {
        const Node key = narrow(args[i], builder_.program[term->relation].columns[i]);
        keys.push_back(args.size() > 1 ? builder_.table_step(key) : key);
      }
      return graph_.lookup(term->relation, std::move(keys));
    }
    case Kind::abs: {
      if (const Node whole = as_one_piece(linearize(args[0]))) return graph_.abs(whole);
      const Node is_negative = graph_.less(args[0], graph_.constant(0));
      return linearize(graph_.choose(is_negative, graph_.scale(args[0], -1), args[0]));
    }
    default:
      return linearize_operation(term, wanted);
  }
}

Node Linearizer::linearize_choice(Node condition, Node then, Node otherwise) {
  const Node first = linearize(then);
  const Node second = linearize(otherwise);
  // The caller has made sure that a branch with no value is not taken.
  if (first->values.empty() || second->values.empty())
    return first->values.empty() ? second : first;
  const std::size_t length =
      std::max({digits_.number(first).size(), digits_.number(second).size()});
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

Node Linearizer::linearize_operation(Node term, game::Interval wanted) {
  const Op op = op_of(term);
  // The lesser of two values does not depend on how far the other is above it.
  const auto operand = [&](std::size_t side) {
    const Values& own = term->args[side]->values;
    const Values& other = term->args[1 - side]->values;
    game::Interval needed;
    if (op == Op::min) needed = {own.min(), std::max(own.min(), other.max())};
    if (op == Op::max) needed = {std::min(own.max(), other.min()), own.max()};
    return linearize(term->args[side], needed);
  };
  const Node left = operand(0);
  const Node right = operand(1);
  const Node first = as_one_piece(left);
  const Node second = as_one_piece(right);
  if (first != nullptr && second != nullptr) {
    const Node whole = combined(builder_, first, second,
                                [&](Node a, Node b) { return graph_.operation(op, a, b); });
    if (table_size(whole) <= max_rows(whole)) return whole;
  }
  if (op == Op::multiply) return multiply(left, right);
  if (is_division(term)) return divide(term, wanted);

  // The lesser of a wide and a narrow value may be narrow, which `choose` cannot tell.
  const Node is_first = op == Op::min ? graph_.at_most(left, right) : graph_.at_most(right, left);
  if (term->values.size() > thresholds_.step) return linearize_choice(is_first, left, right);
  return builder_.step(graph_.choose(is_first, left, right), term->values);
}

Node Linearizer::multiply(Node left, Node right) {
  const auto small_parts = [&](Node factor) {
    const Node whole = as_one_piece(factor);
    if (whole != nullptr && whole->values.size() <= thresholds_.digit()) {
      return std::vector<Addend>{{1, materialized(builder_, whole)}};
    }
    return digits_.small_addends(digits_.value(digits_.simple_number(factor)));
  };
  const std::vector<Addend> others = small_parts(right);
  std::vector<Addend> products;
  for (const Addend& first : small_parts(left)) {
    for (const Addend& second : others) {
      products.push_back({times(first.factor, second.factor),
                          graph_.operation(Op::multiply, first.term, second.term)});
    }
  }
  return graph_.sum(products);
}

Node Linearizer::add_up(Nodes pool, double max_size) {
  while (pool.size() > 1) {
    const auto [first, second] = take_smallest_two(pool);
    const Node total =
        combined(builder_, first, second, [&](Node a, Node b) { return graph_.add(a, b); });
    if (table_size(total) > std::min(max_size, max_rows(total))) return nullptr;
    pool.push_back(total);
  }
  return pool[0];
}

Node Linearizer::as_one_piece(Node linear) {
  if (table_size(linear) <= thresholds_.fused) return linear;
  // Multiples of one sum share its steps.
  const auto [common, core] = graph_.factored(linear);
  if (common != 1) {
    const Node whole = as_one_piece(core);
    return whole != nullptr ? graph_.sum({{common, whole}}, offset_of(linear)) : nullptr;
  }
  std::map<Value, Nodes> by_factor;
  for (const auto [factor, term] : addends_of(linear)) {
    if (factor != 0) by_factor[std::abs(factor)].push_back(graph_.scale(term, factor));
  }
  Nodes totals;
  for (const auto& [factor, pool] : by_factor) {
    // One long table may save digits, but a chain of them is larger than digits are.
    totals.push_back(add_up(pool, pool.size() > 2 ? 2 * thresholds_.fused : thresholds_.table));
    if (totals.back() == nullptr) return nullptr;
  }

  // Sums of ones and of tens have few pairs once the ones have passed their carry on.
  auto next = by_factor.begin();
  for (std::size_t i = 1; i < totals.size() && combinations(totals) > thresholds_.fused &&
                          linear->values.size() <= thresholds_.fused;
       ++i) {
    const Node worth = graph_.constant((++next)->first);
    const Node ones = materialized(builder_, totals[i - 1]);
    const Node carry = builder_.table_step(graph_.operation(Op::divide, ones, worth), "carry");
    totals[i - 1] = graph_.operation(Op::modulo, ones, worth);
    totals[i] = add_up({graph_.scale(carry, worth->value), totals[i]}, thresholds_.fused);
    if (totals[i] == nullptr) return nullptr;
  }
  // Terms of unlike worth have about as many sums as pairs, and are better left as digits.
  const Node total = add_up(totals, thresholds_.fused);
  if (total == nullptr || table_size(total) > max_rows(total)) return nullptr;
  return graph_.add(total, graph_.constant(offset_of(linear)));
}

// One piece that is the term wherever that is among `values`.
Node Linearizer::narrow(Node term, const Values& values) {
  if (const Node whole = as_one_piece(linearize(term))) return whole;
  return is_simple(term) ? term : builder_.step(term, values);
}

}  // namespace gdlz::encode::compact
