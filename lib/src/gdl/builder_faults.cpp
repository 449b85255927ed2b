#include "gdl/builder_faults.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace gdlz::gdl {
namespace {

// A repeated variable is not held to one value.
bool is_instance_of(const Terms& terms, TermId ground, TermId pattern) {
  if (ground == pattern || terms.is_variable(pattern)) return true;
  return terms.is_compound(pattern) && terms.functor(ground) == terms.functor(pattern) &&
         std::ranges::equal(
             terms.arguments(ground), terms.arguments(pattern),
             [&](TermId part, TermId model) { return is_instance_of(terms, part, model); });
}

// The builder forgets a fact that a rule can derive too, and keeps only the rule's condition.
void state_covered_facts_by_rule(Program& program, Literal always) {
  const Terms& terms = program.terms;
  std::map<TermId, std::vector<TermId>> open_heads;  // by name
  for (const Rule& rule : program.rules) {
    const TermId name = terms.functor(rule.head);
    if (terms.is_ground(rule.head) || name == keyword::base || name == keyword::input) continue;
    open_heads[name].push_back(rule.head);
  }
  for (Rule& rule : program.rules) {
    const auto heads = open_heads.find(terms.functor(rule.head));
    if (!rule.body.empty() || heads == open_heads.end()) continue;
    const auto covers = [&](TermId head) { return is_instance_of(terms, rule.head, head); };
    if (std::ranges::any_of(heads->second, covers)) rule.body.push_back(always);
  }
}

// The builder takes a fluent for a static table if its only `next` rule copies it, though the rule
// be ground or `next` facts stand beside it. It then hangs, or plays another game.
void repeat_lone_copies(Program& program, Literal always) {
  struct Updates {
    std::size_t rules = 0;
    bool has_facts = false;
    std::optional<Rule> copy;
  };
  const Terms& terms = program.terms;
  std::map<TermId, Updates> by_name;
  const auto note = [&](const Rule& rule) {
    if (terms.functor(rule.head) != keyword::next) return;
    const TermId fluent = terms.arguments(rule.head)[0];
    Updates& updates = by_name[terms.functor(fluent)];
    updates.has_facts |= rule.body.empty();
    if (rule.body.empty() || ++updates.rules > 1 || rule.body.size() > 1) return;
    const auto [atom, negated] = rule.body[0];
    if (!negated && terms.functor(atom) == keyword::true_ && terms.arguments(atom)[0] == fluent) {
      updates.copy = rule;
    }
  };
  std::ranges::for_each(program.rules, note);
  program.packed.for_each(keyword::next, note);

  for (auto& [name, updates] : by_name) {
    std::optional<Rule>& copy = updates.copy;
    if (updates.rules != 1 || !copy) continue;
    const auto arguments = terms.arguments(terms.arguments(copy->head)[0]);
    const auto is_variable = [&](TermId argument) { return terms.is_variable(argument); };
    if (!updates.has_facts && std::ranges::all_of(arguments, is_variable)) continue;
    copy->body.push_back(always);
    program.rules.push_back(std::move(*copy));
  }
}

}  // namespace

void avoid_builder_faults(Program& program) {
  const auto role = std::ranges::find(program.rules, TermId{keyword::role}, [&](const Rule& rule) {
    return program.terms.functor(rule.head);
  });
  if (role == program.rules.end()) return;
  const Literal always = {role->head};
  state_covered_facts_by_rule(program, always);
  repeat_lone_copies(program, always);
}

}  // namespace gdlz::gdl
