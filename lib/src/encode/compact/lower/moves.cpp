#include "encode/compact/lower/moves.hpp"

#include <algorithm>
#include <set>

#include "encode/compact/emit.hpp"

namespace gdlz::encode::compact {

Moves::Moves(ProgramBuilder& builder, const Draft& draft)
    : builder_(builder),
      draft_(draft),
      plain_(std::ranges::all_of(draft.game.actions, [](const game::Action& action) {
        return action.parameters.empty();
      })) {}

Moves::Action Moves::declare(const std::string& name, const Nodes& columns) {
  Program& program = builder_.program;
  Action action = {builder_.declare(RelationKind::does, name, columns),
                   builder_.declare(RelationKind::legal, {}, columns),
                   builder_.declare(RelationKind::input, {}, columns)};
  program[action.does].named = true;
  program[action.does].keys = 1;
  program[action.does].total = plain_ || draft_.game.actions.size() == 1;
  program[action.legal].subject = program[action.input].subject = action.does;
  return action;
}

void Moves::add(const Nodes& parameters, Node in_their_sets) {
  const game::Game& game = draft_.game;
  const std::string& name = draft_.names.action(actions_.size());
  Nodes head = {builder_.graph.variable("r", Values::of(game.movers))};
  head.insert(head.end(), parameters.begin(), parameters.end());
  Action action;
  if (!plain_) {
    action = declare(name, head);
  } else if (!actions_.empty()) {
    action = actions_[0];
  } else {
    std::vector<Value> moves(game.actions.size());
    for (std::size_t id = 0; id < moves.size(); ++id) moves[id] = move_value(game, id);
    action = declare({}, {head[0], builder_.graph.variable("move", Values::of(moves))});
  }
  action.allowed = builder_.declare(RelationKind::helper, "can_" + name, head);
  action.head = std::move(head);
  action.exists = action.guaranteed = in_their_sets;
  actions_.push_back(std::move(action));
}

void Moves::note_legal(std::size_t action, Node formula) {
  const Nodes ways = disjuncts(formula);
  if (ways.empty()) return;
  Nodes common = conjuncts(ways[0]);
  for (const Node way : ways) {
    const Nodes parts = conjuncts(way);
    std::erase_if(common,
                  [&](Node part) { return !std::ranges::binary_search(parts, part, ById{}); });
  }
  actions_[action].guaranteed = builder_.graph.all(common);
}

Nodes Moves::arguments(std::size_t action, Nodes args) {
  if (plain_) args.push_back(builder_.graph.constant(move_value(draft_.game, action)));
  return args;
}

Node Moves::does(std::size_t action, const Nodes& args) {
  return builder_.graph.atom(actions_[action].does, arguments(action, args));
}

std::optional<std::size_t> Moves::action_of(Node node) const {
  if (!builder_.is_move(node)) return std::nullopt;
  if (plain_) return node->args[1]->value - move_value(draft_.game, 0);
  return std::ranges::find(actions_, node->relation, &Action::does) - actions_.begin();
}

Node Moves::guarantee(Node does) {
  const std::optional<std::size_t> id = action_of(does);
  if (!id) return builder_.graph.truth(true);
  const Action& action = actions_[*id];
  Replacements arguments;
  for (std::size_t i = 0; i < action.head.size(); ++i) {
    if (is_variable(action.head[i])) arguments[action.head[i]] = does->args[i];
  }
  return builder_.graph.substitute(action.guaranteed, arguments);
}

Node Moves::assuming(Node does, Node node) {
  if (!action_of(does)) return node;
  Replacements known;
  for (const Node part : conjuncts(guarantee(does))) {
    if (!is_false(part)) known[part] = builder_.graph.truth(true);
  }
  return builder_.graph.substitute(node, known);
}

Node Moves::with_open_arguments(Node does, Nodes& variables) {
  const std::optional<std::size_t> id = action_of(does);
  if (!id) return does;
  const Action& action = actions_[*id];
  const Nodes known = conjuncts(action.guaranteed);
  Nodes args = does->args;
  for (std::size_t i = 1; i < action.head.size(); ++i) {
    if (!args[i]->dynamic ||
        std::ranges::count(known, builder_.graph.equal(action.head[i], args[i])) == 0)
      continue;
    args[i] = builder_.graph.variable(action.head[i]->name, action.head[i]->values);
    if (is_variable(args[i])) variables.push_back(args[i]);
  }
  return builder_.graph.atom(does->relation, args);
}

Node Moves::with_moves_as_values(Node node) {
  if (!plain_) return node;
  std::set<Node, ById> agents;
  for (const Node part : parts_of(node)) {
    if (action_of(part)) agents.insert(part->args[0]);
  }
  return builder_.graph.rewrite(node, [&](Node part) -> Node {
    if (!action_of(part)) return nullptr;
    Graph& graph = builder_.graph;
    const Node agent = part->args[0];
    const auto is_by = [&](Node actor) {
      return graph.equal(graph.read(part->relation, 1, {actor}), part->args[1]);
    };
    if (agent->dynamic || agents.size() == 1 || draft_.game.movers.size() > 2) return is_by(agent);
    // Two reads then serve all instances.
    Nodes cases;
    for (const Value value : draft_.game.movers) {
      cases.push_back(
          graph.all({graph.equal(agent, graph.constant(value)), is_by(graph.constant(value))}));
    }
    return graph.any(cases);
  });
}

}  // namespace gdlz::encode::compact
