#include "encode/compact/turns.hpp"

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

bool may_be_cycle(const game::Game& game, std::uint32_t id) {
  const game::Fluent& fluent = game.fluents[id];
  return fluent.is_prop() && fluent.parameters.size() == 1 && fluent.instances.size() > 1 &&
         fluent.instances.size() <= Thresholds::small_domain &&
         initially_true(game, fluent).size() == 1;
}

// Follows the mark from the start, while the effects depend on nothing else and leave exactly one.
std::optional<Table> trace_cycle(Lowering& lowering, std::uint32_t id) {
  const game::Game& game = lowering.draft.game;
  Graph& graph = lowering.builder.graph;
  const Node place = lowering.bind(game.fluents[id].binders).variables[0];
  Nodes touched;
  Nodes set;
  for (const game::Clause& clause : game.clauses) {
    if (clause.kind != game::Clause::Kind::effect || clause.id != id) continue;
    const auto [variables, condition] = lowering.applies(clause, {place});
    touched.push_back(graph.exists(variables, condition));
    set.push_back(graph.exists(variables, graph.all({condition, lowering.lower(*clause.value)})));
  }
  if (touched.empty()) return std::nullopt;
  const Node now = lowering.storage.read(id, {place});
  set.push_back(graph.all({now, graph.negate(graph.any(touched))}));
  const Node next = graph.any(set);

  Rows rows{2};
  std::set<Value> seen;
  for (Value mark = initially_true(game, game.fluents[id])[0][0]; seen.insert(mark).second;
       mark = rows.cells.back()) {
    const Node marked = graph.rewrite(next, [&](Node part) {
      const bool is_mark = part->kind == Kind::atom && part->relation == now->relation;
      return is_mark ? graph.equal(part->args[0], graph.constant(mark)) : nullptr;
    });
    for (const Value value : place->values.list()) {
      const Node holds = graph.substitute(marked, {{place, graph.constant(value)}});
      if (holds->kind != Kind::truth) return std::nullopt;
      if (is_true(holds)) rows.add(std::vector{mark, value});
    }
    if (rows.size != seen.size()) return std::nullopt;
  }
  return Table(std::move(rows));
}

// One for each value of the read or atom, or just one if it is null.
std::vector<Replacements> cases_of(Graph& graph, Node fluent) {
  if (fluent == nullptr) return {{}};
  if (fluent->kind == Kind::atom)
    return {{{fluent, graph.truth(false)}}, {{fluent, graph.truth(true)}}};
  std::vector<Replacements> cases;
  for (const Value value : fluent->values) cases.push_back({{fluent, graph.constant(value)}});
  return cases;
}

bool share_any(const Turns::Actions& left, const Turns::Actions& right) {
  return std::ranges::any_of(left, [&](std::size_t action) { return right.contains(action); });
}

}  // namespace

std::map<std::uint32_t, Table> find_cycles(const Draft& draft, const Thresholds& thresholds) {
  std::map<std::uint32_t, Table> cycles;
  std::optional<Lowering> lowering;
  for (std::uint32_t id = 0; id < draft.game.fluents.size(); ++id) {
    if (!may_be_cycle(draft.game, id)) continue;
    if (!lowering) lowering.emplace(draft, thresholds, StorageChoices{});
    if (auto successors = trace_cycle(*lowering, id)) cycles[id] = std::move(*successors);
  }
  return cycles;
}

Turns::Turns(Lowering& lowering, const Nodes& legal)
    : lowering_(lowering), agents_(lowering.draft.game.movers), phases_(phases_of(nullptr, legal)) {
  const auto mean_actions = [](const std::vector<Phase>& phases) {
    double count = 0;
    for (const Phase& phase : phases) {
      for (const Actions& actions : phase) count += actions.size();
    }
    return count / phases.size();
  };
  std::set<Node, ById> candidates;
  for (const Node formula : legal) {
    for (const Node part : parts_of(formula)) {
      const bool is_fluent = lowering.builder.program[part->relation].kind == RelationKind::fluent;
      const bool is_single =
          is_fluent && part->args.empty() && part->values.size() <= Thresholds::small_domain;
      if (is_single && candidates.size() < Thresholds::max_cases) candidates.insert(part);
    }
  }
  const double at_first = mean_actions(phases_);
  for (const Node candidate : candidates) {
    std::vector<Phase> phases = phases_of(candidate, legal);
    if (mean_actions(phases) >= (names_agent(candidate) ? at_first : mean_actions(phases_)))
      continue;
    fluent_ = candidate;
    phases_ = std::move(phases);
    if (names_agent(candidate)) break;
  }
}

bool Turns::names_agent(Node fluent) const {
  return fluent->kind == Kind::read && Values::of(agents_).includes(fluent->values);
}

std::vector<Turns::Phase> Turns::phases_of(Node fluent, const Nodes& legal) {
  Graph& graph = lowering_.builder.graph;

  std::vector<Phase> phases;
  for (Replacements& given : cases_of(graph, fluent)) {
    Phase& phase = phases.emplace_back(agents_.size());
    for (std::size_t action = 0; action < legal.size(); ++action) {
      const Node agent = lowering_.moves.actions()[action].head[0];
      for (std::size_t i = 0; i < agents_.size(); ++i) {
        given[agent] = graph.constant(agents_[i]);
        if (!is_false(graph.substitute(legal[action], given))) phase[i].insert(action);
      }
      given.erase(agent);
    }
  }
  return phases;
}

bool Turns::one_at_most(const Actions& actions) const {
  return std::ranges::all_of(phases_, [&](const Phase& phase) {
    return std::ranges::count_if(phase,
                                 [&](const Actions& own) { return share_any(own, actions); }) <= 1;
  });
}

bool Turns::one_at_least(const Actions& actions) const {
  return std::ranges::all_of(phases_, [&](const Phase& phase) {
    return std::ranges::any_of(
        phase, [&](const Actions& own) { return std::ranges::includes(actions, own); });
  });
}

bool Turns::always_does(Node agent, const Actions& actions) const {
  if (!agent->total || !Values::of(agents_).includes(agent->values)) return false;
  return std::ranges::all_of(phases_, [&](const Phase& phase) {
    for (std::size_t i = 0; i < phase.size(); ++i) {
      if (agent->values.contains(agents_[i]) && !std::ranges::includes(actions, phase[i]))
        return false;
    }
    return true;
  });
}

// The node when each agent does that action, or null if the arguments matter.
Node Turns::given_actions(Node node, const std::vector<std::size_t>& actions) const {
  Graph& graph = lowering_.builder.graph;
  std::vector<Nodes> moves;
  for (std::size_t i = 0; i < agents_.size(); ++i) {
    Nodes& move = moves.emplace_back(lowering_.moves.actions()[actions[i]].head);
    for (Node& arg : move) arg = graph.variable(arg->name, arg->values);
    move[0] = graph.constant(agents_[i]);
  }
  const Node given = graph.rewrite(node, [&](Node part) -> Node {
    const std::optional<std::size_t> action = lowering_.moves.action_of(part);
    if (!action) return nullptr;
    Nodes ways;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (actions[i] == *action) ways.push_back(graph.all_equal(moves[i], part->args));
    }
    return graph.any(ways);
  });
  const auto matters = [&](const Nodes& move) { return mentions_any(given, move); };
  return std::ranges::any_of(moves, matters) ? nullptr : given;
}

Node Turns::without_moves(Node node) const {
  Graph& graph = lowering_.builder.graph;
  const std::vector<Replacements> cases = cases_of(graph, fluent_);
  Node result = nullptr;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    std::vector<std::vector<std::size_t>> options;
    for (const Actions& own : phases_[i]) options.emplace_back(own.begin(), own.end());
    const Node in_phase = graph.substitute(node, cases[i]);
    std::set<Node> values;
    const auto add = [&](const std::vector<std::size_t>& actions) {
      if (values.size() < 2) values.insert(given_actions(in_phase, actions));
    };
    if (!for_each_choice<std::size_t>(options, Thresholds::small_domain, add) ||
        values.size() > 1 || values.contains(nullptr))
      return nullptr;
    if (values.empty()) continue;  // An agent has no move, so play never goes on from here.
    const Node value = *values.begin();
    if (result == nullptr) {
      result = value;
      continue;
    }
    const Node is_now =
        fluent_->kind == Kind::atom ? fluent_ : graph.equal(fluent_, cases[i].at(fluent_));
    result = graph.choose(is_now, value, result);
  }
  return result;
}

Node Turns::actor(std::size_t action) const {
  if (fluent_ == nullptr || !names_agent(fluent_)) return nullptr;
  for (std::size_t phase = 0; phase < phases_.size(); ++phase) {
    for (std::size_t i = 0; i < agents_.size(); ++i) {
      if (phases_[phase][i].contains(action) && agents_[i] != fluent_->values[phase])
        return nullptr;
    }
  }
  return fluent_;
}

}  // namespace gdlz::encode::compact
