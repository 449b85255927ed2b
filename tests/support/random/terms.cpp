// The terms of Expressions.

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/random/expressions.hpp"

namespace gdlz::test {
namespace {

// Of one atom's expansion.
constexpr double max_cases = 250;

}  // namespace

std::string Expressions::integer_term(int depth, Defined defined) {
  cost_ = 1;
  return integer(depth, defined);
}

std::string Expressions::value_in(const Domain& domain, int depth, Defined defined) {
  cost_ = 1;
  return defined == Defined::always ? member(domain, depth) : near_member(domain, depth);
}

Texts Expressions::arguments(const Shape& shape, int depth, Defined defined) {
  cost_ = 1;
  return indices(shape, depth, defined);
}

// A wide game is never expanded, so there a read costs a token amount.
bool Expressions::afford(double cost) {
  const double each = signature_.options.wide ? std::min(cost, 4.0) : cost;
  const double total = cost_ * std::pow(each, repeats_);
  if (total > max_cases) return false;
  cost_ = total;
  return true;
}

std::string Expressions::constant() {
  if (dice_.one_in(8)) return dice_.word({"n", "steps", "weights[1]", "weights[n]"});
  if (signature_.options.wide && dice_.one_in(2)) return number(dice_.between(-50'000, 300'000));
  return number(dice_.one_in(5) ? dice_.between(-9, 20) : dice_.between(0, 3));
}

// A variable or a define over the domain, or over any integers if there is none.
std::optional<std::string> Expressions::reference(const Domain* domain, int depth,
                                                  Defined defined) {
  std::vector<const Family*> candidates;
  for (const auto* families : {&signature_.variables, &std::as_const(terms)}) {
    for (const Family& family : *families) {
      const bool fits =
          domain == nullptr ? family.values->kind == Domain::integers : family.values == domain;
      if (fits && (family.total || defined == Defined::sometimes)) candidates.push_back(&family);
    }
  }
  if (candidates.empty() || depth < -1) return std::nullopt;
  const Family& family = *dice_.pick(candidates);
  if (!afford(family.cost)) return std::nullopt;
  return applied(family.name, indices(*family.shape, depth - 1, defined));
}

std::string Expressions::leaf(int depth, Defined defined) {
  const auto local = local_in(dice_.one_in(2) ? signature_.side : signature_.signs);
  if (local && dice_.one_in(2)) return *local;
  if (dice_.one_in(15)) return fill("weights[$]", {list_index(depth, defined)});
  const auto variable = dice_.one_in(5) ? std::nullopt : reference(nullptr, depth, defined);
  return variable ? *variable : constant();
}

std::string Expressions::list_index(int depth, Defined defined) {
  const bool safe = defined == Defined::always || dice_.one_in(2);
  return safe ? member(signature_.side, depth - 1) : near_member(signature_.side, depth - 1);
}

std::string Expressions::integer(int depth, Defined defined) {
  if (depth <= 0) return leaf(depth, defined);
  const auto inner = [&] { return integer(dice_.between(0, depth - 1), defined); };
  switch (dice_.between(0, 9)) {
    case 0:
    case 1:
    case 2:
      return fill(dice_.word({"($ + $)", "($ - $)"}), {inner(), inner()});
    case 3:
      return fill("$($, $)",
                  {dice_.word({"add", "sub", "min", "max", "min", "max"}), inner(), inner()});
    case 4:
      return fill(dice_.word({"abs($)", "(-($))"}), {inner()});
    case 5:
    case 6:
      return product(depth, defined);
    case 7:
      if (!afford(2)) return inner();
      return fill("(if $ then $ else $)", {condition_in_term(depth - 2), inner(), inner()});
    case 8:
      return aggregate(depth, defined);
    default:
      return leaf(depth, defined);
  }
}

std::string Expressions::product(int depth, Defined defined) {
  const std::string left = integer(depth - 1, defined);
  const std::string sign = dice_.word({"*", "/", "%"});
  const bool may_be_zero = sign == "*" || defined == Defined::sometimes;
  std::string right = dice_.word({"2", "3", "-1", "-2", "7", "-5", "10", "n"});
  if (signature_.options.products && !signature_.options.wide && dice_.one_in(2)) {
    const std::string term = leaf(0, defined);
    right =
        fill(may_be_zero && afford(signature_.steps + 1) ? "($ - clock)" : "(2 * $ - 1)", {term});
  } else if (const auto local = local_in(may_be_zero ? signature_.signs : signature_.side, true)) {
    right = *local;
  }
  if (sign == "*" && dice_.one_in(2)) return fill("($ * $)", {right, left});
  return fill("($ $ $)", {left, sign, right});
}

std::string Expressions::aggregate(int depth, Defined defined) {
  const std::size_t outer = locals_.size();
  int instances = 0;
  const Binders binders = quantifier_binders(instances);
  std::string text;
  if (dice_.one_in(2) && afford(instances + 1)) {
    text = fill("count($: $)", {binders.text, condition_in_term(depth - 1)});
  } else {
    repeats_ *= instances;
    text = fill("sum($: $)", {binders.text, integer(depth - 1, defined)});
    repeats_ /= instances;
  }
  locals_.resize(outer);
  return text;
}

// A term that is always defined, and in the domain.
std::string Expressions::member(const Domain& domain, int depth) {
  if (const auto local = local_in(domain); local && !dice_.one_in(4)) return *local;
  if (depth < 0 || dice_.one_in(4)) return dice_.pick(domain.values);
  if (domain.kind == Domain::integers) {
    const std::string term = integer(depth, Defined::always);
    if (domain.step == 1 && dice_.one_in(2)) {
      return fill("max($, min($, $))", {number(domain.low), term, number(domain.high())});
    }
    std::string place = fill("($ % $)", {term, number(domain.size)});
    if (domain.step != 1) place = fill("($ * $)", {place, number(domain.step)});
    return domain.low == 0 ? place : fill("($ + $)", {place, number(domain.low)});
  }
  if (&domain == &signature_.agents && domain.size == 2 && dice_.one_in(3)) {
    return fill("(-$)", {member(domain, depth - 1)});
  }
  if (depth > 0 && dice_.one_in(3) && afford(2)) {
    return fill("(if $ then $ else $)", {condition_in_term(depth - 1), member(domain, depth - 1),
                                         member(domain, depth - 1)});
  }
  const auto variable = reference(&domain, depth, Defined::always);
  return variable ? *variable : dice_.pick(domain.values);
}

// A term that may be undefined or outside the domain, but is not in all states.
std::string Expressions::near_member(const Domain& domain, int depth) {
  if (domain.kind != Domain::integers) {
    if (const auto variable = reference(&domain, depth, Defined::sometimes)) return *variable;
    if (!afford(2)) return member(domain, depth);
    const std::string stranger = &domain == &signature_.agents ? "green" : "white";
    return fill("(if clock = 1 then $ else $)", {stranger, dice_.pick(domain.values)});
  }
  if (const auto local = local_in(domain, true); local && !dice_.one_in(3)) {
    return fill(dice_.word({"($ + 1)", "($ - 1)"}), {*local});
  }
  const Family& variable = dice_.pick(signature_.variables);
  if (variable.values->kind != Domain::integers || dice_.one_in(3) || !afford(variable.cost)) {
    return roaming(domain, depth);
  }
  const std::string read = applied(variable.name, indices(*variable.shape, -1, Defined::always));
  const int shift = domain.low - variable.values->low;
  return shift == 0 ? read : fill("($ + $)", {read, number(shift)});
}

// Goes through a range of integers, and one past it, as the clock runs.
std::string Expressions::roaming(const Domain& domain, int depth) {
  cost_ *= 2;
  const std::string term = depth < 0 ? "0" : integer(depth, Defined::sometimes);
  return fill("(($ + clock) % $ + $)", {term, number(domain.size + 1), number(domain.low)});
}

Texts Expressions::indices(const Shape& shape, int depth, Defined defined) {
  if (shape.columns.empty()) return {};
  const bool loose = defined == Defined::sometimes && dice_.one_in(3);
  if (shape.form != Shape::product) {
    const Domain& column = *shape.columns[0];
    if (loose) return {roaming(column, -1), roaming(column, depth - 1)};
    if (shape.form == Shape::triangle && dice_.one_in(2)) return {member(column, depth - 1), "1"};
    return dice_.pick(shape.instances);
  }
  // With one loose index, the others cannot keep all instances outside the family.
  const int loose_column =
      loose ? dice_.between(0, static_cast<int>(shape.columns.size()) - 1) : -1;
  Texts texts;
  for (const Domain* column : shape.columns) {
    const int inner = std::min(depth, 0);
    texts.push_back(std::cmp_equal(texts.size(), loose_column) ? near_member(*column, inner)
                                                               : member(*column, inner));
  }
  return texts;
}

}  // namespace gdlz::test
