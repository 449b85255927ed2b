#include "encode/compact/game_clauses.hpp"

#include <algorithm>

#include "encode/compact/updates.hpp"

namespace gdlz::encode::compact {
namespace {

using Head = game::Clause::Kind;

class ClauseCollector {
 public:
  explicit ClauseCollector(Lowering& lowering)
      : lowering_(lowering),
        game_(lowering.draft.game),
        shop_(lowering.shop),
        graph_(shop_.graph),
        agent_(graph_.variable("r", Values::of(game_.agents))),
        points_(graph_.variable("points", Values::range(0, 100))),
        goal_(shop_.declare(Role::goal, {}, {agent_, points_})),
        ended_(graph_.atom(lowering.ended, {})),
        legal_(game_.actions.size()),
        effects_(game_.fluents.size()) {}

  std::vector<Clause> run(const StorageChoices& choices) && {
    for (std::size_t action = 0; action < game_.actions.size(); ++action) add_action(action);
    add(goal_, {agent_, graph_.constant(0)}, graph_.negate(ended_));
    for (const game::Clause& clause : game_.clauses) add_source(clause);
    add(shop_.declare(Role::terminal, {}, {}), {}, ended_);
    if (!game::has_score_rules(game_)) add_goals_of_winners();

    Nodes legal;
    for (const Nodes& ways : legal_) legal.push_back(graph_.any(ways));
    for (std::size_t id = 0; id < legal.size(); ++id) lowering_.moves.note_legal(id, legal[id]);
    const Turns turns(lowering_, legal);
    std::map<RelationId, Turns::Actions> by_relation;
    for (std::size_t id = 0; id < legal.size(); ++id)
      by_relation[lowering_.moves.actions()[id].does].insert(id);
    for (const auto& [does, actions] : by_relation)
      shop_.program[does].one_at_most = turns.one_at_most(actions);
    for (std::uint32_t id = 0; id < game_.fluents.size(); ++id) {
      const auto cycle = choices.cycles.find(id);
      for (Clause& clause :
           fluent_clauses(lowering_, turns, id, effects_[id],
                          cycle == choices.cycles.end() ? nullptr : &cycle->second)) {
        clauses_.push_back(std::move(clause));
      }
    }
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
      return argument->values.size() <= shop_.budget.table;
    };
    if (std::ranges::all_of(action.head, is_listable)) add(action.input, head, action.exists);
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
      case Head::effect:
        return effects_[clause.id].push_back(&clause);
    }
  }

  // No player asks for moves after the end, so `legal` need not test for it, unless a rule asks.
  void assume_not_ended() {
    if (lowering_.reads_legal) return;
    Replacements known = {{ended_, graph_.truth(false)}};
    for (const Clause& clause : clauses_) {
      if (clause.relation != lowering_.ended) continue;
      for (const Node way : disjuncts(clause.body)) {
        if (is_true(way)) continue;
        known[way] = graph_.truth(false);
        known[graph_.negate(way)] = graph_.truth(true);
      }
    }
    for (Clause& clause : clauses_) {
      if (std::ranges::count(lowering_.moves.actions(), clause.relation, &Moves::Action::allowed) >
          0) {
        clause.body = graph_.substitute(clause.body, known);
      }
    }
  }

  void add_goals_of_winners() {
    shop_.origin = 0;
    const auto wins = [&](Node agent) { return graph_.atom(lowering_.wins, {agent}); };
    const auto give = [&](Node agent, Value points, Node when) {
      add(goal_, {agent, graph_.constant(points)}, graph_.all({ended_, when}));
    };
    give(agent_, 100, wins(agent_));
    if (game_.agents.size() == 1) return give(agent_, 0, graph_.negate(wins(agent_)));
    if (game_.agents.size() > 2) {
      const Node anyone = shop_.helper(graph_.exists({agent_}, wins(agent_)), "won");
      give(agent_, 0, graph_.all({graph_.negate(wins(agent_)), anyone}));
      return give(agent_, 50, graph_.negate(anyone));
    }
    for (const int side : {0, 1}) {
      const Node own = graph_.constant(game_.agents[side]);
      const Node other = graph_.constant(game_.agents[1 - side]);
      give(own, 0, graph_.all({graph_.negate(wins(own)), wins(other)}));
      give(own, 50, graph_.negate(graph_.any({wins(own), wins(other)})));
    }
  }

  Lowering& lowering_;
  const game::Game& game_;
  Workshop& shop_;
  Graph& graph_;
  Node agent_;
  Node points_;
  RelationId goal_;
  Node ended_;
  std::vector<Nodes> legal_;                               // by action
  std::vector<std::vector<const game::Clause*>> effects_;  // by fluent
  std::vector<Clause> clauses_;
};

}  // namespace

std::vector<Clause> game_clauses(Lowering& lowering, const StorageChoices& choices) {
  return ClauseCollector(lowering).run(choices);
}

}  // namespace gdlz::encode::compact
