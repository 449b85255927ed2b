#include "import/depth.hpp"

#include <algorithm>

#include "gdl/graph.hpp"
#include "import/infer.hpp"

namespace gdlz::import {
namespace {

constexpr std::int64_t steps_for_one_column = 100'000;
constexpr std::int64_t steps_for_all_columns = 1'000'000;
constexpr std::size_t shallow = 10;  // a bound that is not worth improving

struct Call {
  const Rule* rule;
  const Literal* literal;
};

// Which ground sentence may call which, told apart only by some of their columns.
class CallGraph {
 public:
  CallGraph(const std::vector<Call>& calls, std::vector<bool> hidden)
      : calls_(calls), hidden_(std::move(hidden)) {}

  bool build(const FlatProgram& program, std::size_t limit) {
    return std::ranges::all_of(calls_, [&](const Call& call) {
      const Literal caller = shown(call.rule->head);
      const Literal called = shown(*call.literal);
      Literal both = caller;
      both.args.insert(both.args.end(), called.args.begin(), called.args.end());
      std::vector<Literal> body = call.rule->body;
      std::erase_if(body, [&](const Literal& literal) {
        return literal.relation == FlatProgram::distinct &&
               std::ranges::any_of(variables_of(literal),
                                   [&](Variable each) { return !has_variable(both, each); });
      });
      const auto found =
          solve(program, body, domains_of(program, *call.rule).value(), variables_of(both), limit);
      if (!found) return false;
      const Rows rows = instantiate(both.args, *found);
      for (std::size_t i = 0; i < rows.size; ++i) {
        const std::uint32_t from = node(caller, rows[i].first(caller.args.size()));
        edges_.emplace_back(from, node(called, rows[i].last(called.args.size())));
      }
      return true;
    });
  }

  // A cycle takes at most a round for each of its sentences, once all that it reads is final.
  // Returns 0 if there is a cycle and none is allowed.
  std::size_t rounds(bool allow_cycles) const {
    const auto cycles = gdl::strong_components(nodes_.size(), edges_);
    std::vector<std::size_t> cycle_of(nodes_.size());
    for (std::size_t i = 0; i < cycles.size(); ++i) {
      for (const std::uint32_t member : cycles[i]) cycle_of[member] = i;
    }
    std::vector<std::vector<std::size_t>> called(cycles.size());
    for (const auto& [from, to] : edges_) {
      if (cycle_of[from] != cycle_of[to]) {
        called[cycle_of[from]].push_back(cycle_of[to]);
      } else if (!allow_cycles) {
        return 0;
      }
    }
    std::vector<std::size_t> needed(cycles.size());
    std::size_t most = 1;
    for (std::size_t i = 0; i < cycles.size(); ++i) {
      for (const std::size_t other : called[i]) needed[i] = std::max(needed[i], needed[other]);
      needed[i] += cycles[i].size();
      most = std::max(most, needed[i]);
    }
    return most;
  }

 private:
  Literal shown(const Literal& atom) const {
    Literal part{.relation = atom.relation};
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (i >= hidden_.size() || !hidden_[i]) part.args.push_back(atom.args[i]);
    }
    return part;
  }

  std::uint32_t node(const Literal& atom, const Row row) {
    std::vector<Value> key(row.begin(), row.end());
    key.push_back(atom.relation);
    return nodes_.try_emplace(std::move(key), nodes_.size()).first->second;
  }

  const std::vector<Call>& calls_;
  std::vector<bool> hidden_;
  std::map<std::vector<Value>, std::uint32_t> nodes_;
  std::vector<gdl::Edge> edges_;
};

std::vector<Call> calls_among(const FlatProgram& program, const std::vector<RelationId>& members) {
  std::vector<Call> calls;
  for (const RelationId id : members) {
    for (const Rule& rule : program[id].rules) {
      for (const Literal& literal : rule.body) {
        if (calls_one_of(members, literal)) calls.push_back({&rule, &literal});
      }
    }
  }
  return calls;
}

// The columns that every call passes on as they are. No cycle is longer for having them.
std::vector<bool> unchanged_columns(const std::vector<Call>& calls, std::size_t arity) {
  std::vector<bool> unchanged(arity);
  for (std::size_t i = 0; i < arity; ++i) {
    unchanged[i] = std::ranges::all_of(
        calls, [&](const Call& call) { return call.rule->head.args[i] == call.literal->args[i]; });
  }
  return unchanged;
}

}  // namespace

bool calls_one_of(const std::vector<RelationId>& members, const Literal& literal) {
  return std::ranges::binary_search(members, literal.relation);
}

Depth bound_depth(const FlatProgram& program, const std::vector<RelationId>& members) {
  const std::vector<Call> calls = calls_among(program, members);
  Depth best;
  const auto offer = [&](std::size_t rounds) {
    if (rounds != 0 && (best.rounds == 0 || rounds < best.rounds)) best.rounds = rounds;
  };
  // Most recursions walk along one column, which is far cheaper to follow than all of them.
  const std::size_t arity = members.size() == 1 ? program[members[0]].columns.size() : 0;
  for (std::size_t column = 0; column < arity; ++column) {
    std::vector<bool> hidden(arity, true);
    hidden[column] = false;
    CallGraph graph(calls, std::move(hidden));
    if (graph.build(program, steps_for_one_column)) offer(graph.rounds(false));
  }
  if (best.rounds != 0 && best.rounds <= shallow) return best;
  CallGraph graph(calls, unchanged_columns(calls, arity));
  best.obstacle = "it has too many instances to find a bound on its depth";
  if (!graph.build(program, steps_for_all_columns)) return best;
  // With negation, a wrong early value could keep itself alive in a cycle.
  best.obstacle = "it has both cycles and negation, so unrolling might change its meaning";
  offer(graph.rounds(
      std::ranges::none_of(calls, [](const Call& call) { return call.literal->negated; })));
  return best;
}

}  // namespace gdlz::import
