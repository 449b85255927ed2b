// The Lowering of a sum over a board as a tally: a fluent to which each move adds what it changes.

#include <algorithm>
#include <tuple>
#include <utility>

#include "encode/compact/lower/lowering.hpp"
#include "encode/compact/lower/sparse_sums.hpp"

namespace gdlz::encode::compact {
namespace {

// The one read or atom that the summand has of the state, if it is at the sum's own variables.
Node only_place(const Program& program, Node summand, const Nodes& variables) {
  Nodes places = parts_of(summand);
  std::erase_if(places, [&](Node part) { return !program[part->relation].dynamic; });
  if (places.size() != 1) return nullptr;
  const Nodes& args = places[0]->args;
  const Relation& relation = program[places[0]->relation];
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (!is_simple(args[i]) || !relation.columns[i].includes(args[i]->values)) return nullptr;
  }
  const auto is_argument = [&](Node variable) { return contains(args, variable); };
  return relation.named && std::ranges::all_of(variables, is_argument) ? places[0] : nullptr;
}

bool is_count(Graph& graph, Node summand) {
  return summand->kind == Kind::choose && is_constant(summand->args[1]) &&
         summand->args[2] == graph.constant(0);
}

}  // namespace

// Players ask for goals once a play, so a sum that only they read is better added up then.
bool Lowering::is_read_in_play(const game::Expr& sum) {
  using Head = game::Clause::Kind;
  const auto visit_clauses = [&](const auto& visit, const auto& is_wanted) {
    for (const game::Clause& clause : game_.clauses) {
      if (!is_wanted(clause.kind)) continue;
      for (const game::ExprPtr& part : clause.conditions) visit(visit, *part);
      for (const game::ExprPtr& part : clause.args) visit(visit, *part);
      if (clause.value) visit(visit, *clause.value);
    }
  };
  bool reads_wins = false;
  const auto visit = [&](const auto& self, const game::Expr& expr) -> void {
    if (!read_in_play_.insert(&expr).second) return;
    reads_wins |= expr.op == Op::wins;
    if (expr.op == Op::call) self(self, *game_.definitions[expr.id].body);
    for (const game::ExprPtr& arg : expr.args) self(self, *arg);
  };
  if (read_in_play_.empty()) {
    visit_clauses(visit, [](Head kind) { return kind != Head::wins && kind != Head::score; });
    visit_clauses(visit, [&](Head kind) { return kind == Head::wins && reads_wins; });
  }
  return read_in_play_.contains(&sum);
}

// Null unless each summand reads one place, and each move names the few places that it changes.
Node Lowering::tally(const game::Expr& sum, Node summand, Nodes variables) {
  std::erase_if(variables, is_constant);
  const double instances = combinations(variables);
  if (is_in_tally_ || instances < Thresholds::small_domain || !summand->dynamic ||
      !summand->total || summand->values.size() < 2 ||
      instances * magnitude(summand->values) > builder.thresholds.step || !is_read_in_play(sum))
    return nullptr;
  // What is the same for all places, such as the mover, is a key of the fluent.
  Replacements actual;
  summand = graph_.rewrite(summand, [&](Node part) -> Node {
    if (part->kind != Kind::read || !part->total || mentions_any(part, variables)) return nullptr;
    const Node key = graph_.variable("r", part->values);
    actual[key] = part;
    return key;
  });
  Nodes keys = summand->variables;
  std::erase_if(keys, [&](Node variable) { return contains(variables, variable); });
  const Node place = only_place(builder.program, summand, variables);
  if (place == nullptr || combinations(keys) > Thresholds::small_domain) return nullptr;

  Nodes all = keys;
  all.insert(all.end(), variables.begin(), variables.end());
  const auto [entry, is_new] = tallies_.try_emplace(builder.signature(all, summand));
  if (is_new) entry->second = add_tally(summand, place, keys, variables);
  const std::optional<RelationId> fluent = entry->second;
  return fluent ? graph_.substitute(graph_.read(*fluent, keys.size(), keys), actual) : nullptr;
}

std::optional<RelationId> Lowering::add_tally(Node summand, Node place, const Nodes& keys,
                                              const Nodes& variables) {
  const std::optional<std::uint32_t> id = storage.fluent_of(place->relation);
  if (!id) return std::nullopt;
  // The effects are lowered in the middle of another rule, which may be one of them.
  const auto saved = std::tuple(locals_, builder.origin, is_in_sum_, is_in_tally_);
  is_in_sum_ = true;
  is_in_tally_ = true;
  const Node change = tally_change(*id, summand, place, variables);
  std::tie(locals_, builder.origin, is_in_sum_, is_in_tally_) = saved;
  if (change == nullptr) return std::nullopt;

  const game::Fluent& board = game_.fluents[*id];
  const auto at_start = [&](Node part) -> Node {
    if (part->relation != place->relation) return nullptr;
    std::vector<Value> row;
    for (const Node arg : part->args) row.push_back(arg->value);
    const auto instance = board.instances.find(row);
    if (!instance) return board.is_prop() ? graph_.truth(false) : graph_.undefined();
    const Value value = game_.initial[board.first_slot + *instance];
    return board.is_prop() ? graph_.truth(value != 0) : graph_.constant(value);
  };
  Nodes all = keys;
  all.insert(all.end(), variables.begin(), variables.end());
  const auto instances = graph_.instances(all, graph_.truth(true), UINT64_MAX);
  if (!instances) return std::nullopt;
  std::map<std::vector<Value>, Value> sums;
  std::map<std::vector<Value>, std::pair<Value, Value>> bounds;
  for (const Replacements& instance : *instances) {
    std::vector<Value> key;
    for (const Node variable : keys) key.push_back(instance.at(variable)->value);
    const Node own = graph_.substitute(summand, instance);
    sums[key] += graph_.rewrite(own, at_start)->value;
    bounds[key].first += own->values.min();
    bounds[key].second += own->values.max();
  }
  Rows initial{keys.size() + 1};
  Values range;
  for (const auto& [key, sum] : sums) {
    range = unite(range, Values::range(bounds[key].first, bounds[key].second));
    initial.add(key);
    initial.cells.push_back(sum);
  }

  Nodes head = keys;
  head.push_back(graph_.variable("n", range));
  std::vector<Values> columns;
  for (const Node column : head) columns.push_back(column->values);
  const auto [fluent, next, base] =
      builder.program.add_fluent("count_" + draft.names.fluent(*id), columns);
  Relation& relation = builder.program[fluent];
  relation.keys = keys.size();
  relation.total = true;
  relation.initial = Table(std::move(initial));
  const Node after = graph_.add(graph_.read(fluent, keys.size(), keys), change);
  tally_clauses.push_back({base, head, graph_.truth(true), 0});
  tally_clauses.push_back({next, head, graph_.equal(head.back(), after), builder.origin});
  return fluent;
}

// By how much the move changes the sum. Effects on one place agree, so only the first counts.
Node Lowering::tally_change(std::uint32_t id, Node summand, Node place, const Nodes& variables) {
  std::vector<Addend> changes;
  Nodes earlier;
  const Binding board = bind(game_.fluents[id].binders);
  const Node is_on_board =
      graph_.exists(board.variables,
                    graph_.all({board.condition, graph_.all_equal(board.variables, place->args)}));
  for (const game::Clause& clause : game_.clauses) {
    if (clause.kind != game::Clause::Kind::effect || clause.id != id) continue;
    Binding own = applies(clause, place->args);
    Node value = lower(*clause.value);
    own.condition =
        graph_.eliminate(own.variables, graph_.all({own.condition, is_on_board}), &value);
    // The move settles its arguments, and the effect's other variables are listed.
    Nodes arguments;
    Nodes others;
    for (const Node variable : own.variables) {
      const auto has_it = [&](Node part) {
        return builder.is_move(part) &&
               std::count(part->args.begin() + 1, part->args.end(), variable) > 0;
      };
      if (!mentions(own.condition, variable) && !mentions(value, variable)) continue;
      (std::ranges::any_of(conjuncts(own.condition), has_it) ? arguments : others)
          .push_back(variable);
    }
    const auto instances = graph_.instances(others, own.condition, Thresholds::max_cases);
    if (!instances || earlier.size() > Thresholds::max_cases) return nullptr;
    for (const Replacements& instance : *instances) {
      const Node fires = graph_.substitute(own.condition, instance);
      const Node after = graph_.substitute(summand, {{place, graph_.substitute(value, instance)}});
      const Node is_first = graph_.all({fires, graph_.negate(graph_.any(earlier))});
      const Node change =
          graph_.choose(is_first, graph_.subtract(after, summand), graph_.constant(0));
      earlier.push_back(graph_.exists(arguments, fires));
      if (change == graph_.constant(0)) continue;
      Nodes open = variables;
      open.insert(open.end(), arguments.begin(), arguments.end());
      const Nodes settled = open;
      const Node sparse = sum_by_move(builder, moves, change, open);
      const auto is_argument = [&](Node variable) { return contains(arguments, variable); };
      if (sparse == nullptr || combinations(open) > Thresholds::max_cases ||
          std::ranges::any_of(open, is_argument))
        return nullptr;
      if (!open.empty() || !is_count(graph_, summand)) {
        changes.push_back({1, add_up(sparse, {open, graph_.truth(true)})});
        continue;
      }
      // As tests, the counts that stay need no gate that changes with the move.
      const Node before = summand->args[0];
      const Node now = graph_.substitute(before, {{place, graph_.substitute(value, instance)}});
      const auto if_any = [&](Node first, Node second) {
        const Node body = graph_.all({is_first, first, graph_.negate(second)});
        return graph_.choose(builder.helper(graph_.exists(settled, body), "counts"),
                             summand->args[1], summand->args[2]);
      };
      changes.push_back({1, if_any(now, before)});
      changes.push_back({-1, if_any(before, now)});
    }
  }
  return graph_.sum(changes);
}

}  // namespace gdlz::encode::compact
