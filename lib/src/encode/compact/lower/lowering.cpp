#include "encode/compact/lower/lowering.hpp"

#include <algorithm>

namespace gdlz::encode::compact {

Lowering::Lowering(const Draft& source, const Thresholds& thresholds, const StorageChoices& choices)
    : draft(source),
      builder(thresholds),
      storage(builder, source, choices),
      moves(builder, source),
      ended(builder.declare(RelationKind::helper, "ended", {})),
      wins(builder.declare(RelationKind::helper, "wins",
                           {builder.graph.variable("r", Values::of(source.game.agents))})),
      game_(source.game),
      graph_(builder.graph),
      constants_(source.game, thresholds.limits),
      locals_(source.game.locals.size()) {
  for (const game::Action& action : game_.actions) {
    Binding parameters = bind(action.binders);
    const std::size_t id = moves.actions().size();
    for (std::size_t i = 0; id < choices.reached.arguments.size() && i < action.parameters.size();
         ++i) {
      Node& parameter = parameters.variables[i];
      const Values& legal = choices.reached.arguments[id][i + 1];
      if (parameter->values.size() <= thresholds.step) continue;
      // An action that is never legal keeps one instance.
      const Node narrower = graph_.variable(
          parameter->name, legal.empty() ? Values::of({parameter->values[0]}) : legal);
      parameters.condition = graph_.substitute(parameters.condition, {{parameter, narrower}});
      parameter = narrower;
    }
    moves.add(parameters.variables, parameters.condition);
  }
}

Binding Lowering::applies(const game::Clause& clause, const Nodes& head) {
  builder.origin = draft.rule_origin(clause.rule);
  Binding binding = bind(clause.binders);
  Nodes parts = lower_all(clause.conditions);
  parts.push_back(binding.condition);
  for (std::size_t i = 0; i < head.size(); ++i)
    parts.push_back(graph_.equal(head[i], lower(*clause.args[i])));
  binding.condition = graph_.all(parts);
  return binding;
}

Nodes Lowering::lower_all(std::span<const game::ExprPtr> exprs) {
  Nodes nodes;
  for (const game::ExprPtr& expr : exprs) nodes.push_back(lower(*expr));
  return nodes;
}

Node Lowering::lower(const game::Expr& expr) {
  if (expr.op == Op::local) return locals_[expr.id];
  if (const Node value = constant_value(expr)) return value;
  if (expr.op == Op::call) return call(expr.id, lower_all(expr.args));
  if (expr.type != game::Type::formula) return lower_term(expr);
  return expr.op >= Op::negation ? lower_connective(expr) : lower_atom(expr);
}

// Null unless the expression reads only names that are bound to constants.
Node Lowering::constant_value(const game::Expr& expr) {
  if (expr.reads.any()) return nullptr;
  for (const game::LocalId local : expr.free_locals) {
    if (!is_constant(locals_[local])) return nullptr;
    constants_[local] = locals_[local]->value;
  }
  if (expr.type == game::Type::formula) return graph_.truth(constants_.holds(expr));
  const std::optional<Value> value = constants_.value(expr);
  return value ? graph_.constant(*value) : graph_.undefined();
}

Node Lowering::lower_term(const game::Expr& term) {
  if (term.op == Op::sum || term.op == Op::count) return total(term);
  const Nodes args = lower_all(term.args);
  switch (term.op) {
    case Op::variable:
      return storage.read(term.id, args);
    case Op::list_item: {
      const game::List& list = game_.lists[term.id];
      return graph_.lookup(
          function(list.name, Values::range(1, list.items.size()).list(), list.items), args);
    }
    case Op::opponent:
      return graph_.lookup(
          function("-", game_.agents, {game_.agents.rbegin(), game_.agents.rend()}), args);
    case Op::negate:
      return graph_.scale(args[0], -1);
    case Op::add: {
      std::vector<Addend> addends;
      for (const Node arg : args) addends.push_back({1, arg});
      return graph_.sum(addends);
    }
    case Op::abs:
      return graph_.abs(args[0]);
    case Op::if_then_else:
      return graph_.choose(args[0], args[1], args[2]);
    default:
      return graph_.operation(term.op, args[0], args[1]);
  }
}

RelationId Lowering::function(const std::string& name, const std::vector<Value>& keys,
                              const std::vector<Value>& values) {
  const auto [entry, is_new] = functions_.try_emplace(name);
  if (!is_new) return entry->second;
  Rows rows{2};
  for (std::size_t i = 0; i < keys.size(); ++i) rows.add(std::vector{keys[i], values[i]});
  entry->second = builder.program.add({.name = name == "-" ? "other" : name, .total = true});
  builder.program.set_rows(entry->second, Table(std::move(rows)));
  return entry->second;
}

Node Lowering::lower_atom(const game::Expr& atom) {
  const Nodes args = lower_all(atom.args);
  switch (atom.op) {
    case Op::proposition:
      return storage.read(atom.id, args);
    case Op::initial:
      return initial_ != nullptr ? initial_
                                 : initial_ = builder.helper(initial_state(), "at_start");
    case Op::terminal:
      return graph_.atom(ended, {});
    case Op::wins:
      return graph_.atom(wins, args);
    case Op::legal:
      reads_legal = true;
      return graph_.atom(moves.actions()[atom.id].allowed, args);
    case Op::does:
      return moves.does(atom.id, args);
    case Op::values_are:
      return values_are(args);
    case Op::member:
      return member(*atom.set, args);
    default: {
      const Node quantifier = as_quantifier(atom.op, args);
      return quantifier != nullptr ? quantifier : compare(atom.op, args[0], args[1]);
    }
  }
}

Node Lowering::compare(Op op, Node left, Node right) {
  switch (op) {
    case Op::equal:
      return graph_.equal(left, right);
    case Op::not_equal:
      return graph_.all(
          {graph_.defined(left), graph_.defined(right), graph_.negate(graph_.equal(left, right))});
    case Op::less:
      return graph_.less(left, right);
    case Op::less_equal:
      return graph_.at_most(left, right);
    case Op::greater:
      return graph_.less(right, left);
    default:
      return graph_.at_most(right, left);
  }
}

// `a -> b -> c` as one disjunction. Link by link it would take quadratic time.
Node Lowering::lower_implication(const game::Expr& formula) {
  Nodes ways;
  const game::Expr* rest = &formula;
  for (; rest->op == Op::implication; rest = rest->args[1].get())
    ways.push_back(graph_.negate(lower(*rest->args[0])));
  ways.push_back(lower(*rest));
  return graph_.any(ways);
}

Node Lowering::lower_connective(const game::Expr& formula) {
  if (formula.op == Op::implication) return lower_implication(formula);
  const Binding binding = bind(formula.binders);
  const Nodes args = lower_all(formula.args);
  const auto some = [&](Node body) {
    return graph_.exists(binding.variables, graph_.all({binding.condition, body}));
  };
  switch (formula.op) {
    case Op::negation:
      return graph_.negate(args[0]);
    case Op::conjunction:
      return graph_.all(args);
    case Op::disjunction:
      return graph_.any(args);
    case Op::equivalence:
      return graph_.any({graph_.all(args), graph_.negate(graph_.any(args))});
    case Op::exists:
      return some(args[0]);
    default:
      return graph_.negate(some(graph_.negate(args[0])));
  }
}

Node Lowering::initial_state() {
  Nodes parts;
  for (std::uint32_t id = 0; id < game_.fluents.size(); ++id) {
    const game::Fluent& fluent = game_.fluents[id];
    if (storage.stores(id).empty()) continue;
    for (std::uint64_t i = 0; i < fluent.instances.size(); ++i) {
      const Value value = game_.initial[fluent.first_slot + i];
      if (fluent.is_prop() && value == 0) continue;
      const Node now = storage.read_instance(id, i);
      parts.push_back(fluent.is_prop() ? now : graph_.equal(now, graph_.constant(value)));
    }
    if (!fluent.is_prop()) continue;
    const Nodes args = bind(fluent.binders).variables;
    const RelationId listed =
        builder.program.table(initially_true(game_, fluent), "at_first", builder.origin);
    const Node is_new =
        graph_.all({storage.read(id, args), graph_.negate(graph_.atom(listed, args))});
    parts.push_back(graph_.negate(graph_.exists(args, is_new)));
  }
  return graph_.all(parts);
}

Node Lowering::values_are(const Nodes& values) {
  Nodes parts;
  for (std::uint32_t id = 0; id < game_.fluents.size(); ++id) {
    const game::Fluent& fluent = game_.fluents[id];
    for (std::uint64_t i = 0; fluent.type == game::Type::integer && i < fluent.instances.size();
         ++i) {
      parts.push_back(graph_.equal(storage.read_instance(id, i), values[parts.size()]));
    }
  }
  return graph_.all(parts);
}

}  // namespace gdlz::encode::compact
