#include "import/unroll.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "import/depth.hpp"
#include "import/infer.hpp"

namespace gdlz::import {
namespace {

constexpr std::size_t most_levels = 100;

// One group of relations that call each other.
class Recursion {
 public:
  Recursion(FlatProgram& program, const std::vector<RelationId>& members)
      : program_(program), members_(members) {}

  void unroll() {
    const auto [levels, obstacle] = bound_depth(program_, members_);
    if (levels == 0) refuse(obstacle);
    if (levels > most_levels) {
      refuse(
          fmt::format("it may be {} calls deep, and at most {} are unrolled", levels, most_levels));
    }
    std::map<RelationId, RelationId> below;
    for (std::size_t level = 1; level < levels; ++level) {
      std::map<RelationId, RelationId> copies;
      for (const RelationId id : members_) {
        const auto copy = static_cast<RelationId>(program_.size());
        copies[id] = program_.add({.kind = RelationKind::definition,
                                   .name = fmt::format("{}_{}", program_[id].name, level),
                                   .columns = program_[id].columns,
                                   .rules = level_rules(id, copy, below)});
      }
      below = std::move(copies);
    }
    for (const RelationId id : members_) program_[id].rules = level_rules(id, id, below);
  }

 private:
  bool is_call(const Literal& literal) const { return calls_one_of(members_, literal); }

  [[noreturn]] void refuse(std::string why) const {
    const Relation& relation = program_[members_[0]];
    const auto rule = std::ranges::find_if(relation.rules, [&](const Rule& other) {
      return std::ranges::any_of(other.body, [&](const Literal& part) { return is_call(part); });
    });
    throw refusal(program_.source, program_.spans[rule->origin],
                  fmt::format("'{}' is recursive through the state", relation.name),
                  std::move(why));
  }

  // The rules of `id` with `head` in its place. The lowest level has none that call.
  std::vector<Rule> level_rules(RelationId id, RelationId head,
                                const std::map<RelationId, RelationId>& below) const {
    std::vector<Rule> rules;
    for (Rule rule : program_[id].rules) {
      rule.head.relation = head;
      bool fires = true;
      for (Literal& literal : rule.body) {
        if (!is_call(literal)) continue;
        fires = !below.empty();
        if (fires) literal.relation = below.at(literal.relation);
      }
      if (fires) rules.push_back(std::move(rule));
    }
    return rules;
  }

  FlatProgram& program_;
  const std::vector<RelationId>& members_;  // sorted
};

}  // namespace

void unroll_recursion(FlatProgram& program) {
  const std::size_t count = program.size();
  for (const std::vector<RelationId>& component : program.components()) {
    if (program.is_recursive(component)) Recursion(program, component).unroll();
  }
  if (program.size() > count) infer_columns(program);
}

}  // namespace gdlz::import
