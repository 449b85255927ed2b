// The Splitter's multiplication and division of terms that are too wide for one table.

#include <algorithm>

#include "encode/compact/rules/splitter.hpp"

namespace gdlz::encode::compact {
namespace {

// A divisor's values go into a table with each digit of the dividend.
constexpr std::uint64_t max_divisors = 1000;

}  // namespace

Node Splitter::multiply(Node left, Node right) {
  const auto small_parts = [&](Node factor) {
    const Node whole = collapse(factor);
    if (whole != nullptr && whole->values.size() <= 3.0 * budget_.base) {
      return std::vector<Addend>{{1, condensed(shop_, whole)}};
    }
    return digits_.small_addends(digits_.value(digits_.simple_number(factor)));
  };
  const std::vector<Addend> others = small_parts(right);
  std::vector<Addend> products;
  for (const Addend& first : small_parts(left)) {
    for (const Addend& second : others) {
      products.push_back({times(first.factor, second.factor),
                          graph_.operation(Operation::multiply, first.term, second.term)});
    }
  }
  return graph_.sum(products);
}

Node Splitter::divide(Operation operation, Node dividend, Node divisor) {
  if (divisor->values.size() > max_divisors) {
    throw TooLarge("the compact encoding cannot divide by a term with so many values",
                   "give the divisor at most 1000 values, or use --encoding expand");
  }
  const Node whole = shop_.table_step(narrow(divisor, divisor->values));
  if (whole->values.empty() || whole == graph_.constant(0)) return graph_.undefined();
  const Node sign = graph_.choose(graph_.less(whole, graph_.constant(0)), graph_.constant(-1),
                                  graph_.constant(1));
  const auto with_sign = [&](Node term) {
    return spread(graph_.operation(Operation::multiply, term, sign));
  };
  // Division by zero is undefined in any case, so here it may give anything.
  const Node size =
      shop_.table_step(graph_.operation(Operation::max, graph_.abs(whole), graph_.constant(1)));
  const auto [quotient, remainder] = divide_by_positive(with_sign(dividend), size);
  return operation == Operation::divide ? quotient : with_sign(remainder);
}

std::pair<Node, Node> Splitter::divide_by_positive(Node dividend, Node divisor) {
  std::vector<Addend> whole;
  std::vector<Addend> inexact;
  for (const auto [factor, term] : digits_.small_addends(dividend)) {
    if (divisor->kind == Kind::constant && factor % divisor->value == 0) {
      whole.push_back({factor / divisor->value, term});
    } else {
      inexact.push_back({factor, term});
    }
  }
  const Node rest = graph_.sum(inexact);
  std::pair<Node, Node> result;
  const double long_step = 1.0 * divisor->values.max() * divisor->values.size() * budget_.base;
  if (const Node small = collapse(rest);
      small != nullptr && small->values.size() * divisor->values.size() <= budget_.fused) {
    const Node leaf = condensed(shop_, small);
    result = {graph_.operation(Operation::divide, leaf, divisor),
              graph_.operation(Operation::modulo, leaf, divisor)};
  } else if (long_step <= std::max(budget_.fused, 0.25 * budget_.table)) {
    result = long_division(rest, divisor);
  } else {
    const Node by_digit = digits_.value(digits_.simple_number(rest));
    // Prolog would compute the carries again for each use.
    const bool is_long = inexact.size() > 3 * addends_of(by_digit).size();
    result = divide_each_addend(is_long ? digits_.small_addends(by_digit) : inexact, divisor);
  }
  return {graph_.add(graph_.sum(whole), result.first), result.second};
}

std::pair<Node, Node> Splitter::long_division(Node dividend, Node divisor) {
  Number digits = digits_.simple_number(dividend);
  Node remainder = graph_.constant(0);
  for (std::size_t i = digits.size(); i-- > 0;) {
    const Node part = graph_.sum({{budget_.base, remainder}, {1, digits[i]}});
    digits[i] = shop_.table_step(graph_.operation(Operation::divide, part, divisor));
    remainder = shop_.table_step(graph_.operation(Operation::modulo, part, divisor));
  }
  return {digits_.value(digits), remainder};
}

// The addends' remainders make up a few more times the divisor, which comparisons count.
std::pair<Node, Node> Splitter::divide_each_addend(const std::vector<Addend>& addends,
                                                   Node divisor) {
  std::vector<Addend> quotients;
  std::vector<Addend> remainders;
  for (const auto [factor, term] : addends) {
    const Node part = graph_.scale(term, factor);
    quotients.push_back({1, graph_.operation(Operation::divide, part, divisor)});
    remainders.push_back({1, graph_.operation(Operation::modulo, part, divisor)});
  }
  Value most = 0;
  for (Addend& remainder : remainders) {
    remainder.term = condensed(shop_, remainder.term);
    if (!remainder.term->values.empty()) most = plus(most, remainder.term->values.max());
  }
  const Node left = digits_.value(digits_.simple_number(graph_.sum(remainders)));
  const Value multiples = std::min<Value>(most / divisor->values.min(), addends.size());
  std::vector<Addend> passed;
  for (Value multiple = 1; multiple <= multiples; ++multiple) {
    const Node reaches = graph_.at_most(graph_.scale(divisor, multiple), left);
    const Node one_if_so = graph_.choose(reaches, graph_.constant(1), graph_.constant(0));
    passed.push_back({1, shop_.step(one_if_so, one_if_so->values)});
  }
  const Node more = shop_.table_step(narrow(graph_.sum(passed), Values::range(0, addends.size())));
  return {graph_.add(graph_.sum(quotients), more),
          graph_.subtract(left, graph_.operation(Operation::multiply, more, divisor))};
}

}  // namespace gdlz::encode::compact
