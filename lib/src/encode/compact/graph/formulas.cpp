#include <algorithm>

#include "encode/compact/graph/graph.hpp"

namespace gdlz::encode::compact {

Node Graph::truth(bool value) { return make({.kind = Kind::truth, .value = value ? 1 : 0}); }

Node Graph::atom(RelationId relation, Nodes args) {
  const Relation& known = program_[relation];
  std::vector<Value> row;
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (intersect(known.columns[i], args[i]->values).empty()) return truth(false);
    if (is_constant(args[i]) && row.size() == i) row.push_back(args[i]->value);
  }
  if (known.rows) {
    const auto [first, last] = known.rows->starting_with(row);
    if (first == last) return truth(false);
    if (known.kind == RelationKind::table && row.size() == args.size()) return truth(true);
  }
  return make({.kind = Kind::atom, .relation = relation, .args = std::move(args)});
}

Node Graph::equal(Node left, Node right) {
  if (intersect(left->values, right->values).empty()) return truth(false);
  if (left == right || (left->values.size() == 1 && right->values.size() == 1)) {
    return all({defined(left), defined(right)});
  }
  if (right->id < left->id) std::swap(left, right);
  if (is_constant(left)) std::swap(left, right);
  if (is_constant(right) && left->kind == Kind::sum && left->args.size() == 1 &&
      left->factors[0] != 0) {
    const Value rest = plus(right->value, times(left->value, -1));
    if (rest % left->factors[0] != 0) return truth(false);
    return equal(left->args[0], constant(rest / left->factors[0]));
  }
  return make({.kind = Kind::equal, .args = {left, right}});
}

Node Graph::all_equal(std::span<const Node> left, std::span<const Node> right) {
  Nodes equations;
  for (std::size_t i = 0; i < left.size(); ++i) equations.push_back(equal(left[i], right[i]));
  return all(equations);
}

// left + margin <= right
Node Graph::compare(Node left, Node right, Value margin) {
  if (left->values.empty() || right->values.empty()) return truth(false);
  if (left->values.min() > right->values.max() - margin) return truth(false);
  if (left->values.max() <= right->values.min() - margin)
    return all({defined(left), defined(right)});
  const Node excess = sum({{1, left}, {-1, right}}, margin);
  if (excess->values.empty() || excess->values.min() > 0) return truth(false);
  if (excess->values.max() <= 0) return defined(excess);
  if (const auto addends = addends_of(excess); addends.size() == 1 && is_leaf(addends[0].term)) {
    const Values& values = excess->values;
    if (values[1] > 0) return equal(excess, constant(values.min()));
    if (excess->total && values[values.size() - 2] <= 0)
      return negate(equal(excess, constant(values.max())));
  }
  // Only the sign matters, so a common factor goes.
  if (const auto [factor, core] = factored(excess); std::abs(factor) > 1) {
    const Value offset = -game::floor_divide(-offset_of(excess), std::abs(factor));
    return at_most_zero(sum({{factor > 0 ? 1 : -1, core}}, offset));
  }
  return make({.kind = Kind::at_most_zero, .args = {excess}});
}

Node Graph::within(Node term, const Values& values) {
  const Values common = intersect(values, term->values);
  if (common.size() == term->values.size()) return defined(term);
  if (common.size() <= 1) return common.empty() ? truth(false) : equal(term, constant(common[0]));
  const bool is_narrow = is_leaf(term) && common.size() <= thresholds_.step;
  if (!common.is_range() || term->values.has_symbols() || is_narrow) {
    if (common.size() > thresholds_.limits.max_rules) throw TooLarge("the table of this set");
    return atom(program_.table(Table(common), "among", 0), {term});
  }
  const Node low = constant(common.min());
  const Node beyond = operation(Op::modulo, subtract(term, low), constant(common.stride()));
  return all(
      {at_most(low, term), at_most(term, constant(common.max())), equal(beyond, constant(0))});
}

Node Graph::defined(Node term) {
  if (term->total) return truth(true);
  if (const auto found = definedness_.find(term); found != definedness_.end()) return found->second;
  const Node formula = find_defined(term);
  return definedness_[term] = formula;
}

Node Graph::find_defined(Node term) {
  const Nodes& args = term->args;
  if (term->kind == Kind::undefined) return truth(false);
  if (term->kind == Kind::read) return make({.kind = Kind::defined, .args = {term}});
  if (term->kind == Kind::choose) {
    const Node then = defined(args[1]);
    const Node otherwise = defined(args[2]);
    if (is_true(then)) return any({args[0], otherwise});
    if (is_true(otherwise)) return any({negate(args[0]), then});
    return choose(args[0], then, otherwise);
  }
  Nodes needs;
  for (std::size_t i = 0; i < args.size(); ++i) {
    const bool is_key = term->kind == Kind::lookup;
    needs.push_back(is_key ? within(args[i], program_[term->relation].columns[i])
                           : defined(args[i]));
  }
  if (is_division(term)) needs.push_back(negate(equal(args[1], constant(0))));
  return all(needs);
}

Node Graph::negate(Node formula) {
  if (const auto found = negations_.find(formula); found != negations_.end()) return found->second;
  const Node negation = find_negation(formula);
  return negations_[formula] = negation;
}

Node Graph::find_negation(Node formula) {
  const Nodes& args = formula->args;
  if (formula->kind == Kind::truth) return truth(is_false(formula));
  if (formula->kind == Kind::negation) return args[0];
  if (formula->kind == Kind::at_most_zero && args[0]->total) return less(constant(0), args[0]);
  if (formula->kind == Kind::conjunction || formula->kind == Kind::disjunction) {
    Nodes negations(args.size());
    std::ranges::transform(args, negations.begin(), [&](Node arg) { return negate(arg); });
    return formula->kind == Kind::conjunction ? any(negations) : all(negations);
  }
  if (formula->kind == Kind::equal && is_leaf(args[0]) && args[0]->total &&
      args[0]->values.size() == 2 && is_constant(args[1])) {
    const Values& both = args[0]->values;
    return equal(args[0], constant(both[both[0] == args[1]->value ? 1 : 0]));
  }
  return make({.kind = Kind::negation, .args = {formula}});
}

// `x = 1 | x = 2 | ...` as one test of x, and likewise `x != 1 & x != 2 & ...`.
Nodes Graph::merge_equations(Kind kind, const Nodes& parts) {
  const bool negated = kind == Kind::conjunction;
  const auto equation_in = [&](Node part) -> Node {
    if (negated && part->kind != Kind::negation) return nullptr;
    const Node inner = negated ? part->args[0] : part;
    return inner->kind == Kind::equal && is_constant(inner->args[1]) ? inner : nullptr;
  };
  if (parts.size() < Thresholds::max_cases) return parts;
  std::map<Node, std::vector<Value>, ById> constants;
  for (const Node part : parts) {
    if (const Node equation = equation_in(part))
      constants[equation->args[0]].push_back(equation->args[1]->value);
  }
  std::erase_if(constants,
                [](const auto& entry) { return entry.second.size() < Thresholds::max_cases; });
  Nodes merged = parts;
  std::erase_if(merged, [&](Node part) {
    return equation_in(part) != nullptr && constants.contains(equation_in(part)->args[0]);
  });
  for (const auto& [term, values] : constants) {
    const Node among = within(term, Values::of(values));
    merged.push_back(negated ? negate(among) : among);
  }
  return merged;
}

Node Graph::connect(Kind kind, const Nodes& formulas) {
  const Node decisive = truth(kind == Kind::disjunction);
  Nodes parts;
  for (const Node formula : formulas) {
    if (formula == decisive) return decisive;
    if (formula->kind == kind) {
      parts.insert(parts.end(), formula->args.begin(), formula->args.end());
    } else if (formula->kind != Kind::truth) {
      parts.push_back(formula);
    }
  }
  std::ranges::sort(parts, ById{});
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (const Nodes merged = merge_equations(kind, parts); merged.size() < parts.size())
    return connect(kind, merged);
  for (const Node part : parts) {
    const auto opposite = negations_.find(part);
    if (opposite != negations_.end() &&
        std::ranges::binary_search(parts, opposite->second, ById{})) {
      return decisive;
    }
  }
  if (parts.empty()) return truth(kind == Kind::conjunction);
  return parts.size() == 1 ? parts[0] : make({.kind = kind, .args = std::move(parts)});
}

Node Graph::tabulated(Node formula) {
  const bool is_too_large = is_comparison(formula) && table_size(formula) > thresholds_.fused;
  if (!is_too_large || !formula->pure) return formula;
  if (formula->kind == Kind::equal && std::ranges::all_of(formula->args, is_simple)) return formula;
  return make({.kind = Kind::tabulated, .args = {formula}});
}

}  // namespace gdlz::encode::compact
