#include <algorithm>

#include "encode/compact/graph/graph.hpp"

namespace gdlz::encode::compact {

Node Graph::exists(Nodes variables, Node body) {
  std::erase_if(variables, [&](Node variable) { return !mentions(body, variable); });
  body = eliminate(variables, body);
  std::erase_if(variables, [&](Node variable) { return !mentions(body, variable); });
  if (variables.empty()) return body;
  if (const Node row = some_row(variables, body)) return row;
  Nodes parts;
  if (body->kind == Kind::disjunction) {
    for (const Node part : body->args) parts.push_back(exists(variables, part));
    return any(parts);
  }
  Nodes inside;
  for (const Node part : conjuncts(body))
    (mentions_any(part, variables) ? inside : parts).push_back(part);
  variables.insert(variables.begin(), all(inside));
  parts.push_back(make({.kind = Kind::exists, .args = std::move(variables)}));
  return all(parts);
}

// `exists n: does(r, bid(n))` where every agent bids asks only that r is one. Null for any other.
Node Graph::some_row(const Nodes& variables, Node body) {
  const Relation& relation = program_[body->relation];
  if (body->kind != Kind::atom || relation.kind != RelationKind::does || !relation.total ||
      variables.size() + 1 != body->args.size() || mentions_any(body->args[0], variables))
    return nullptr;
  for (std::size_t i = 1; i < body->args.size(); ++i) {
    if (!contains(variables, body->args[i]) || !body->args[i]->values.includes(relation.columns[i]))
      return nullptr;
  }
  return within(body->args[0], relation.columns[0]);
}

Node Graph::eliminate(Nodes& variables, Node body, Node* along) {
  while (!variables.empty()) {
    std::optional<Solution> best;
    for (const Node part : conjuncts(body)) {
      const auto found = solve_for_one(part, variables);
      if (found && (!best || (is_simple(found->value) && !is_simple(best->value)))) best = found;
    }
    if (!best) break;
    std::erase(variables, best->variable);
    if (along != nullptr) *along = substitute(*along, {{best->variable, best->value}});
    body = all({substitute(body, {{best->variable, best->value}}), best->condition,
                within(best->value, best->variable->values)});
  }
  std::erase_if(variables, [&](Node variable) {
    const Node rest =
        along != nullptr && mentions(*along, variable) ? nullptr : between_bounds(variable, body);
    if (rest != nullptr) body = rest;
    return rest != nullptr;
  });
  return body;
}

// `exists n: a <= n & n <= b` as `a <= b`, for a variable with too many values to list. Null if
// the body does more than bound it.
Node Graph::between_bounds(Node variable, Node body) {
  const Values& values = variable->values;
  if (values.size() <= thresholds_.table || !values.is_range() || values.stride() != 1)
    return nullptr;
  Nodes lows = {constant(values.min())};
  Nodes highs = {constant(values.max())};
  Nodes parts;
  for (const Node part : conjuncts(body)) {
    if (!mentions(part, variable)) {
      parts.push_back(part);
      continue;
    }
    if (part->kind != Kind::at_most_zero) return nullptr;
    const Node low = add(part->args[0], variable);
    const Node high = subtract(variable, part->args[0]);
    if (mentions(low, variable) && mentions(high, variable)) return nullptr;
    mentions(low, variable) ? highs.push_back(high) : lows.push_back(low);
  }
  if (lows.size() * highs.size() > Thresholds::small_domain) return nullptr;
  for (const Node low : lows) {
    for (const Node high : highs) parts.push_back(at_most(low, high));
  }
  return all(parts);
}

std::optional<Graph::Solution> Graph::solve_for_one(Node equation, const Nodes& variables) {
  if (equation->kind != Kind::equal) return std::nullopt;
  const Nodes& sides = equation->args;
  for (const int side : {1, 0}) {
    const Node variable = sides[side];
    const Node value = sides[1 - side];
    if (!contains(variables, variable) || mentions(value, variable)) continue;
    // A small variable keeps a wide value out of the rest of the body.
    if (value->values.size() > std::max(thresholds_.table, 2.0 * variable->values.size())) continue;
    return Solution{variable, value, truth(true)};
  }
  // A variable with too many values to list is worth solving for.
  if (sides[0]->values.has_symbols() || sides[1]->values.has_symbols()) return std::nullopt;
  for (const Node variable : variables) {
    if (variable->values.size() <= thresholds_.table || !mentions(equation, variable)) continue;
    const Node difference = subtract(sides[0], sides[1]);
    for (const auto [factor, term] : addends_of(difference)) {
      if (term != variable || factor == 0) continue;
      const Node rest = sum({{factor, term}, {-1, difference}});
      if (mentions(rest, variable)) continue;
      const Node value =
          factor == -1 ? scale(rest, -1) : operation(Op::divide, rest, constant(factor));
      return Solution{variable, value,
                      equal(operation(Op::modulo, rest, constant(factor)), constant(0))};
    }
  }
  return std::nullopt;
}

std::optional<std::vector<Replacements>> Graph::instances(const Nodes& variables, Node condition,
                                                          std::uint64_t limit) {
  std::vector<Replacements> found;
  Replacements binding;
  std::uint64_t tries = 0;
  const auto extend = [&](const auto& self, std::size_t index, Node rest) -> bool {
    if (is_false(rest)) return true;
    if (index == variables.size()) return found.push_back(binding), true;
    const Node variable = variables[index];
    tries += variable->values.size();
    for (std::uint64_t i = 0; tries <= limit && i < variable->values.size(); ++i) {
      const Node value = binding[variable] = constant(variable->values[i]);
      if (!self(self, index + 1, substitute(rest, {{variable, value}}))) return false;
    }
    return tries <= limit;
  };
  if (!extend(extend, 0, condition)) return std::nullopt;
  return found;
}

// The caller rules out the values that a variable lacks. They must still not reach arithmetic.
Node Graph::restricted(Node value, Node replaced) {
  if (!is_variable(replaced) || replaced->values.includes(value->values)) return value;
  if (intersect(value->values, replaced->values).empty()) return undefined();
  return replaced->values.has_symbols() ? value : integer_part(value);
}

Node Graph::substitute(Node node, const Replacements& replacements) {
  const bool only_variables =
      std::ranges::all_of(replacements, [](const auto& entry) { return is_variable(entry.first); });
  return rewrite(node, [&](Node part) -> Node {
    if (const auto found = replacements.find(part); found != replacements.end()) {
      return restricted(found->second, part);
    }
    const auto is_replaced = [&](Node variable) { return replacements.contains(variable); };
    return only_variables && std::ranges::none_of(part->variables, is_replaced) ? part : nullptr;
  });
}

Node Graph::rewrite(Node node, const std::function<Node(Node)>& replacement) {
  Replacements done;
  const auto visit = [&](const auto& self, Node part) -> Node {
    if (const auto found = done.find(part); found != done.end()) return found->second;
    Node result = replacement(part);
    if (result == nullptr) {
      Nodes args = part->args;
      for (Node& arg : args) arg = self(self, arg);
      result = args == part->args ? part : rebuild(part, std::move(args));
      if (result->name.empty() && !is_simple(result)) result->name = part->name;
    }
    return done[part] = result;
  };
  return visit(visit, node);
}

Node Graph::rebuild(Node node, Nodes args) {
  switch (node->kind) {
    case Kind::read:
      return read(node->relation, node->value, std::move(args));
    case Kind::lookup:
      return lookup(node->relation, std::move(args));
    case Kind::sum: {
      std::vector<Addend> addends(args.size());
      for (std::size_t i = 0; i < args.size(); ++i) addends[i] = {node->factors[i], args[i]};
      return sum(addends, node->value);
    }
    case Kind::operation:
      return operation(op_of(node), args[0], args[1]);
    case Kind::abs:
      return abs(args[0]);
    case Kind::digit:
      return digit(args[0], node->value, node->factors[1], node->factors[2]);
    case Kind::choose:
      return choose(args[0], args[1], args[2]);
    case Kind::atom:
      return atom(node->relation, std::move(args));
    case Kind::equal:
      return equal(args[0], args[1]);
    case Kind::at_most_zero:
      return at_most_zero(args[0]);
    case Kind::defined:
      return defined(args[0]);
    case Kind::negation:
      return negate(args[0]);
    case Kind::exists:
      return exists({args.begin() + 1, args.end()}, args[0]);
    case Kind::tabulated:
      return tabulated(args[0]);
    default:
      return connect(node->kind, args);
  }
}

}  // namespace gdlz::encode::compact
