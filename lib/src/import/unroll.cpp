#include "import/unroll.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <unordered_map>

#include "import/graph.hpp"
#include "import/infer.hpp"
#include "import/join.hpp"

namespace gdlz::import {
namespace {

constexpr std::size_t most_levels = 100;
constexpr std::int64_t bounding_steps = 3'000'000;

// One group of predicates that call each other.
class Recursion {
 public:
  Recursion(Sheet& sheet, const std::vector<PredicateId>& members)
      : sheet_(sheet), members_(members) {}

  void unroll() {
    const std::size_t levels = depth();
    if (levels > most_levels) {
      refuse(
          fmt::format("it may be {} calls deep, and at most {} are unrolled", levels, most_levels));
    }
    std::map<PredicateId, PredicateId> below;
    for (std::size_t level = 1; level < levels; ++level) {
      std::map<PredicateId, PredicateId> copies;
      for (const PredicateId id : members_) {
        const auto copy = static_cast<PredicateId>(sheet_.predicates.size());
        copies[id] = sheet_.add({.name = fmt::format("{}_{}", sheet_[id].name, level),
                                 .columns = sheet_[id].columns,
                                 .rules = level_rules(id, copy, below)});
      }
      below = std::move(copies);
    }
    for (const PredicateId id : members_) sheet_[id].rules = level_rules(id, id, below);
  }

 private:
  bool is_call(const Literal& literal) const {
    return !literal.played && std::ranges::binary_search(members_, literal.atom.predicate);
  }

  [[noreturn]] void refuse(std::string why) const {
    const Predicate& predicate = sheet_[members_[0]];
    const auto rule = std::ranges::find_if(predicate.rules, [&](const Rule& other) {
      return std::ranges::any_of(other.body, [&](const Literal& part) { return is_call(part); });
    });
    throw refusal(sheet_.source, rule->span,
                  fmt::format("'{}' is recursive through the state", predicate.name),
                  std::move(why));
  }

  std::uint32_t node(const Atom& atom, const Row& values) {
    Row key = instantiate(atom, values);
    key.push_back(atom.predicate);
    return nodes_.try_emplace(std::move(key), nodes_.size()).first->second;
  }

  // Which ground sentence may call which, in any state.
  void find_calls() {
    Join join(sheet_);
    Budget budget{bounding_steps};
    for (const PredicateId id : members_) {
      for (const Rule& rule : sheet_[id].rules) {
        for (const Literal& literal : rule.body) {
          if (!is_call(literal)) continue;
          const bool done = join.for_call(rule, literal.atom, budget, [&](const Row& values) {
            const std::uint32_t caller = node(rule.head, values);
            calls_.emplace_back(caller, node(literal.atom, values));
            negation_ |= literal.negated;
          });
          if (!done) refuse("it has too many instances to find a bound on its depth");
        }
      }
    }
  }

  // After this many rounds from "all false", every sentence has its final truth value. A cycle
  // takes at most a round for each of its sentences, once all that it reads is final.
  std::size_t depth() {
    find_calls();
    const auto cycles = strong_components(nodes_.size(), calls_);
    std::vector<std::size_t> cycle_of(nodes_.size());
    for (std::size_t i = 0; i < cycles.size(); ++i) {
      for (const std::uint32_t member : cycles[i]) cycle_of[member] = i;
    }
    std::vector<std::vector<std::size_t>> called(cycles.size());
    for (const auto& [from, to] : calls_) {
      if (cycle_of[from] != cycle_of[to]) {
        called[cycle_of[from]].push_back(cycle_of[to]);
      } else if (negation_) {
        // A wrong early value could then keep itself alive in the cycle.
        refuse("it has both cycles and negation, so unrolling might change its meaning");
      }
    }
    std::vector<std::size_t> rounds(cycles.size());
    std::size_t most = 1;
    for (std::size_t i = 0; i < cycles.size(); ++i) {
      for (const std::size_t other : called[i]) rounds[i] = std::max(rounds[i], rounds[other]);
      rounds[i] += cycles[i].size();
      most = std::max(most, rounds[i]);
    }
    return most;
  }

  // The rules of `id` with `head` in its place. The lowest level has none that call.
  std::vector<Rule> level_rules(PredicateId id, PredicateId head,
                                const std::map<PredicateId, PredicateId>& below) const {
    std::vector<Rule> rules;
    for (Rule rule : sheet_[id].rules) {
      rule.head.predicate = head;
      bool fires = true;
      for (Literal& literal : rule.body) {
        if (!is_call(literal)) continue;
        fires = !below.empty();
        if (fires) literal.atom.predicate = below.at(literal.atom.predicate);
      }
      if (fires) rules.push_back(std::move(rule));
    }
    return rules;
  }

  Sheet& sheet_;
  const std::vector<PredicateId>& members_;  // sorted
  std::unordered_map<Row, std::uint32_t, boost::hash<Row>> nodes_;
  std::vector<Edge> calls_;
  bool negation_ = false;
};

}  // namespace

void unroll_recursion(Sheet& sheet) {
  const std::vector<bool> needed = needed_predicates(sheet);
  for (PredicateId id = 0; id < needed.size(); ++id) {
    if (!needed[id]) sheet[id].rules = {};
  }
  for (const std::vector<PredicateId>& component : components(sheet)) {
    if (is_recursive(sheet, component)) Recursion(sheet, component).unroll();
  }
  if (sheet.predicates.size() > needed.size()) infer_domains(sheet);
}

}  // namespace gdlz::import
