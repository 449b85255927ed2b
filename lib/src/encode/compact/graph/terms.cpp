#include <algorithm>
#include <numeric>

#include "encode/compact/graph/graph.hpp"

namespace gdlz::encode::compact {
namespace {

struct Keyed {
  Values values;
  bool total = false;
};

// The column's values in the rows that the keys can select.
Keyed find_keyed(const Relation& relation, std::size_t column, const Nodes& keys) {
  Keyed found{relation.columns[column], relation.total};
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (intersect(relation.columns[i], keys[i]->values).empty()) return {};
    found.total &= keys[i]->total && relation.columns[i].includes(keys[i]->values);
  }
  if (relation.rows && std::ranges::all_of(keys, is_constant)) {
    std::vector<Value> prefix(keys.size());
    std::ranges::transform(keys, prefix.begin(), &NodeData::value);
    std::vector<Value> cells;
    const auto [first, last] = relation.rows->starting_with(prefix);
    for (std::size_t row = first; row < last; ++row) cells.push_back((*relation.rows)[row][column]);
    found = {Values::of(std::move(cells)), true};
  }
  return found;
}

}  // namespace

std::vector<Addend> addends_of(Node term) {
  if (is_constant(term)) return {};
  if (term->kind != Kind::sum) return {{1, term}};
  std::vector<Addend> addends(term->args.size());
  for (std::size_t i = 0; i < addends.size(); ++i) addends[i] = {term->factors[i], term->args[i]};
  return addends;
}

Value offset_of(Node term) {
  return is_constant(term) || term->kind == Kind::sum ? term->value : 0;
}

Node Graph::constant(Value value) {
  return make({.kind = Kind::constant, .value = value, .values = Values::of({value})});
}

Nodes Graph::constants(std::span<const Value> values) {
  Nodes nodes;
  for (const Value value : values) nodes.push_back(constant(value));
  return nodes;
}

Node Graph::undefined() { return make({.kind = Kind::undefined, .total = false}); }

Node Graph::variable(std::string name, const Values& values) {
  return make_term({.kind = Kind::variable,
                    .value = static_cast<Value>(nodes_.size()),
                    .values = values,
                    .name = std::move(name)});
}

Node Graph::read(RelationId relation, std::size_t column, Nodes keys) {
  Keyed found = find_keyed(program_[relation], column, keys);
  return make_term({.kind = Kind::read,
                    .value = static_cast<Value>(column),
                    .relation = relation,
                    .args = std::move(keys),
                    .values = std::move(found.values),
                    .total = found.total});
}

Node Graph::lookup(RelationId table, Nodes keys) {
  Keyed found = find_keyed(program_[table], keys.size(), keys);

  return make_term({.kind = Kind::lookup,
                    .relation = table,
                    .args = std::move(keys),
                    .values = std::move(found.values),
                    .total = found.total});
}

Node Graph::sum(const std::vector<Addend>& addends, Value offset) {
  if (addends.size() == 1 && addends[0].factor == 1 && offset == 0) return addends[0].term;
  std::map<Node, Value, ById> merged;
  // The addends may know their values better than their parts do.
  Values given = Values::of({offset});
  const auto add_values = [](Values& total, Value factor, Node term) {
    total = results(Op::add, total, results(Op::multiply, term->values, Values::of({factor})));
  };
  for (const auto [factor, term] : addends) {
    add_values(given, factor, term);
    offset = plus(offset, times(factor, offset_of(term)));
    for (const auto [inner, part] : addends_of(term)) {
      merged[part] = plus(merged[part], times(factor, inner));
    }
  }
  NodeData node{.kind = Kind::sum, .value = offset, .values = Values::of({offset})};
  for (const auto& [term, factor] : merged) {
    if (factor == 0 && term->total) continue;
    node.args.push_back(term);
    node.factors.push_back(factor);
    node.total &= term->total;
    add_values(node.values, factor, term);
  }
  if (node.args.size() == 1 && node.factors[0] == 1 && offset == 0) return node.args[0];
  node.values = intersect(node.values, given);
  return make_term(std::move(node));
}

Addend Graph::factored(Node term) {
  std::vector<Addend> addends = addends_of(term);
  Value factor = 0;
  for (const Addend& addend : addends) factor = std::gcd(factor, addend.factor);
  if (factor == 0) return {0, constant(0)};
  // So a - b and b - a have the same rest, and share its steps.
  if (addends[0].factor < 0) factor = -factor;
  for (Addend& addend : addends) addend.factor /= factor;
  return {factor, sum(addends)};
}

// The operation as something simpler, or null.
Node Graph::fold(Op operation, Node left, Node right) {
  if (operation == Op::multiply) {
    if (is_constant(left)) return scale(right, left->value);
    return is_constant(right) ? scale(left, right->value) : nullptr;
  }
  if (operation == Op::min || operation == Op::max) {
    if (left->values.min() > right->values.min()) std::swap(left, right);
    if (left != right &&
        (left->values.max() > right->values.min() || !left->total || !right->total)) {
      return nullptr;
    }
    return operation == Op::min ? left : right;
  }
  if (!is_constant(right) || right->value == 0) return nullptr;
  if (operation == Op::divide) return right->value == 1 ? left : nullptr;
  const Value quotient = game::floor_divide(left->values.min(), right->value);
  if (quotient != game::floor_divide(left->values.max(), right->value)) return nullptr;
  return sum({{1, left}}, times(-quotient, right->value));
}

Node Graph::operation(Op operation, Node left, Node right) {
  if (left->values.empty() || right->values.empty()) return undefined();
  if (const Node simpler = fold(operation, left, right)) return simpler;
  const bool divides = operation == Op::divide || operation == Op::modulo;
  if (!divides && (is_constant(left) || (!is_constant(right) && right->id < left->id)))
    std::swap(left, right);
  return make_term(
      {.kind = Kind::operation,
       .value = static_cast<Value>(operation),
       .args = {left, right},
       .values = results(operation, left->values, right->values),
       .total = left->total && right->total && !(divides && right->values.contains(0))});
}

Node Graph::abs(Node term) {
  if (term->values.empty() || term->values.min() >= 0) return term;
  if (term->values.max() <= 0) return scale(term, -1);
  return make_term(
      {.kind = Kind::abs, .args = {term}, .values = absolute(term->values), .total = term->total});
}

Node Graph::integer_part(Node term) {
  if (!term->values.has_symbols()) return term;
  Rows rows{2};
  for (const Value value : term->values.list()) {
    if (!game::is_symbol(value)) rows.add(std::vector{value, value});
  }
  const RelationId table = program_.table(Table(std::move(rows)), "same", 0);
  program_[table].total = true;
  return lookup(table, {term});
}

Node Graph::digit(Node term, Value worth, Value least, Value greatest) {
  if (term->kind == Kind::choose) {
    const Node then = digit(term->args[1], worth, least, greatest);
    return choose(term->args[0], then, digit(term->args[2], worth, least, greatest));
  }
  const Values shifted = results(Op::divide, term->values, Values::of({worth}));
  return make_term({.kind = Kind::digit,
                    .value = worth,
                    .args = {term},
                    .factors = {thresholds_.base, least, greatest},
                    .values = results(Op::modulo, shifted, Values::of({thresholds_.base})),
                    .total = term->total});
}

Node Graph::choose(Node condition, Node then, Node otherwise) {
  if (is_true(condition) || then == otherwise) return then;
  if (is_false(condition)) return otherwise;
  if (then->kind >= Kind::truth)
    return any({all({condition, then}), all({negate(condition), otherwise})});
  return make_term({.kind = Kind::choose,
                    .args = {condition, then, otherwise},
                    .values = unite(then->values, otherwise->values),
                    .total = then->total && otherwise->total});
}

}  // namespace gdlz::encode::compact
