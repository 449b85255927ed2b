#include "encode/compact/ranges/reachable.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "encode/compact/lower/lowering.hpp"
#include "encode/compact/ranges/abstract_evaluator.hpp"

namespace gdlz::encode::compact {
namespace {

Box joined(Box box, const Box& other) {
  if (box.empty()) return other;
  for (std::size_t i = 0; i < other.size(); ++i) box[i] = join(box[i], other[i]);
  return box;
}

// A range that has grown goes on to its declared end, in the same steps.
Values widened(const Values& before, const Values& after, const Values& declared) {
  if (before.includes(after)) return before;
  if (declared.has_symbols()) return declared;
  const Value step = after.stride();
  const Value below = after.min() < before.min() ? (after.min() - declared.min()) / step : 0;
  return Values::range(after.min() - below * step,
                       after.max() > before.max() ? declared.max() : after.max(), step);
}

class RangeFinder {
 public:
  RangeFinder(const Draft& draft, const Thresholds& thresholds)
      : game_(draft.game),
        thresholds_(thresholds),
        lowering_(draft, thresholds, {.all_whole = true}),
        graph_(lowering_.builder.graph),
        ended_(graph_.atom(lowering_.ended, {})),
        effects_(game_.fluents.size()),
        evaluator_(lowering_.builder, find_slots()) {
    lower_clauses();
  }

  Reached run() {
    const std::optional<Table> states = list_states();
    evaluator_.steps_left = Thresholds::range_steps;
    const Box all = states ? states->columns() : bound_states();
    Reached reached{.states = states};
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      const Values& own = all[i];
      Values& values = reached.variables[slots_[i].fluent];
      values = states ? unite(values, own) : join(values, own);
      reached.slots.emplace_back(slots_[i].fluent, slots_[i].instance);
    }
    evaluator_.steps_left = Thresholds::range_steps;
    evaluator_.set_state(all);
    evaluator_.set_move({});
    for (const Moves::Action& action : lowering_.moves.actions())
      reached.arguments.push_back(legal_arguments(action, action.head));
    return reached;
  }

 private:
  struct Slot {
    std::uint32_t fluent = 0;
    std::uint64_t instance = 0;
    Node read = nullptr;
    Values declared;
  };

  struct Effect {
    Nodes instance;   // variables for the fluent's arguments
    Nodes variables;  // the effect's own
    Node condition = nullptr;
    Node guard = nullptr;  // the condition, in a state where play goes on, by legal moves
    Node value = nullptr;
  };

  // A board is not followed: its places may hold anything.
  Nodes find_slots() {
    Nodes reads;
    for (std::uint32_t id = 0; id < game_.fluents.size(); ++id) {
      const game::Fluent& fluent = game_.fluents[id];
      if (lowering_.storage.stores(id).empty() ||
          fluent.instances.size() > Thresholds::small_domain)
        continue;
      for (std::uint64_t i = 0; i < fluent.instances.size(); ++i) {
        const Node read = lowering_.storage.read_instance(id, i);
        if (is_constant(read)) continue;
        reads.push_back(read);
        slots_.push_back(
            {id, i, read, fluent.is_prop() ? Values::range(0, 1) : Values::of(fluent.ranges[i])});
        initial_.push_back(Values::of({game_.initial[fluent.first_slot + i]}));
      }
    }
    return reads;
  }

  void lower_clauses() {
    using Head = game::Clause::Kind;
    const Nodes agent = {graph_.variable("r", Values::of(game_.agents))};
    std::map<RelationId, Clause> helpers;
    for (const game::Clause& clause : game_.clauses) {
      RelationId relation = lowering_.ended;
      Nodes head;
      if (clause.kind == Head::effect) {
        head = lowering_.bind(game_.fluents[clause.id].binders).variables;
      } else if (clause.kind == Head::legal) {
        relation = lowering_.moves.actions()[clause.id].allowed;
        head = lowering_.moves.actions()[clause.id].head;
      } else if (clause.kind != Head::terminal) {
        relation = lowering_.wins;
        head = agent;
      }
      const auto [variables, condition] = lowering_.applies(clause, head);
      const Node value = clause.value ? lowering_.lower(*clause.value) : condition;
      note_hard_arithmetic({condition, value});
      if (clause.kind == Head::effect) {
        effects_[clause.id].push_back({head, variables, condition, guard_of(condition), value});
      } else if (clause.kind == Head::legal || clause.kind == Head::terminal ||
                 clause.kind == Head::wins) {
        Clause& helper = helpers.try_emplace(relation, Clause{relation, head, graph_.truth(false)})
                             .first->second;
        helper.body = graph_.any({helper.body, graph_.exists(variables, condition)});
      }
    }
    for (const auto& [relation, helper] : helpers)
      lowering_.builder.define(relation, helper.head, helper.body);
    for (const auto& [relation, helper] : lowering_.builder.definitions())
      note_hard_arithmetic({helper.body});
  }

  Node guard_of(Node condition) {
    Nodes parts = {condition, graph_.negate(ended_)};
    for (const Node part : conjuncts(condition)) {
      const std::optional<std::size_t> id = lowering_.moves.action_of(part);
      if (!id) continue;
      const Moves::Action& action = lowering_.moves.actions()[*id];
      parts.push_back(graph_.atom(
          action.allowed, {part->args.begin(), part->args.begin() + std::ssize(action.head)}));
    }
    return graph_.all(parts);
  }

  // Digits take far more to multiply or divide two wide values, so more states are worth listing.
  void note_hard_arithmetic(const Nodes& roots) {
    const auto is_wide = [&](Node term) { return term->values.size() > thresholds_.step; };
    for (const Node root : roots) {
      for (const Node part : parts_of(root)) {
        if ((is_division(part) || is_operation(part, Op::multiply)) &&
            std::ranges::all_of(part->args, is_wide))
          max_states_ = thresholds_.table;
      }
    }
  }

  // For each of `args`, the values at which the action may be legal.
  std::vector<Values> legal_arguments(const Moves::Action& action, const Nodes& args) {
    const Node legal = graph_.atom(action.allowed, args);
    AbstractEvaluator::Scope scope(evaluator_);
    std::vector<Values> values;
    for (const Node arg : args) {
      scope.refine(arg, legal);
      values.push_back(evaluator_.may_hold(legal) ? evaluator_.values(arg) : Values{});
    }
    return values;
  }

  // The joint moves that may be legal. Too many are given as one, of which nothing is known.
  std::vector<Nodes> joint_moves(double limit) {
    const std::vector<Moves::Action>& actions = lowering_.moves.actions();
    std::map<Value, Nodes> by_mover;
    for (std::size_t id = 0; id < actions.size(); ++id) {
      const auto add = [&](const std::vector<Value>& row) {
        const Nodes args = graph_.constants(row);
        if (evaluator_.may_hold(graph_.atom(actions[id].allowed, args)))
          by_mover[row[0]].push_back(lowering_.moves.does(id, args));
      };
      if (!for_each_choice<Value>(legal_arguments(actions[id], actions[id].head), limit, add))
        return {{}};
    }
    std::vector<Nodes> lists;
    lists.reserve(by_mover.size());
    for (const auto& [mover, moves] : by_mover) lists.push_back(moves);
    std::vector<Nodes> joint;
    const auto add = [&](const Nodes& move) { joint.push_back(move); };
    return for_each_choice<Node>(lists, limit, add) ? joint : std::vector<Nodes>{{}};
  }

  // What the effects may give the slot, and `unchanged` unless one of them is sure to.
  Values next_values(const Slot& slot, const Values& unchanged) {
    Values values;
    bool may_stay = true;
    for (const Effect& effect : effects_[slot.fluent]) {
      AbstractEvaluator::Scope scope(evaluator_);
      for (std::size_t i = 0; i < effect.instance.size(); ++i)
        scope.restrict(effect.instance[i], slot.read->args[i]->values);
      if (!evaluator_.may_hold(effect.guard)) continue;
      const auto refine = [&](Node variable) { return scope.refine(variable, effect.guard); };
      if (!std::ranges::all_of(effect.variables, refine) || !evaluator_.may_hold(effect.guard))
        continue;
      may_stay &= !evaluator_.must_hold(effect.condition);
      for (const Node leaf : effect.value->leaves) {
        if (leaf->dynamic && leaf->values.size() > thresholds_.step)
          scope.refine(leaf, effect.guard);
      }
      values = join(values, evaluator_.values(effect.value));
    }
    return intersect(may_stay ? join(values, unchanged) : values, slot.declared);
  }

  // A box for each joint move. One with a slot that has no value is a fault, and is left out.
  std::vector<Box> successors(const Box& box, double max_moves) {
    evaluator_.set_state(box);
    evaluator_.set_move({});
    std::vector<Box> boxes;
    if (evaluator_.must_hold(ended_)) return boxes;
    for (const Nodes& move : joint_moves(max_moves)) {
      evaluator_.set_move(move);
      Box next;
      for (std::size_t i = 0; i < box.size(); ++i) next.push_back(next_values(slots_[i], box[i]));
      if (std::ranges::none_of(next, &Values::empty)) boxes.push_back(std::move(next));
    }
    return boxes;
  }

  Box all_successors(const Box& box) {
    Box all;
    for (const Box& next : successors(box, Thresholds::small_domain)) all = joined(all, next);
    return all;
  }

  // The states one by one, if they are few.
  std::optional<Table> list_states() {
    evaluator_.steps_left = Thresholds::steps_for_a_state * max_states_;
    Rows states{slots_.size()};
    std::set<std::vector<Value>> seen;
    const auto add = [&](const std::vector<Value>& state) {
      if (seen.insert(state).second) states.add(state);
    };
    try {
      for_each_choice<Value>(initial_, 1, add);
      for (std::size_t done = 0; done < states.size; ++done) {
        Box box;
        for (const Value value : states[done]) box.push_back(Values::of({value}));
        for (const Box& next : successors(box, thresholds_.fused / 2)) {
          if (!for_each_choice<Value>(next, max_states_, add) || states.size > max_states_)
            return std::nullopt;
        }
      }
    } catch (const AbstractEvaluator::OutOfSteps&) {
      return std::nullopt;
    }
    return Table(std::move(states));
  }

  // Move by move, since a counter may end the game before the other variables have grown far.
  Box bound_states() {
    Box all = initial_;
    Box layer = initial_;
    for (std::size_t idle = 0; evaluator_.steps_left > Thresholds::range_steps / 2;) {
      layer = all_successors(layer);
      if (layer.empty()) return all;
      const Box before = std::exchange(all, joined(all, layer));
      idle = all == before ? idle + 1 : 0;
      if (idle > game_.agents.size()) break;
    }
    for (Box before; all != before;) {
      before = all;
      const Box after = joined(all, all_successors(all));
      for (std::size_t i = 0; i < all.size(); ++i)
        all[i] = widened(all[i], after[i], slots_[i].declared);
    }
    // A value is the first or was written by an effect, which takes back what the guards rule out.
    evaluator_.set_state(all);
    evaluator_.set_move({});
    for (std::size_t i = 0; i < all.size(); ++i)
      all[i] = join(initial_[i], next_values(slots_[i], initial_[i]));
    return all;
  }

  const game::Game& game_;
  const Thresholds& thresholds_;
  Lowering lowering_;
  Graph& graph_;
  Node ended_;
  std::vector<std::vector<Effect>> effects_;  // by fluent
  std::vector<Slot> slots_;
  Box initial_;
  AbstractEvaluator evaluator_;
  double max_states_ = thresholds_.fused / 2;
};

bool has_wide_values(const game::Game& game, double narrow) {
  const auto is_wide = [&](const game::Set& set) { return set.size() > narrow; };
  const auto is_open = [&](const game::Binder& binder) { return is_wide(binder.set.constant); };
  return std::ranges::any_of(
             game.fluents,
             [&](const auto& one) { return std::ranges::any_of(one.ranges, is_wide); }) ||
         std::ranges::any_of(game.actions, [&](const auto& one) {
           return std::ranges::any_of(one.binders, is_open);
         });
}

}  // namespace

Reached find_ranges(const Draft& draft, const Thresholds& thresholds) {
  if (!has_wide_values(draft.game, thresholds.step)) return {};
  try {
    return RangeFinder(draft, thresholds).run();
  } catch (const AbstractEvaluator::OutOfSteps&) {
    return {};
  } catch (const TooLarge&) {
    return {};  // If that matters, the encoding itself will meet it, and say where.
  }
}

}  // namespace gdlz::encode::compact
