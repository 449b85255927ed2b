#include "encode/compact/lower/sparse_sums.hpp"

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

// A summand that is `value` where all of `guards` hold, and otherwise 0.
struct Guarded {
  Nodes guards;
  Node value = nullptr;
};

Guarded guarded(Graph& graph, Node summand) {
  Nodes guards;
  for (; summand->kind == Kind::choose && summand->args[2] == graph.constant(0);
       summand = summand->args[1])
    std::ranges::copy(conjuncts(summand->args[0]), std::back_inserter(guards));
  return {guards, summand};
}

// The value at the one instance of `locals` for which `holds` does, or 0 if there is none.
Node value_or_zero(ProgramBuilder& builder, const Nodes& locals, Node holds, Node value) {
  Graph& graph = builder.graph;
  const Node zero = graph.constant(0);
  const Node result = graph.variable("v", unite(value->values, zero->values));
  const Node some = graph.exists(locals, graph.all({holds, graph.equal(result, value)}));
  const Node none =
      graph.all({graph.equal(result, zero), graph.negate(graph.exists(locals, holds))});
  return builder.function(result, graph.any({some, none}), value->total, "summand");
}

// The table's rows with a number after their first `keys` cells, from 1 for each value of those.
Rows ranked(const Table& table, std::size_t keys) {
  Rows rows{table.width() + 1};
  Value rank = 0;
  for (std::size_t i = 0; i < table.size(); ++i) {
    rank =
        i > 0 && std::ranges::equal(table[i].first(keys), table[i - 1].first(keys)) ? rank + 1 : 1;
    std::vector<Value> row(table[i].begin(), table[i].end());
    row.insert(row.begin() + keys, rank);
    rows.add(row);
  }
  return rows;
}

class MoveSum {
 public:
  MoveSum(ProgramBuilder& builder, Moves& moves, Guarded summand, const Nodes& variables)
      : builder_(builder),
        graph_(builder.graph),
        moves_(moves),
        variables_(variables),
        summand_(std::move(summand)) {}

  // The sum over `settled()`, or null.
  Node run() {
    for (const Node guard : summand_.guards) {
      const Nodes ways = unrolled(guard);
      if (ways.empty() || ways.size() > Thresholds::max_cases || !find_settled(ways)) continue;
      Nodes others = summand_.guards;
      std::erase(others, guard);
      std::vector<Addend> addends;
      for (const Node way : ways)
        addends.push_back({1, only_instance(graph_.all({graph_.all(others), way}), move_in(way))});
      return graph_.sum(addends);
    }
    return nullptr;
  }

  const Nodes& settled() const { return settled_; }

 private:
  // The disjuncts, with one for each instance of a small `exists`.
  Nodes unrolled(Node formula) {
    Nodes ways;
    for (const Node way : disjuncts(formula)) {
      const auto instances =
          way->kind == Kind::exists
              ? graph_.instances(bound_by(way), way->args[0], 2 * Thresholds::max_cases)
              : std::nullopt;
      if (!instances) {
        ways.push_back(way);
        continue;
      }
      for (const Replacements& instance : *instances)
        ways.push_back(graph_.substitute(way->args[0], instance));
    }
    return ways;
  }

  Node move_in(Node way) const {
    const Nodes parts = conjuncts(way);
    const auto move =
        std::ranges::find_if(parts, [&](Node part) { return moves_.action_of(part).has_value(); });
    return move == parts.end() ? nullptr : *move;
  }

  // Whether the ways are different moves of one agent, which all settle the same variables.
  bool find_settled(const Nodes& ways) {
    Nodes seen;
    for (const Node way : ways) {
      const Node move = move_in(way);
      if (move == nullptr || (!seen.empty() && settled_ != settled_by(move)) ||
          !std::ranges::all_of(seen, [&](Node other) { return exclude_each_other(move, other); }))
        return false;
      settled_ = settled_by(move);
      seen.push_back(move);
    }
    // The sum is a value of its own, so it should have no more values than a move's argument has.
    double most = builder_.thresholds.table;
    for (const Node variable : settled_) most = std::max<double>(most, variable->values.size());
    return !settled_.empty() && summand_.value->values.size() <= most;
  }

  // Those that are an argument, give or take what the other variables leave alone.
  Nodes settled_by(Node move) const {
    Nodes settled = variables_;
    std::erase_if(settled, [&](Node variable) {
      const auto gives = [&](Node arg) {
        const std::vector<Addend> addends = addends_of(arg);
        const auto is_own = [&](const Addend& addend) {
          return addend.term == variable && addend.factor != 0;
        };
        const auto varies = [&](const Addend& addend) {
          return mentions_any(addend.term, variables_);
        };
        return std::ranges::any_of(addends, is_own) && std::ranges::count_if(addends, varies) == 1;
      };
      return mentions(move->args[0], variable) ||
             std::none_of(move->args.begin() + 1, move->args.end(), gives);
    });
    return settled;
  }

  bool exclude_each_other(Node move, Node other) {
    if (move->args[0] != other->args[0]) return false;
    if (move->relation != other->relation) return true;
    return !std::ranges::equal(move->args, other->args, [&](Node left, Node right) {
      if (left->values.has_symbols() || right->values.has_symbols())
        return !is_false(graph_.equal(left, right));
      return graph_.subtract(left, right)->values.contains(0);
    });
  }

  // The sum over the instances at which `condition` holds, with `move` among its conjuncts.
  Node only_instance(Node condition, Node move) {
    Nodes locals = settled_;
    Nodes parts = conjuncts(condition);
    std::erase(parts, move);
    Nodes args = move->args;
    Replacements reads;
    Replacements computed;  // arguments, which the value may repeat
    for (std::size_t i = 1; i < args.size(); ++i) {
      const Node read = graph_.read(move->relation, i, {args[0]});
      const bool is_repeat = std::count(args.begin() + 1, args.begin() + i, args[i]) > 0;
      if (!contains(settled_, args[i]) || is_repeat) {
        args[i] = graph_.variable("x", builder_.program[move->relation].columns[i]);
        parts.push_back(graph_.equal(args[i], move->args[i]));
        if (is_variable(args[i])) locals.push_back(args[i]);
        if (!is_simple(move->args[i]) && !args[i]->values.has_symbols())
          computed[move->args[i]] = args[i];
      }
      if (is_variable(args[i]) && read->total && args[i]->values.includes(read->values))
        reads[args[i]] = read;
    }
    const Node any_move = graph_.atom(move->relation, args);
    const Node rest = moves_.assuming(any_move, graph_.all(parts));
    const Node value = graph_.substitute(summand_.value, computed);
    if (is_true(rest) && reads.size() == locals.size()) return graph_.substitute(value, reads);
    return value_or_zero(builder_, locals, graph_.all({any_move, rest}), value);
  }

  ProgramBuilder& builder_;
  Graph& graph_;
  Moves& moves_;
  const Nodes& variables_;
  Guarded summand_;
  Nodes settled_;
};

}  // namespace

Node sum_by_move(ProgramBuilder& builder, Moves& moves, Node summand, Nodes& variables) {
  if (summand->values.size() < 2) return nullptr;
  Guarded parts = guarded(builder.graph, summand);
  // An agent makes one move, so `does(r, bid(n, _))` holds for one value of `_` at most.
  Nodes all = variables;
  for (Node& guard : parts.guards) {
    const auto is_argument = [&](Node variable) {
      const Nodes& args = guard->args[0]->args;
      return !mentions(args[0], variable) && contains(args, variable);
    };
    if (guard->kind != Kind::exists || !builder.is_move(guard->args[0]) ||
        !std::ranges::all_of(bound_by(guard), is_argument))
      continue;
    std::ranges::copy(bound_by(guard), std::back_inserter(all));
    guard = guard->args[0];
  }
  MoveSum move_sum(builder, moves, std::move(parts), all);
  const Node sum = move_sum.run();
  if (sum == nullptr) return nullptr;
  variables = all;
  for (const Node variable : move_sum.settled()) std::erase(variables, variable);
  return sum;
}

std::optional<Ranking> rank_instances(ProgramBuilder& builder, Nodes guards,
                                      const Nodes& variables) {
  Graph& graph = builder.graph;
  const auto others = std::stable_partition(
      guards.begin(), guards.end(), [](Node guard) { return guard->pure && !guard->dynamic; });
  const Node counts = graph.all({guards.begin(), others});
  Nodes columns = counts->variables;
  std::erase_if(columns, [&](Node variable) { return contains(variables, variable); });
  const std::size_t keys = columns.size();
  columns.insert(columns.end(), variables.begin(), variables.end());
  if (counts->leaves != counts->variables ||
      combinations(columns) > 4 * builder.thresholds.sparse())
    return std::nullopt;

  Rows counted{columns.size()};
  graph.for_each_result(counts, columns, [&](Row row, Value holds) {
    if (holds != 0) counted.add(row);
  });
  const Table table(ranked(Table(std::move(counted)), keys));
  if (table.empty() || table.size() > builder.thresholds.table) return std::nullopt;
  const Node rank = graph.variable("rank", table.column(keys));
  columns.insert(columns.begin() + keys, rank);
  const Node nth = graph.atom(builder.program.table(table, "nth", builder.origin), columns);
  return Ranking{rank, graph.all({nth, graph.all({others, guards.end()})}), keys > 0};
}

Node sum_by_rank(ProgramBuilder& builder, Node summand, Nodes& variables) {
  if (!summand->dynamic || summand->values.size() < 2 ||
      summand->values.size() > builder.thresholds.step)
    return nullptr;
  const auto [guards, value] = guarded(builder.graph, summand);
  const std::optional<Ranking> ranking = rank_instances(builder, guards, variables);
  if (!ranking || !ranking->has_keys ||
      2.0 * ranking->rank->values.size() > combinations(variables))
    return nullptr;
  const Node one = value_or_zero(builder, variables, ranking->condition, value);
  variables = is_variable(ranking->rank) ? Nodes{ranking->rank} : Nodes{};
  return one;
}

}  // namespace gdlz::encode::compact
