#include "encode/compact/game_clauses.hpp"

#include <algorithm>

#include "encode/compact/updates.hpp"
#include "encode/compact/winners.hpp"

namespace gdlz::encode::compact {
namespace {

using Head = game::Clause::Kind;

class ClauseCollector {
 public:
  explicit ClauseCollector(Lowering& lowering)
      : lowering_(lowering),
        game_(lowering.draft.game),
        builder_(lowering.builder),
        graph_(builder_.graph),
        agent_(graph_.variable("r", Values::of(game_.agents))),
        points_(graph_.variable("points", Values::range(0, 100))),
        goal_(builder_.declare(RelationKind::goal, {}, {agent_, points_})),
        ended_(graph_.atom(lowering.ended, {})),
        legal_(game_.actions.size()),
        effects_(game_.fluents.size()) {}

  std::vector<Clause> run(const StorageChoices& choices) && {
    for (std::size_t action = 0; action < game_.actions.size(); ++action) add_action(action);
    for (std::size_t percept = 0; percept < game_.percepts.size(); ++percept) add_percept(percept);

    for (const game::Clause& clause : game_.clauses) add_source(clause);
    add(builder_.declare(RelationKind::terminal, {}, {}), {}, ended_);
    add_other_goals();

    Nodes legal;
    for (const Nodes& ways : legal_) legal.push_back(graph_.any(ways));
    for (std::size_t id = 0; id < legal.size(); ++id) lowering_.moves.note_legal(id, legal[id]);
    const Turns turns(lowering_, legal);
    std::map<RelationId, Turns::Actions> by_relation;
    for (std::size_t id = 0; id < legal.size(); ++id)
      by_relation[lowering_.moves.actions()[id].does].insert(id);
    for (const auto& [does, actions] : by_relation)
      builder_.program[does].one_at_most = turns.one_at_most(actions);
    for (std::uint32_t id = 0; id < game_.fluents.size(); ++id) {
      const auto cycle = choices.cycles.find(id);
      for (Clause& clause :
           fluent_clauses(lowering_, turns, id, effects_[id],
                          cycle == choices.cycles.end() ? nullptr : &cycle->second)) {
        clauses_.push_back(std::move(clause));
      }
    }
    std::ranges::copy(lowering_.tally_clauses, std::back_inserter(clauses_));
    assume_not_ended();
    return std::move(clauses_);
  }

 private:
  void add(RelationId relation, Nodes head, Node body, std::uint32_t origin = 0) {
    clauses_.push_back({relation, std::move(head), body, origin});
  }

  void add_action(std::size_t id) {
    const Moves::Action& action = lowering_.moves.actions()[id];
    const Nodes head = lowering_.moves.arguments(id, action.head);
    add(action.legal, head, graph_.atom(action.allowed, action.head));
    // The passes list the moves of a larger action, once they know which can occur.
    const auto is_listable = [&](Node argument) {
      return argument->values.size() <= builder_.thresholds.table;
    };
    if (std::ranges::all_of(action.head, is_listable)) add(action.input, head, action.exists);
  }

  void add_percept(std::size_t id) {
    const Binding parameters = lowering_.bind(game_.percepts[id].binders);
    Nodes head = parameters.variables;
    head.insert(head.begin(), agent_);
    const RelationId relation =
        builder_.declare(RelationKind::sees, lowering_.draft.names.percept(id), head);
    builder_.program[relation].named = true;
    percepts_.push_back({relation, std::move(head), parameters.condition});
  }

  Node applies(const game::Clause& clause, const Nodes& head) {
    const Binding binding = lowering_.applies(clause, head);
    Node body = binding.condition;
    if (clause.kind == Head::score)
      body = graph_.all({body, graph_.equal(points_, lowering_.lower(*clause.value))});
    return graph_.exists(binding.variables, body);
  }

  void add_source(const game::Clause& clause) {
    const std::uint32_t origin = lowering_.draft.rule_origin(clause.rule);
    switch (clause.kind) {
      case Head::legal: {
        const Moves::Action& action = lowering_.moves.actions()[clause.id];
        legal_[clause.id].push_back(graph_.all({action.exists, applies(clause, action.head)}));
        return add(action.allowed, action.head, legal_[clause.id].back(), origin);
      }
      case Head::terminal:
        return add(lowering_.ended, {}, applies(clause, {}), origin);
      case Head::wins:
        return add(lowering_.wins, {agent_}, applies(clause, {agent_}), origin);
      case Head::score:
        return add(goal_, {agent_, points_}, graph_.all({ended_, applies(clause, {agent_})}),
                   origin);
      case Head::sees: {
        const Clause& percept = percepts_[clause.id];
        return add(percept.relation, percept.head,
                   graph_.all({percept.body, applies(clause, percept.head)}), origin);
      }
      case Head::effect:
        return effects_[clause.id].push_back(&clause);
    }
  }

  // No player moves after the end, so `next` need not test for it. Nor need `legal`, unless a rule
  // asks.
  void assume_not_ended() {
    Replacements known = {{ended_, graph_.truth(false)}};
    for (const Node way : disjuncts(any_body_of(lowering_.ended))) {
      if (is_true(way)) continue;
      known[way] = graph_.truth(false);
      known[graph_.negate(way)] = graph_.truth(true);
    }
    for (Clause& clause : clauses_) {
      const bool is_legal = std::ranges::count(lowering_.moves.actions(), clause.relation,
                                               &Moves::Action::allowed) > 0;
      if (builder_.program[clause.relation].kind == RelationKind::next ||
          (is_legal && !lowering_.reads_legal))
        clause.body = graph_.substitute(clause.body, known);
    }
  }

  Node any_body_of(RelationId relation) {
    Nodes bodies;
    for (const Clause& clause : clauses_) {
      if (clause.relation == relation) bodies.push_back(clause.body);
    }
    return graph_.any(bodies);
  }

  // Those that no `score` rule gives.
  void add_other_goals() {
    if (game::has_score_rules(game_))
      return add(goal_, {agent_, graph_.constant(0)}, graph_.negate(ended_));
    const auto first = std::ranges::find(clauses_, lowering_.wins, &Clause::relation);
    const EndConditions end{any_body_of(lowering_.ended), agent_, any_body_of(lowering_.wins),
                            first == clauses_.end() ? 0 : first->origin};
    std::ranges::move(goals_of_winners(lowering_, goal_, end), std::back_inserter(clauses_));
  }

  Lowering& lowering_;
  const game::Game& game_;
  ProgramBuilder& builder_;
  Graph& graph_;
  Node agent_;
  Node points_;
  RelationId goal_;
  Node ended_;
  std::vector<Nodes> legal_;                               // by action
  std::vector<std::vector<const game::Clause*>> effects_;  // by fluent
  std::vector<Clause> percepts_;  // for each, a head and whether that is in its sets
  std::vector<Clause> clauses_;
};

}  // namespace

std::vector<Clause> game_clauses(Lowering& lowering, const StorageChoices& choices) {
  return ClauseCollector(lowering).run(choices);
}

}  // namespace gdlz::encode::compact
