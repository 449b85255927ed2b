// The Linearizer's division of terms that are too wide for one table. A division by zero is
// undefined in any case, so here it may give anything.

#include <algorithm>
#include <bit>

#include "encode/compact/arithmetic/linearizer.hpp"

namespace gdlz::encode::compact {

Node Linearizer::divide(Node term, game::Interval wanted) {
  const Node zero = graph_.constant(0);
  const bool is_wide = is_wide_divisor(thresholds_, term->args[1]);
  const Node divisor =
      is_wide ? term->args[1] : builder_.table_step(narrow(term->args[1], term->args[1]->values));
  if (divisor->values.empty() || divisor == zero) return graph_.undefined();
  const Node sign =
      graph_.choose(graph_.less(divisor, zero), graph_.constant(-1), graph_.constant(1));
  const Node dividend = graph_.operation(Op::multiply, term->args[0], sign);
  Division division;
  if (is_wide) {
    const Value greatest =
        wanted.is_bounded() ? std::max(wanted.high, -wanted.low) : game::max_integer;
    division = divide_by_wide(dividend, graph_.abs(divisor), greatest);
  } else {
    const Node size =
        builder_.table_step(graph_.operation(Op::max, graph_.abs(divisor), graph_.constant(1)));
    division = divide_by_narrow(linearize(dividend), size);
  }
  if (op_of(term) == Op::divide) return division.quotient;
  return linearize(graph_.operation(Op::multiply, division.remainder, sign));
}

// A negative n goes by its complement: n / d is -1 - (-1 - n) / d.
Linearizer::Division Linearizer::divide_by_wide(Node dividend, Node divisor,
                                                Value greatest_wanted) {
  const Node zero = graph_.constant(0);
  const Node is_negative =
      linearize(graph_.choose(graph_.less(dividend, zero), graph_.constant(1), zero));
  const Node sign = graph_.sum({{-2, is_negative}}, 1);
  const auto complement = [&](Node term, Node offset) {
    return linearize(graph_.sum({{1, graph_.operation(Op::multiply, term, sign)},
                                 {1, graph_.operation(Op::multiply, offset, is_negative)}}));
  };
  const Node minus_one = graph_.constant(-1);
  const Value most = magnitude(dividend->values);
  const Value greatest = most / std::max<Value>(divisor->values.min(), 1);
  const bool saturates = greatest_wanted < greatest;
  const Number natural = digits_.natural(complement(dividend, minus_one), most);
  const auto [quotient, remainder] =
      long_division(natural, linearize(divisor), divisor->values,
                    saturates ? std::max<Value>(greatest_wanted, 0) + 1 : greatest, saturates);
  return {complement(quotient, minus_one), complement(remainder, graph_.add(divisor, minus_one))};
}

// As on paper: each digit of the quotient is the greatest whose multiple of the divisor fits into
// what is left. If it `saturates`, a quotient above `greatest` comes out as at least that.
Linearizer::Division Linearizer::long_division(Number dividend, Node divisor,
                                               const Values& divisors, Value greatest,
                                               bool saturates) {
  const Value base = thresholds_.base;
  const Node zero = graph_.constant(0);
  const Node factor = digits_.value(digits_.natural(divisor, divisors.max()));
  std::size_t top = 0;
  for (; 2 * greatest >= 3 * base; greatest /= base) ++top;
  Number quotient(top + 1, zero);
  for (std::size_t place = top + 1; place-- > 0 && greatest > 0; greatest = base - 1) {
    // Each helper has the candidate for a parameter, so all places share the multiples.
    const Node candidate = graph_.variable("q", Values::range(0, greatest));
    Number multiple = digits_.natural(linearize(graph_.operation(Op::multiply, candidate, factor)),
                                      times(greatest, divisors.max()));
    const Number window(dividend.begin() + place, dividend.end());
    Nodes is_short;
    for (; multiple.size() > window.size(); multiple.pop_back())
      is_short.push_back(graph_.equal(multiple.back(), zero));
    const Number left = digits_.simple_number(
        graph_.sum({{1, digits_.value(window)}, {-1, digits_.value(multiple)}}), window.size() + 1);
    const Node borrow = graph_.choose(graph_.all(is_short), left.back(), graph_.constant(-1));
    quotient[place] = greatest_fitting(candidate, builder_.step(borrow, borrow->values));

    const std::size_t kept = saturates ? window.size() : digits_.length(divisors.max() - 1);
    dividend.resize(place + std::min(kept, window.size()));
    for (std::size_t i = 0; place + i < dividend.size(); ++i) {
      const Node digit = graph_.substitute(left[i], {{candidate, quotient[place]}});
      dividend[place + i] = digit == left[i] ? digit : builder_.projection(digit, "remainder");
    }
  }
  return {digits_.value(quotient), digits_.value(dividend)};
}

// The greatest candidate at which `borrow` is 0 and not -1, by Shar's uniform binary search. Each
// step reads the one before just once, or Prolog would compute it again and again.
Node Linearizer::greatest_fitting(Node candidate, Node borrow) {
  const Value most = candidate->values.max();
  const Value first = std::bit_floor<std::uint64_t>(most);
  Node tried = graph_.constant(first);
  for (Value stride = first; stride > 0; stride /= 2) {
    const Node outcome = graph_.substitute(borrow, {{candidate, tried}});
    const Node found = stride == first
                           ? graph_.scale(graph_.sum({{1, outcome}}, 1), most - first + 1)
                           : graph_.sum({{1, tried}, {stride, outcome}});
    tried = builder_.table_step(graph_.sum({{1, found}}, stride / 2), "quotient");
  }
  return tried;
}

// The divisor is a positive leaf or constant that can go into a table with a digit.
Linearizer::Division Linearizer::divide_by_narrow(Node dividend, Node divisor) {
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
  Division result;
  const double short_step = 1.0 * divisor->values.max() * divisor->values.size() * thresholds_.base;
  if (const Node small = as_one_piece(rest);
      small != nullptr && small->values.size() * divisor->values.size() <= thresholds_.fused) {
    const Node leaf = materialized(builder_, small);
    result = {graph_.operation(Op::divide, leaf, divisor),
              graph_.operation(Op::modulo, leaf, divisor)};
  } else if (short_step <= std::max(thresholds_.fused, thresholds_.table / 4)) {
    result = short_division(rest, divisor);
  } else {
    const Node by_digit = digits_.value(digits_.simple_number(rest));
    // Adding up first leaves fewer remainders, but Prolog computes its carries again for each use.
    const bool is_long = 3 * inexact.size() > 4 * addends_of(by_digit).size();
    result = divide_each_addend(is_long ? digits_.small_addends(by_digit) : inexact, divisor);
  }
  return {graph_.add(graph_.sum(whole), result.quotient), result.remainder};
}

Linearizer::Division Linearizer::short_division(Node dividend, Node divisor) {
  Number digits = digits_.simple_number(dividend);
  Node remainder = graph_.constant(0);
  for (std::size_t i = digits.size(); i-- > 0;) {
    const Node part = graph_.sum({{thresholds_.base, remainder}, {1, digits[i]}});
    digits[i] = builder_.table_step(graph_.operation(Op::divide, part, divisor), "quotient");
    remainder = builder_.table_step(graph_.operation(Op::modulo, part, divisor), "remainder");
  }
  return {digits_.value(digits), remainder};
}

// No addend waits for another, so Prolog computes little twice. Their remainders make up a few more
// times the divisor, or a few less.
Linearizer::Division Linearizer::divide_each_addend(const std::vector<Addend>& addends,
                                                    Node divisor) {
  std::vector<Addend> quotients;
  std::vector<Addend> remainders;
  Value negative = 0;
  for (const Addend& addend : addends) {
    const auto divided = [&](Op op, Value sign) {
      return graph_.operation(op, graph_.scale(addend.term, times(addend.factor, sign)), divisor);
    };
    const auto greatest_remainder = [&](Value sign) {
      const Values& values = divided(Op::modulo, sign)->values;
      return values.empty() ? 0 : values.max();
    };
    // A remainder of -3 takes one column, where one of 994 takes three.
    Value sign = addend.factor < 0 ? -1 : 1;
    const Value own = greatest_remainder(sign);
    if (greatest_remainder(-sign) < own / 2) sign = -sign;
    negative += sign < 0 ? 1 : 0;
    quotients.push_back({sign, divided(Op::divide, sign)});
    remainders.push_back({sign, materialized(builder_, divided(Op::modulo, sign))});
  }
  Node total = graph_.sum(remainders);
  if (total->values.empty()) return {graph_.undefined(), graph_.undefined()};
  const Value least = divisor->values.min();
  const Value fewest =
      std::max(game::floor_divide(std::min<Value>(total->values.min(), 0), least), -negative);
  const Value most = std::clamp<Value>(total->values.max() / least, 0, std::ssize(addends));
  total = graph_.sum({{1, total}, {-fewest, divisor}});
  const auto [more, remainder] = long_division(digits_.natural(total, total->values.max()), divisor,
                                               divisor->values, most - fewest, false);
  quotients.push_back({1, more});
  return {graph_.sum(quotients, fewest), remainder};
}

}  // namespace gdlz::encode::compact
