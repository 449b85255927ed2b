#include "import/depth.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <unordered_map>

#include "gdl/graph.hpp"
#include "import/join.hpp"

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

  bool build(Join& join, Budget budget) {
    return std::ranges::all_of(calls_, [&](const Call& call) {
      const Atom caller = shown(call.rule->head);
      const Atom called = shown(call.literal->atom);
      std::vector<Term> terms = caller.args;
      terms.insert(terms.end(), called.args.begin(), called.args.end());
      return join.for_terms(*call.rule, terms, budget, [&](const Row& values) {
        const std::uint32_t from = node(caller, values);
        edges_.emplace_back(from, node(called, values));
      });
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
  Atom shown(const Atom& atom) const {
    Atom part{.predicate = atom.predicate};
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (i >= hidden_.size() || !hidden_[i]) part.args.push_back(atom.args[i]);
    }
    return part;
  }

  std::uint32_t node(const Atom& atom, const Row& values) {
    Row key = instantiate(atom, values);
    key.push_back(atom.predicate);
    return nodes_.try_emplace(std::move(key), nodes_.size()).first->second;
  }

  const std::vector<Call>& calls_;
  std::vector<bool> hidden_;
  std::unordered_map<Row, std::uint32_t, boost::hash<Row>> nodes_;
  std::vector<gdl::Edge> edges_;
};

std::vector<Call> calls_among(const Sheet& sheet, const std::vector<PredicateId>& members) {
  std::vector<Call> calls;
  for (const PredicateId id : members) {
    for (const Rule& rule : sheet[id].rules) {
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
    unchanged[i] = std::ranges::all_of(calls, [&](const Call& call) {
      return call.rule->head.args[i] == call.literal->atom.args[i];
    });
  }
  return unchanged;
}

}  // namespace

bool calls_one_of(const std::vector<PredicateId>& members, const Literal& literal) {
  return !literal.played && std::ranges::binary_search(members, literal.atom.predicate);
}

Depth bound_depth(const Sheet& sheet, const std::vector<PredicateId>& members) {
  const std::vector<Call> calls = calls_among(sheet, members);
  Join join(sheet);
  Depth best;
  const auto offer = [&](std::size_t rounds) {
    if (rounds != 0 && (best.rounds == 0 || rounds < best.rounds)) best.rounds = rounds;
  };
  // Most recursions walk along one column, which is far cheaper to follow than all of them.
  const std::size_t arity = members.size() == 1 ? sheet[members[0]].arity() : 0;
  for (std::size_t column = 0; column < arity; ++column) {
    std::vector<bool> hidden(arity, true);
    hidden[column] = false;
    CallGraph graph(calls, std::move(hidden));
    if (graph.build(join, {steps_for_one_column})) offer(graph.rounds(false));
  }
  if (best.rounds != 0 && best.rounds <= shallow) return best;
  CallGraph graph(calls, unchanged_columns(calls, arity));
  best.obstacle = "it has too many instances to find a bound on its depth";
  if (!graph.build(join, {steps_for_all_columns})) return best;
  // With negation, a wrong early value could keep itself alive in a cycle.
  best.obstacle = "it has both cycles and negation, so unrolling might change its meaning";
  offer(graph.rounds(
      std::ranges::none_of(calls, [](const Call& call) { return call.literal->negated; })));
  return best;
}

}  // namespace gdlz::import
