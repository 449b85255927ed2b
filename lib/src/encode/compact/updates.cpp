#include "encode/compact/updates.hpp"

#include <algorithm>

#include "encode/compact/frames.hpp"

namespace gdlz::encode::compact {
namespace {

// For all `variables`, if `condition` holds then the instance in hand gets `value`.
struct Effect {
  Nodes variables;
  Node condition = nullptr;
  Node value = nullptr;
  std::uint32_t origin = 0;
};

class UpdateBuilder {
 public:
  UpdateBuilder(Lowering& lowering, const Turns& turns, std::uint32_t id)
      : lowering_(lowering),
        builder_(lowering.builder),
        graph_(builder_.graph),
        turns_(turns),
        id_(id),
        fluent_(lowering.draft.game.fluents[id]),
        stores_(lowering.storage.stores(id)),
        instance_(lowering.bind(fluent_.binders)) {}

  std::vector<Clause> run(const std::vector<const game::Clause*>& sources, const Table* cycle) && {
    for (const Store& store : stores_) add_base(store);
    for (const game::Clause* source : sources) effects_.push_back(lower_effect(*source));
    if (cycle == nullptr) drop_moves();
    if (cycle != nullptr) {
      const RelationId successors = builder_.program.table(*cycle, "successor", builder_.origin);
      const Node now = graph_.read(stores_[0].fluent, 0, {});
      add(stores_[0].next, instance_.variables,
          graph_.atom(successors, {now, instance_.variables[0]}), effects_[0].origin);
    } else if (!add_as_one_table()) {
      for (Effect& effect : effects_) add_effect(effect = assuming_legal_moves(effect));
      add_frames();
    }
    return std::move(clauses_);
  }

 private:
  void add(RelationId relation, Nodes head, Node body, std::uint32_t origin) {
    clauses_.push_back({relation, std::move(head), body, origin});
  }

  // The instance's arguments, and for a variable its value.
  Nodes new_head(const Store& store) {
    Nodes head = instance_.variables;
    if (!fluent_.is_prop())
      head.push_back(graph_.variable("v", builder_.program[store.fluent].columns.back()));
    return head;
  }

  void add_base(const Store& store) {
    const Nodes head = new_head(store);
    const std::optional<Table>& rows = builder_.program[store.fluent].rows;
    const bool ranges_differ =
        rows && rows->size() < fluent_.instances.size() * head.back()->values.size();
    add(store.base, head,
        ranges_differ ? graph_.atom(builder_.program.table(*rows, "possible", 0), head)
                      : instance_.condition,
        0);
  }

  Effect lower_effect(const game::Clause& source) {
    const Binding applies = lowering_.applies(source, instance_.variables);
    Nodes variables = applies.variables;
    // No move is made after the end.
    const Replacements in_play = {{graph_.atom(lowering_.ended, {}), graph_.truth(false)}};
    Node value = graph_.substitute(lowering_.lower(*source.value), in_play);
    std::erase_if(variables, [](Node node) { return !is_variable(node); });
    const Node condition =
        graph_.eliminate(variables, graph_.substitute(applies.condition, in_play), &value);
    std::erase_if(variables, [&](Node variable) {
      return !mentions(condition, variable) && !mentions(value, variable);
    });
    return {variables, condition, value, builder_.origin};
  }

  // Sancho and ggplib know a step counter or a turn marker by its not reading `does`.
  void drop_moves() {
    const auto reads_move = [&](const Effect& effect) {
      return std::ranges::any_of(parts_of(effect.condition),
                                 [&](Node part) { return builder_.is_move(part); });
    };
    if (fluent_.instances.size() > Thresholds::small_domain ||
        effects_.size() > Thresholds::small_domain || std::ranges::none_of(effects_, reads_move))
      return;
    Node next = lowering_.storage.read(id_, instance_.variables);
    for (const Effect& effect : effects_) {
      if (mentions_any(effect.value, effect.variables)) return;
      next = graph_.choose(graph_.exists(effect.variables, effect.condition), effect.value, next);
    }
    if (const Node by_phase = turns_.without_moves(next))
      effects_ = {{{}, graph_.truth(true), by_phase, effects_[0].origin}};
  }

  // A move tells whose turn it is, and that its arguments are in their sets.
  Effect assuming_legal_moves(Effect effect) {
    const auto apply = [&](const std::function<Node(Node)>& change) {
      effect.condition = change(effect.condition);
      effect.value = change(effect.value);
    };
    for (const Node part : conjuncts(effect.condition))
      apply([&](Node node) { return lowering_.moves.assuming(part, node); });
    Nodes parts = conjuncts(effect.condition);
    for (Node& part : parts) part = lowering_.moves.with_open_arguments(part, effect.variables);
    effect.condition = graph_.all(parts);
    for (const Node part : conjuncts(effect.condition)) {
      const Node actor = actor_of(part);
      if (actor == nullptr || (part->args[0] != actor && part->args[0]->dynamic)) continue;
      Node agent = part->args[0];
      if (agent == actor) effect.variables.push_back(agent = graph_.variable("r", actor->values));
      if (!is_simple(agent)) continue;
      apply([&](Node node) { return graph_.substitute(node, {{actor, agent}}); });
      break;
    }
    apply([&](Node node) {
      return graph_.rewrite(node, [&](Node part) { return by_anyone(part); });
    });
    return effect;
  }

  Node actor_of(Node part) const {
    const auto action = lowering_.moves.action_of(part);
    return action ? turns_.actor(*action) : nullptr;
  }

  // `does(mover, a)` as `exists r: does(r, a)` where no one else can, and otherwise null.
  Node by_anyone(Node part) {
    const Node actor = actor_of(part);
    if (actor == nullptr || part->args[0] != actor) return nullptr;
    Nodes args = part->args;
    args[0] = graph_.variable("r", actor->values);
    return graph_.exists({args[0]}, graph_.atom(part->relation, args));
  }

  // A small variable's effects and frame, as one look-up from its old value to its new one.
  bool add_as_one_table() {
    if (fluent_.is_prop() || stores_.size() > 1 || effects_.empty() ||
        effects_.size() > builder_.thresholds.step)
      return false;
    Node value = lowering_.storage.read(id_, instance_.variables);
    for (const Effect& effect : effects_) {
      if (!effect.variables.empty()) return false;
      value = graph_.choose(effect.condition, effect.value, value);
    }
    const Nodes head = new_head(stores_[0]);
    const Node equation = graph_.equal(
        head.back(), lowering_.storage.stored_part(id_, stores_[0],
                                                   lowering_.moves.with_moves_as_values(value)));
    if (!equation->pure ||
        table_size(equation) > std::min(2 * builder_.thresholds.fused, builder_.thresholds.table))
      return false;
    add(stores_[0].next, head, graph_.all({instance_.condition, graph_.tabulated(equation)}),
        effects_[0].origin);
    return true;
  }

  void add_effect(const Effect& effect) {
    Node value = effect.value;
    if (const Node by_table = lowering_.moves.with_moves_as_values(value);
        !fluent_.is_prop() && by_table->pure)
      value = by_table;
    for (const Store& store : stores_) {
      const Nodes head = new_head(store);
      const Node sets =
          fluent_.is_prop()
              ? value
              : graph_.equal(head.back(), lowering_.storage.stored_part(id_, store, value));
      add(store.next, head, graph_.all({instance_.condition, effect.condition, sets}),
          effect.origin);
    }
  }

  // The effect's condition, less the moves that are always made with some arguments or other.
  Node without_sure_moves(const Effect& effect) {
    Nodes parts = conjuncts(effect.condition);
    const Nodes all = parts;
    std::erase_if(parts, [&](Node part) {
      const auto action = lowering_.moves.action_of(part);
      if (!action || !turns_.always_does(part->args[0], {*action})) return false;
      const Nodes& head = lowering_.moves.actions()[*action].head;
      for (std::size_t i = 1; i < head.size(); ++i) {
        const Node arg = part->args[i];
        const auto reads_arg = [&](Node other) { return mentions(other, arg); };
        if (!contains(effect.variables, arg) || !arg->values.includes(head[i]->values) ||
            std::ranges::count_if(all, reads_arg) > 1 ||
            std::ranges::count_if(part->args, reads_arg) > 1) {
          return false;
        }
      }
      return true;
    });
    return graph_.all(parts);
  }

  // `a | b & !a` as `a | b`. Effects say `!a` so as not to clash, which a frame need not care
  // about.
  Node absorbed(Node changed) {
    Nodes ways = disjuncts(changed);
    Replacements fails;
    for (const Node way : ways) {
      if (way->kind == Kind::atom) fails[way] = graph_.truth(false);
    }
    for (Node& way : ways) way = fails.contains(way) ? way : graph_.substitute(way, fails);
    return graph_.any(ways);
  }

  // The one value of a variable that can change, as `empty` on a board. Null if there are more.
  Node changing_value(Node own, Node changed) {
    if (own->kind != Kind::read || own->args.empty() ||
        own->values.size() > Thresholds::small_domain)
      return nullptr;
    const Node if_legal = graph_.rewrite(changed, [&](Node part) {
      return builder_.is_move(part) ? graph_.all({part, lowering_.moves.guarantee(part)}) : nullptr;
    });
    Nodes values = graph_.constants(own->values.list());
    std::erase_if(values, [&](Node value) {
      return is_false(graph_.substitute(if_legal, {{own, value}}));
    });
    return values.size() == 1 ? values[0] : nullptr;
  }

  void add_frames() {
    Replacements is_instance;
    for (const Node part : conjuncts(instance_.condition)) is_instance[part] = graph_.truth(true);
    Nodes ways;
    for (const Effect& effect : effects_) {
      if (!is_true(effect.value))
        ways.push_back(graph_.exists(effect.variables, without_sure_moves(effect)));
    }
    const Node own = lowering_.storage.read(id_, instance_.variables);
    if (own->kind == Kind::atom) is_instance[own] = graph_.truth(true);
    const Node changed = absorbed(graph_.substitute(graph_.any(ways), is_instance));
    std::vector<Nodes> heads;
    for (const Store& store : stores_) heads.push_back(new_head(store));
    Replacements own_value;
    builder_.origin = 0;
    if (const Node value = stores_[0].worth == 0 ? changing_value(own, changed) : nullptr) {
      // The others are copied whatever the move, so Sancho sees that they last.
      const Node lasts = graph_.negate(graph_.equal(heads[0].back(), value));
      add(stores_[0].next, heads[0], graph_.all({graph_.atom(stores_[0].fluent, heads[0]), lasts}),
          0);
      heads[0].back() = value;
    }
    if (own->kind == Kind::read && !own->args.empty() && stores_[0].worth == 0)
      own_value[own] = heads[0].back();
    for (const Node unchanged :
         unchanged_cases(lowering_, turns_, lowering_.draft.names.fluent(id_), instance_.variables,
                         changed, own_value)) {
      for (std::size_t i = 0; i < heads.size(); ++i)
        add(stores_[i].next, heads[i],
            graph_.all({graph_.atom(stores_[i].fluent, heads[i]), unchanged}), 0);
    }
  }

  Lowering& lowering_;
  ProgramBuilder& builder_;
  Graph& graph_;
  const Turns& turns_;
  std::uint32_t id_;
  const game::Fluent& fluent_;
  const std::vector<Store>& stores_;
  Binding instance_;
  std::vector<Effect> effects_;
  std::vector<Clause> clauses_;
};

}  // namespace

std::vector<Clause> fluent_clauses(Lowering& lowering, const Turns& turns, std::uint32_t id,
                                   const std::vector<const game::Clause*>& effects,
                                   const Table* cycle) {
  if (lowering.storage.stores(id).empty()) return {};
  return UpdateBuilder(lowering, turns, id).run(effects, cycle);
}

}  // namespace gdlz::encode::compact
