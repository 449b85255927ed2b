#include "import/unroll.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "import/depth.hpp"
#include "import/infer.hpp"

namespace gdlz::import {
namespace {

constexpr std::size_t most_levels = 100;

// One group of predicates that call each other.
class Recursion {
 public:
  Recursion(Sheet& sheet, const std::vector<PredicateId>& members)
      : sheet_(sheet), members_(members) {}

  void unroll() {
    const auto [levels, obstacle] = bound_depth(sheet_, members_);
    if (levels == 0) refuse(obstacle);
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
  bool is_call(const Literal& literal) const { return calls_one_of(members_, literal); }

  [[noreturn]] void refuse(std::string why) const {
    const Predicate& predicate = sheet_[members_[0]];
    const auto rule = std::ranges::find_if(predicate.rules, [&](const Rule& other) {
      return std::ranges::any_of(other.body, [&](const Literal& part) { return is_call(part); });
    });
    throw refusal(sheet_.source, rule->span,
                  fmt::format("'{}' is recursive through the state", predicate.name),
                  std::move(why));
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
