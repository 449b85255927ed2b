#include "encode/compact/frames.hpp"

#include <algorithm>
#include <cmath>

namespace gdlz::encode::compact {
namespace {

// A network would repeat such a search for each move.
bool is_long_search(Node formula) {
  return std::ranges::any_of(parts_of(formula), [](Node part) {
    return part->kind == Kind::exists &&
           combinations(part->variables) * combinations(bound_by(part)) >
               Thresholds::max_frame_pairs;
  });
}

class FrameBuilder {
 public:
  FrameBuilder(Lowering& lowering, const Turns& turns, const Nodes& parameters, Node changed)
      : builder_(lowering.builder),
        graph_(builder_.graph),
        moves_(lowering.moves),
        turns_(turns),
        parameters_(parameters),
        changed_(changed) {
    for (const Node part : parts_of(changed)) {
      const auto action = moves_.action_of(part);
      if (!action) continue;
      actions_.insert(*action);
      agents_.insert(part->args[0]);
    }
  }

  std::optional<Nodes> by_move() {
    if (actions_.empty() || actions_.size() > Thresholds::max_cases) return std::nullopt;
    const Node first = *agents_.begin();
    const bool is_anyones = turns_.one_at_most(actions_);
    const bool is_ones_own = agents_.size() == 1 && first->total &&
                             std::ranges::all_of(first->variables, [&](Node variable) {
                               return contains(parameters_, variable);
                             });
    if (!is_anyones && !is_ones_own) return std::nullopt;

    Nodes cases;
    Nodes done;
    for (const std::size_t action : actions_) {
      Nodes fresh;
      for (const Node column : moves_.actions()[action].head)
        fresh.push_back(graph_.variable(column->name, column->values));
      Nodes move = fresh;
      if (!is_anyones) move[0] = first;
      const Node kept = opposite(given_move(action, move));
      if (kept == nullptr || (combinations(parameters_) >= Thresholds::small_domain &&
                              combinations(kept->variables) > Thresholds::max_frame_pairs))
        return std::nullopt;
      Nodes any_move = moves_.actions()[action].head;
      const Nodes unknowns = any_move;
      if (!is_anyones) any_move[0] = first;
      done.push_back(graph_.exists(unknowns, moves_.does(action, any_move)));
      for (const Node one : without_overlap(disjuncts(kept))) {
        cases.push_back(graph_.exists(fresh, graph_.all({moves_.does(action, move), one})));
      }
    }
    const bool is_one_done =
        is_anyones ? turns_.one_at_least(actions_) : turns_.always_does(first, actions_);
    if (!is_one_done) {
      const Node kept = opposite(given_move(std::nullopt, {}));
      if (kept == nullptr) return std::nullopt;
      cases.push_back(graph_.all({graph_.negate(graph_.any(done)), kept}));
    }
    std::erase_if(cases, is_false);
    return cases;
  }

 private:
  // `x != a` or else `x = a & y != b`, so that no instance is found twice.
  Nodes without_overlap(Nodes cases) {
    Nodes equations;
    for (Node& one : cases) {
      const Node own = one;
      one = graph_.all({graph_.all(equations), own});
      if (own->kind == Kind::negation && own->args[0]->kind == Kind::equal && !own->dynamic &&
          std::ranges::all_of(own->args[0]->args, is_simple))
        equations.push_back(own->args[0]);
    }
    return cases;
  }

  // `changed`, given that this is the one move among those that it mentions.
  Node given_move(std::optional<std::size_t> action, const Nodes& move) {
    const Node given = graph_.rewrite(changed_, [&](Node part) -> Node {
      const auto other = moves_.action_of(part);
      if (!other) return nullptr;
      return other == action ? graph_.all_equal(move, part->args) : graph_.truth(false);
    });
    if (!action) return given;
    const Node legal = moves_.assuming(moves_.does(*action, move), given);
    const Node actor = turns_.actor(*action);
    return actor != nullptr ? graph_.substitute(legal, {{actor, move[0]}}) : legal;
  }

  bool is_about_instance(Node formula) const {
    return !formula->dynamic || mentions_any(formula, parameters_);
  }

  // The conjuncts, with the move's argument in place of a parameter that must equal it.
  Nodes about_the_move(Node way) {
    Nodes parts = conjuncts(way);
    Replacements same;
    for (const Node part : parts) {
      if (part->kind != Kind::equal) continue;
      for (const int side : {0, 1}) {
        const Node other = part->args[1 - side];
        const bool is_fixed =
            is_constant(other) || (is_variable(other) && !contains(parameters_, other));
        if (is_fixed && contains(parameters_, part->args[side]))
          same.emplace(part->args[side], other);
      }
    }
    for (Node& part : parts) part = graph_.substitute(part, same);
    for (const Node parameter : parameters_) {
      if (same.contains(parameter)) parts.push_back(graph_.equal(parameter, same[parameter]));
    }
    return conjuncts(graph_.all(parts));
  }

  // The negation, with what is the same for all instances tested apart; null if the instances
  // themselves need more than a table.
  Node opposite(Node changed) {
    std::map<Node, Nodes, ById> by_situation;
    for (const Node way : disjuncts(changed)) {
      Nodes situation;
      Nodes instance;
      for (const Node part : about_the_move(way)) {
        (is_about_instance(part) ? instance : situation).push_back(part);
      }
      const Node which = graph_.all(instance);
      if ((which->dynamic && !which->pure) || std::ranges::any_of(situation, is_long_search))
        return nullptr;
      by_situation[graph_.all(situation)].push_back(which);
    }
    const std::size_t tests = by_situation.size() - by_situation.count(graph_.truth(true));
    if (std::exp2(tests) > Thresholds::max_copies) return nullptr;
    return cases_of({by_situation.begin(), by_situation.end()});
  }

  // For each way that the situations can turn out, the instances that none of them changes.
  Node cases_of(const std::vector<std::pair<Node, Nodes>>& situations) {
    Nodes cases;
    for (unsigned chosen = 0; chosen < 1U << situations.size(); ++chosen) {
      Nodes parts;
      for (std::size_t i = 0; i < situations.size(); ++i) {
        const auto& [situation, instances] = situations[i];
        const bool is_compound =
            situation->kind == Kind::conjunction || situation->kind == Kind::disjunction;
        const Node test = is_compound ? builder_.helper(situation) : situation;
        const bool holds = (chosen >> i & 1) != 0;
        parts.push_back(holds ? graph_.all({test, graph_.negate(graph_.any(instances))})
                              : graph_.negate(test));
      }
      cases.push_back(graph_.all(parts));
    }
    return graph_.any(cases);
  }

  ProgramBuilder& builder_;
  Graph& graph_;
  Moves& moves_;
  const Turns& turns_;
  const Nodes& parameters_;
  Node changed_;
  Turns::Actions actions_;
  std::set<Node, ById> agents_;
};

}  // namespace

Nodes unchanged_cases(Lowering& lowering, const Turns& turns, const std::string& name,
                      const Nodes& parameters, Node changed, const Replacements& own_value) {
  Graph& graph = lowering.builder.graph;
  const auto by_move =
      FrameBuilder(lowering, turns, parameters, graph.substitute(changed, own_value)).by_move();
  if (by_move && (!parameters.empty() || by_move->size() <= 1)) return *by_move;
  if (changed->pure || changed->kind == Kind::atom) return {graph.negate(changed)};
  return {graph.negate(lowering.builder.helper(changed, name + "_changes"))};
}

}  // namespace gdlz::encode::compact
