// The Legalizer's multiplication and division of terms that are too wide for one table.

#include <algorithm>

#include "encode/compact/arithmetic/legalizer.hpp"

namespace gdlz::encode::compact {
namespace {

// A divisor's values go into a table with each digit of the dividend.
constexpr std::uint64_t max_divisors = 1000;

}  // namespace

Node Legalizer::multiply(Node left, Node right) {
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

Node Legalizer::divide(Op operation, Node dividend, Node divisor) {
  if (divisor->values.size() > max_divisors) {
    throw TooLarge("the compact encoding cannot divide by a term with so many values",
                   "give the divisor at most 1000 values, or use --encoding expand");
  }
  const Node whole = builder_.table_step(narrow(divisor, divisor->values));
  if (whole->values.empty() || whole == graph_.constant(0)) return graph_.undefined();
  const Node sign = graph_.choose(graph_.less(whole, graph_.constant(0)), graph_.constant(-1),
                                  graph_.constant(1));
  const auto with_sign = [&](Node term) {
    return linearize(graph_.operation(Op::multiply, term, sign));
  };
  // Division by zero is undefined in any case, so here it may give anything.
  const Node size =
      builder_.table_step(graph_.operation(Op::max, graph_.abs(whole), graph_.constant(1)));
  const auto [quotient, remainder] = divide_by_positive(with_sign(dividend), size);
  return operation == Op::divide ? quotient : with_sign(remainder);
}

std::pair<Node, Node> Legalizer::divide_by_positive(Node dividend, Node divisor) {
  std::vector<Addend> whole;
  std::vector<Addend> inexact;
  for (const auto [factor, term] : digits_.small_addends(dividend)) {
    if (is_constant(divisor) && factor % divisor->value == 0) {
      whole.push_back({factor / divisor->value, term});
    } else {
      inexact.push_back({factor, term});
    }
  }
  const Node rest = graph_.sum(inexact);
  std::pair<Node, Node> result;
  const double long_step = 1.0 * divisor->values.max() * divisor->values.size() * thresholds_.base;
  if (const Node small = as_one_piece(rest);
      small != nullptr && small->values.size() * divisor->values.size() <= thresholds_.fused) {
    const Node leaf = materialized(builder_, small);
    result = {graph_.operation(Op::divide, leaf, divisor),
              graph_.operation(Op::modulo, leaf, divisor)};
  } else if (long_step <= std::max(thresholds_.fused, 0.25 * thresholds_.table)) {
    result = long_division(rest, divisor);
  } else {
    const Node by_digit = digits_.value(digits_.simple_number(rest));
    // Adding up first leaves fewer remainders, but Prolog computes its carries again for each use.
    const bool is_long = 3 * inexact.size() > 4 * addends_of(by_digit).size();
    result = divide_each_addend(is_long ? digits_.small_addends(by_digit) : inexact, divisor);
  }
  return {graph_.add(graph_.sum(whole), result.first), result.second};
}

std::pair<Node, Node> Legalizer::long_division(Node dividend, Node divisor) {
  Number digits = digits_.simple_number(dividend);
  Node remainder = graph_.constant(0);
  for (std::size_t i = digits.size(); i-- > 0;) {
    const Node part = graph_.sum({{thresholds_.base, remainder}, {1, digits[i]}});
    digits[i] = builder_.table_step(graph_.operation(Op::divide, part, divisor));
    remainder = builder_.table_step(graph_.operation(Op::modulo, part, divisor));
  }
  return {digits_.value(digits), remainder};
}

// A quotient that is known to be in fewest..most, by which multiples the dividend reaches.
Node Legalizer::small_quotient(const Number& dividend, Node divisor, Value fewest, Value most) {
  if (fewest == most) return graph_.constant(most);
  if (is_constant(divisor)) {
    std::vector<Value> multiples;
    for (Value multiple = fewest + 1; multiple <= most; ++multiple)
      multiples.push_back(times(multiple, divisor->value));
    const Node quotient =
        graph_.operation(Op::divide, digits_.rounded(dividend, multiples), divisor);
    const Node capped = graph_.operation(Op::min, quotient, graph_.constant(most));
    return builder_.table_step(graph_.operation(Op::max, capped, graph_.constant(fewest)));
  }
  std::vector<Addend> passed;
  for (Value multiple = fewest + 1; multiple <= most; ++multiple) {
    const Node reaches = graph_.at_most(graph_.scale(divisor, multiple), digits_.value(dividend));
    const Node one_if_so = graph_.choose(reaches, graph_.constant(1), graph_.constant(0));
    passed.push_back({1, builder_.step(one_if_so, one_if_so->values)});
  }
  return builder_.table_step(narrow(graph_.sum(passed, fewest), Values::range(fewest, most)));
}

// The addends' remainders make up a few more times the divisor, or a few less.
std::pair<Node, Node> Legalizer::divide_each_addend(const std::vector<Addend>& addends,
                                                    Node divisor) {
  std::vector<Addend> quotients;
  std::vector<Addend> remainders;
  for (const Addend& addend : addends) {
    const auto divided = [&](Op operation, Value sign) {
      return graph_.operation(operation, graph_.scale(addend.term, times(addend.factor, sign)),
                              divisor);
    };
    const auto greatest_remainder = [&](Value sign) {
      const Values& values = divided(Op::modulo, sign)->values;
      return values.empty() ? 0 : values.max();
    };
    // A remainder of -3 takes one column, where one of 994 takes three.
    Value sign = addend.factor < 0 ? -1 : 1;
    if (greatest_remainder(-sign) < greatest_remainder(sign) / 2) sign = -sign;
    quotients.push_back({sign, divided(Op::divide, sign)});
    remainders.push_back({sign, materialized(builder_, divided(Op::modulo, sign))});
  }
  const Node total = graph_.sum(remainders);
  if (total->values.empty()) return {graph_.undefined(), graph_.undefined()};
  const auto multiples_in = [&](Value value) {
    const Value bound = std::ssize(addends);
    return std::clamp(game::floor_divide(value, divisor->values.min()), -bound, bound);
  };
  const Number left = digits_.simple_number(total);
  const Node more =
      small_quotient(left, divisor, multiples_in(std::min<Value>(total->values.min(), 0)),
                     multiples_in(std::max<Value>(total->values.max(), 0)));
  return {graph_.add(graph_.sum(quotients), more),
          graph_.subtract(digits_.value(left), graph_.operation(Op::multiply, more, divisor))};
}

}  // namespace gdlz::encode::compact
