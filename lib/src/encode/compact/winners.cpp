#include "encode/compact/winners.hpp"

#include <algorithm>

#include "encode/compact/arithmetic/decompose.hpp"

namespace gdlz::encode::compact {
namespace {

constexpr Value win = 100;
constexpr Value draw = 50;

class GoalBuilder {
 public:
  GoalBuilder(Lowering& lowering, RelationId goal, const EndConditions& end)
      : lowering_(lowering),
        builder_(lowering.builder),
        graph_(builder_.graph),
        goal_(goal),
        end_(end),
        ended_(graph_.atom(lowering.ended, {})) {
    for (const Value agent : lowering.draft.game.agents) agents_.push_back(graph_.constant(agent));
  }

  std::vector<Clause> run() && {
    builder_.origin = end_.origin;
    if (!add_as_table() && !add_as_either_or()) add_as_rules();
    return std::move(clauses_);
  }

 private:
  void add(Node agent, Node points, const Nodes& body) {
    clauses_.push_back({goal_, {agent, points}, graph_.all(body), builder_.origin});
  }

  Node wins(Node agent) { return graph_.atom(lowering_.wins, {agent}); }
  Node condition_to_win(Node agent) { return graph_.substitute(end_.wins, {{end_.agent, agent}}); }

  Node at_the_end(Node formula) {
    Replacements known = {{ended_, graph_.truth(true)}};
    for (const Node part : conjuncts(end_.ends)) known[part] = graph_.truth(true);
    return graph_.substitute(formula, known);
  }

  // Whether this is `forall s: f(r) >= f(s)`, which holds for some agent r.
  bool is_maximum(Node formula) {
    if (formula->kind != Kind::negation || formula->args[0]->kind != Kind::exists) return false;
    const Nodes& parts = formula->args[0]->args;
    if (parts.size() != 2 || parts[0]->kind != Kind::at_most_zero ||
        parts[1]->values != end_.agent->values)
      return false;
    const Node lead = parts[0]->args[0];
    const Node over_oneself = graph_.substitute(lead, {{parts[1], end_.agent}});
    return is_constant(over_oneself) && over_oneself->value > 0 &&
           std::ranges::none_of(addends_of(lead), [&](const Addend& addend) {
             return mentions(addend.term, parts[1]) && mentions(addend.term, end_.agent);
           });
  }

  // Where one or two values settle who has won, the goal is looked up from those.
  bool add_as_table() {
    if (agents_.size() > Thresholds::max_copies) return false;
    Nodes conditions;
    for (const Node agent : agents_) conditions.push_back(at_the_end(condition_to_win(agent)));
    const Node zero = graph_.constant(0);
    Node score = agents_.size() == 1
                     ? zero
                     : graph_.choose(graph_.any(conditions), zero, graph_.constant(draw));
    for (std::size_t i = 0; i < agents_.size(); ++i) {
      score = graph_.choose(graph_.all({graph_.equal(end_.agent, agents_[i]), conditions[i]}),
                            graph_.constant(win), score);
    }
    if (!score->pure || std::ranges::count(score->leaves, true, &NodeData::dynamic) > 2)
      return false;
    const Node points = graph_.variable("points", score->values);
    Node equation = graph_.equal(points, score);
    if (table_size(equation) > builder_.thresholds.fused) equation = decompose(builder_, equation);
    if (equation == nullptr) return false;
    add(end_.agent, points, {ended_, equation});
    builder_.origin = 0;
    add(end_.agent, zero, {graph_.negate(ended_)});
    return true;
  }

  // Where one of two agents wins just if the other does not, one test settles both goals.
  bool add_as_either_or() {
    if (agents_.size() != 2) return false;
    const Node first = at_the_end(condition_to_win(agents_[0]));
    if (graph_.negate(first) != at_the_end(condition_to_win(agents_[1]))) return false;
    const Node test = builder_.helper(first, "first_wins");
    const Node zero = graph_.constant(0);
    builder_.origin = 0;
    for (std::size_t i = 0; i < 2; ++i) {
      add(agents_[i], graph_.constant(win), {ended_, i == 0 ? test : graph_.negate(test)});
      add(agents_[i], zero, {ended_, i == 0 ? graph_.negate(test) : test});
    }
    add(end_.agent, zero, {graph_.negate(ended_)});
    return true;
  }

  // The ways to end, with one for each agent in place of `exists r`.
  Nodes ways_to_end() {
    Nodes ways;
    for (const Node way : disjuncts(end_.ends)) {
      const bool is_anyones = way->kind == Kind::exists && way->args.size() == 2 &&
                              way->args[1]->values == end_.agent->values;
      if (!is_anyones) ways.push_back(way);
      for (std::size_t i = 0; is_anyones && i < agents_.size(); ++i)
        ways.push_back(graph_.substitute(way->args[0], {{way->args[1], agents_[i]}}));
    }
    return disjuncts(graph_.any(ways));
  }

  // If every win ends the game: whether it has ended though no one has won. Otherwise null.
  Node ends_without_winner() {
    const Nodes ways = ways_to_end();
    const auto is_way = [&](Node part) { return std::ranges::binary_search(ways, part, ById{}); };
    const auto has_way = [&](Node part) { return std::ranges::any_of(conjuncts(part), is_way); };
    Nodes others = ways;
    for (const Node agent : agents_) {
      const Nodes ways_to_win = disjuncts(condition_to_win(agent));
      if (!is_way(wins(agent)) && !std::ranges::all_of(ways_to_win, has_way)) return nullptr;
      std::erase_if(others, [&](Node way) {
        return way == wins(agent) || std::ranges::binary_search(ways_to_win, way, ById{});
      });
    }
    return builder_.helper(graph_.any(others), "ended_otherwise");
  }

  // A prover finds every proof of `ended`, so it is not asked where a win has settled it.
  void add_as_rules() {
    builder_.origin = 0;
    const Node agent = end_.agent;
    const Node zero = graph_.constant(0);
    if (is_maximum(at_the_end(end_.wins))) {
      add(agent, graph_.constant(win), {ended_, wins(agent)});
      add(agent, zero, {ended_, graph_.negate(wins(agent))});
      return add(agent, zero, {graph_.negate(ended_)});
    }
    const Node otherwise = ends_without_winner();
    const Node if_won = otherwise != nullptr ? graph_.truth(true) : ended_;
    Nodes winners;
    for (const Node one : agents_) winners.push_back(wins(one));
    const Node anyone =
        agents_.size() > 2
            ? graph_.negate(builder_.helper(graph_.negate(graph_.any(winners)), "no_winner"))
            : graph_.any(winners);

    add(agent, graph_.constant(win), {if_won, wins(agent)});
    if (agents_.size() == 1 && otherwise != nullptr)
      return add(agent, zero, {graph_.negate(anyone)});
    if (agents_.size() > 2) add(agent, zero, {if_won, graph_.negate(wins(agent)), anyone});
    for (std::size_t i = 0; agents_.size() == 2 && i < 2; ++i)
      add(agents_[i], zero, {if_won, graph_.negate(winners[i]), winners[1 - i]});
    add(agent, agents_.size() == 1 ? zero : graph_.constant(draw),
        {otherwise != nullptr ? otherwise : ended_, graph_.negate(anyone)});
    add(agent, zero,
        {graph_.negate(otherwise != nullptr ? graph_.any({anyone, otherwise}) : ended_)});
  }

  Lowering& lowering_;
  ProgramBuilder& builder_;
  Graph& graph_;
  RelationId goal_;
  const EndConditions& end_;
  Node ended_;
  Nodes agents_;
  std::vector<Clause> clauses_;
};

}  // namespace

std::vector<Clause> goals_of_winners(Lowering& lowering, RelationId goal,
                                     const EndConditions& end) {
  return GoalBuilder(lowering, goal, end).run();
}

}  // namespace gdlz::encode::compact
