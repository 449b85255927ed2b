#include "encode/compact/arithmetic/digits.hpp"

#include <algorithm>

namespace gdlz::encode::compact {

std::pair<Node, Node> take_smallest_two(Nodes& pool) {
  const auto take = [&] {
    const auto least =
        std::ranges::min_element(pool, {}, [](Node term) { return term->values.size(); });
    const Node term = *least;
    pool.erase(least);
    return term;
  };
  const Node first = take();
  return {first, take()};
}

Node materialized(ProgramBuilder& builder, Node term) {
  if (term->leaves.size() < 2 && table_size(term) <= term->values.size()) return term;
  const auto [factor, core] = builder.graph.factored(term);
  return builder.graph.sum({{factor, builder.table_step(core)}}, offset_of(term));
}

Node combined(ProgramBuilder& builder, Node left, Node right,
              const std::function<Node(Node, Node)>& combine) {
  const auto gain = [](Node term) { return table_size(term) / term->values.size(); };
  Node* order[] = {&left, &right};
  if (gain(right) > gain(left)) std::swap(order[0], order[1]);
  for (Node* operand : order) {
    const Node whole = combine(left, right);
    if (table_size(whole) <= builder.thresholds.step) return whole;
    *operand = materialized(builder, *operand);
  }
  return combine(left, right);
}

Node Digits::low(Node term) {
  const Node digit = graph_.operation(Op::modulo, term, graph_.constant(base_));
  return digit->values.size() == 1 ? graph_.constant(digit->values[0]) : digit;
}

Node Digits::high(Node term) {
  const Node rest = graph_.operation(Op::divide, term, graph_.constant(base_));
  return rest->values.size() == 1 ? graph_.constant(rest->values[0]) : rest;
}

// All leaves with the same values share one table of digits.
Number Digits::split(Node leaf) {
  const Values& values = leaf->values;
  if (values.size() > builder_.thresholds.max_work()) throw too_many_values(leaf->name);
  std::size_t length = 1;
  for (Value rest = magnitude(values); rest >= 2 * base_; rest /= base_) ++length;
  Rows rows{1 + length};
  std::vector<Value> row(rows.width);
  for (const Value value : values) {
    Value rest = row[0] = value;
    for (std::size_t place = length; place > 1; --place, rest = game::floor_divide(rest, base_)) {
      row[place] = game::floor_modulo(rest, base_);
    }
    row[1] = rest;
    rows.add(row);
  }
  const RelationId table =
      builder_.program.table(Table(std::move(rows)), "digits", builder_.origin);
  builder_.program[table].keys = 1;
  builder_.program[table].total = true;
  if (leaf->kind == Kind::read) split_fluents_.insert(leaf->relation);

  Number digits;
  for (std::size_t column = length; column > 0; --column) {
    const Node digit = graph_.read(table, column, {leaf});
    // A network would otherwise have a gate for each whole value, in each rule that reads a digit.
    digits.push_back(digit->dynamic ? builder_.projection(digit, "digit") : digit);
  }
  return digits;
}

std::vector<Addend> Digits::small_addends(Node linear) {
  const auto is_small = [&](Node term) { return table_size(term) <= builder_.thresholds.digit(); };
  std::vector<Addend> addends;
  Value offset = offset_of(linear);
  for (auto [factor, term] : addends_of(linear)) {
    if (factor == 0 || term->values.empty()) continue;
    if (!is_small(term)) term = builder_.table_step(term);
    if (term->values.size() == 1) {
      offset = plus(offset, times(factor, term->values[0]));
    } else if (is_small(term)) {
      addends.push_back({factor, term});
    } else {
      const Node whole = graph_.scale(value(split(term)), factor);
      offset = plus(offset, offset_of(whole));
      for (const Addend& digit : addends_of(whole)) addends.push_back(digit);
    }
  }
  if (offset != 0) addends.push_back({offset, graph_.constant(1)});
  return addends;
}

// Puts the term in its column, and what does not fit there in the columns above.
void Digits::place(Columns& columns, std::size_t place, Node term, Value sign) {
  for (; !term->values.empty(); ++place, term = high(term)) {
    if (columns.size() <= place) columns.resize(place + 1);
    const Value bound = is_constant(term) ? base_ : 2 * base_;
    const bool fits = term->values.min() > -bound && term->values.max() < bound;
    const Node part = fits ? term : low(term);
    if (part != graph_.constant(0)) columns[place].push_back(graph_.scale(part, sign));
    if (fits) return;
  }
}

// `4 * a + 4 * b + 4 * c` as four times one number, which takes one product for each column.
Node Digits::with_factors_out(Node linear) {
  std::map<Value, std::vector<Addend>> by_factor;  // without its sign and its last zeros
  for (const Addend& addend : small_addends(linear)) {
    Value factor = is_constant(addend.term) ? 1 : std::abs(addend.factor);
    while (factor % base_ == 0) factor /= base_;
    by_factor[factor].push_back(addend);
  }
  std::vector<Addend> addends;
  for (const auto& [factor, group] : by_factor) {
    std::set<Value> worths;
    for (const Addend& addend : group) worths.insert(std::abs(addend.factor));
    const Node sum = graph_.sum(group);
    const auto [common, core] = graph_.factored(sum);
    const bool is_long = factor > 1 && group.size() > 2 * worths.size();
    addends.push_back(is_long ? Addend{common, value(simple_number(core))} : Addend{1, sum});
  }
  return graph_.sum(addends);
}

Digits::Columns Digits::columns(Node linear) {
  Columns columns(1);
  for (auto [factor, term] : small_addends(with_factors_out(linear))) {
    std::size_t first = 0;
    for (; factor % base_ == 0; factor /= base_) ++first;
    const bool keeps_sign = is_constant(term) && addends_of(linear).empty();
    const Value sign = factor < 0 && !keeps_sign ? -1 : 1;
    place(columns, first, graph_.scale(term, times(factor, sign)), sign);
  }
  return columns;
}

// A partial sum that has grown too large passes its tens on at once.
Node Digits::add_up(Nodes pool, Columns& columns, std::size_t place) {
  if (pool.empty()) return graph_.constant(0);
  const double max_size = std::max(builder_.thresholds.step, 4.0 * base_ * base_);
  while (pool.size() > 1) {
    const auto [first, second] = take_smallest_two(pool);
    if (1.0 * first->values.size() * second->values.size() <= max_size) {
      pool.push_back(
          combined(builder_, first, second, [&](Node a, Node b) { return graph_.add(a, b); }));
      continue;
    }
    const Node whole = builder_.table_step(second);
    pool.insert(pool.end(), {first, low(whole)});
    this->place(columns, place + 1, high(whole));
  }
  return pool[0];
}

// A long column takes what was carried last. A partial sum that passes its tens on is read twice,
// and with the carry in it Prolog's work would double at each place.
Node Digits::add_column(Columns& columns, std::size_t place) {
  constexpr std::size_t two_digits_and_a_carry = 3;
  Nodes pool = columns[place];
  if (place > 0 && pool.size() > two_digits_and_a_carry && pool.back()->dynamic) {
    const Node carried = pool.back();
    pool.pop_back();
    pool = {add_up(pool, columns, place), carried};
  }
  return add_up(pool, columns, place);
}

Number Digits::number(Node linear, std::size_t length) {
  Number digits;
  if (const auto found = numbers_.find(linear); found != numbers_.end()) {
    digits = found->second;
  } else {
    Columns open = columns(linear);
    for (std::size_t at = 0; at < open.size(); ++at) {
      const Node total = add_column(open, at);
      const bool is_top =
          at + 1 == open.size() && total->values.size() <= builder_.thresholds.digit();
      digits.push_back(is_top ? total : low(total));
      if (!is_top) place(open, at + 1, builder_.table_step(high(total), "carry"));
    }
    numbers_[linear] = digits;
  }
  while (digits.size() < length) {
    const Node top = digits.back();
    digits.back() = low(top);
    digits.push_back(high(top));
  }
  return digits;
}

Number Digits::simple_number(Node linear, std::size_t length) {
  Number digits = number(linear, length);
  for (Node& digit : digits) digit = builder_.table_step(digit);
  return digits;
}

Number Digits::natural(Node linear, Value most) {
  Number digits = number(linear, length(most) + 1);
  digits.resize(length(most));
  for (Node& digit : digits) digit = builder_.table_step(digit);
  return digits;
}

std::size_t Digits::length(Value number) const {
  return number < base_ ? 1 : 1 + length(number / base_);
}

Node Digits::value(const Number& number) {
  std::vector<Addend> addends;
  Value worth = 1;
  for (std::size_t place = 0; place < number.size(); ++place) {
    if (place > 0) worth = times(worth, base_);
    addends.push_back({worth, number[place]});
  }
  return graph_.sum(addends);
}

bool Digits::is_number(Node linear) {
  const Columns all = columns(linear);
  return std::ranges::all_of(all, [&](const Nodes& column) {
    if (column.size() != 1) return column.empty();
    return &column == &all.back() || Values::range(0, base_ - 1).includes(column[0]->values);
  });
}

std::pair<Number, Number> Digits::aligned(Node left, Node right) {
  const std::size_t length = std::max({number(left).size(), number(right).size()});
  std::pair<Number, Number> numbers = {number(left, length), number(right, length)};
  for (Number* side : {&numbers.first, &numbers.second}) {
    for (Node& digit : *side) {
      if (digit->dynamic || table_size(digit) > builder_.thresholds.digit())
        digit = materialized(builder_, digit);
    }
  }
  return numbers;
}

Node Digits::equal(Node left, Node right) {
  const auto [first, second] = aligned(left, right);
  Nodes equations;
  for (std::size_t i = 0; i < first.size(); ++i) {
    equations.push_back(graph_.tabulated(graph_.equal(first[i], second[i])));
  }
  return graph_.all(equations);
}

// The formula as a helper on the digits that it reads of a very wide variable. ggp-base's builder
// goes through a long table once for each way to split a rule that has it.
Node Digits::over_digits(Node formula) {
  Replacements variables;
  Replacements digits;
  for (const Node leaf : formula->leaves) {
    if (leaf->dynamic || is_variable(leaf) ||
        combinations(leaf->variables) <= builder_.thresholds.table)
      continue;
    digits[variables[leaf] = graph_.variable("d", leaf->values)] = leaf;
  }
  if (digits.empty() || !formula->dynamic) return formula;
  const Node general = graph_.substitute(formula, variables);
  return graph_.substitute(builder_.helper(general, "prefix", RelationKind::step), digits);
}

Node Digits::precedes(Node left, Node right, Value margin) {
  const auto [first, second] = aligned(left, right);
  Nodes cases;
  Node tied = graph_.truth(true);
  for (std::size_t i = first.size(); i-- > 0;) {
    const bool may_tie = i == 0 && margin == 0;
    const Node decides =
        may_tie ? graph_.at_most(first[i], second[i]) : graph_.less(first[i], second[i]);
    cases.push_back(over_digits(graph_.all({tied, graph_.tabulated(decides)})));
    tied = graph_.all({tied, graph_.tabulated(graph_.equal(first[i], second[i]))});
  }
  return graph_.any(cases);
}

Node Digits::is_negative(Node linear) {
  return graph_.tabulated(graph_.less(number(linear).back(), graph_.constant(0)));
}

}  // namespace gdlz::encode::compact
