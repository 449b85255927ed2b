#include "gdl/network_faults.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <map>
#include <optional>

#include "gdl/clean_up.hpp"
#include "gdl/keywords.hpp"
#include "gdl/machine.hpp"
#include "gdl/write.hpp"

namespace gdlz::gdl {
namespace {

bool needs_play(const Terms& terms, const Rule& rule) {
  return std::ranges::any_of(rule.body, [&](Literal literal) {
    return !literal.negated && is_given(terms.functor(literal.atom));
  });
}

bool defines(const Program& program, TermId name) {
  bool found = false;
  for_each_rule(program, name, [&](const Rule&) { found = true; });
  return found;
}

class NetworkMender {
 public:
  NetworkMender(Program& program, TermId role_fact)
      : program_(program), terms_(program.terms), role_fact_({role_fact}) {}

  void run() {
    guard_false_starts();
    if (!defines(program_, keyword::base)) always();
    if (!defines(program_, keyword::terminal)) add(keyword::terminal, {{always().atom, true}});
    state_end_by_rule();
    if (!roles_without(program_, keyword::legal).empty()) add_last_move();
    for (const std::size_t fact : covered_facts(program_)) program_.rules[fact].body = {role_fact_};
    for (Rule& copy : lone_copies(program_)) {
      copy.body.push_back(role_fact_);
      program_.rules.push_back(std::move(copy));
    }
  }

 private:
  // The guard never changes, so a network pays nothing for it, and it does not read `does`.
  void guard_false_starts() {
    const std::vector<FalseStart> starts = false_starts(program_, no_evaluation_limits);
    if (starts.empty()) return;
    const TermId fluent = unused_name("always");
    const Literal guard = {terms_.compound(keyword::true_, {fluent})};
    std::size_t seen = 0;
    filter_rules(program_, [&](Rule& rule) {
      if (terms_.functor(rule.head) != keyword::next) return true;
      if (!std::ranges::binary_search(starts, seen++, {}, &FalseStart::rule)) return true;
      // Where a prover tests it least often.
      rule.body.insert(terms_.is_ground(rule.head) ? rule.body.end() : rule.body.begin(), guard);
      return true;
    });
    add_always(fluent);
  }

  // ggplib's reader stops at a fact that has no parentheses. Only `terminal` is left as one.
  void state_end_by_rule() {
    bool is_fact = false;
    for_each_rule(program_, keyword::terminal,
                  [&](const Rule& end) { is_fact |= end.body.empty(); });
    if (!is_fact) return;
    filter_rules(program_, [](const Rule& rule) { return rule.head != keyword::terminal; });
    add(keyword::terminal, {role_fact_});
  }

  void add_last_move() {
    const TermId role = terms_.variable("r");
    const TermId move = unused_name("game_over");
    const Literal is_role = {terms_.compound(keyword::role, {role})};
    add(terms_.compound(keyword::input, {role, move}), {is_role});
    add(terms_.compound(keyword::legal, {role, move}), {is_role, {keyword::terminal}});
  }

  // The test of a fluent that every state has.
  Literal always() {
    if (!always_) add_always(unused_name("always"));
    return {terms_.compound(keyword::true_, {*always_})};
  }

  // By a fact and not by a copy, which the builder would take for static.
  void add_always(TermId fluent) {
    always_ = fluent;
    for (const TermId name : {keyword::base, keyword::init, keyword::next}) {
      add(terms_.compound(name, {fluent}));
    }
  }

  TermId unused_name(std::string_view wish) {
    return terms_.find_constant(wish) ? terms_.fresh_constant(wish) : terms_.constant(wish);
  }

  void add(TermId head, std::vector<Literal> body = {}) {
    if (origin_ == 0) {
      origin_ = program_.origins.size();
      program_.origins.push_back({.comment = "This changes nothing, but players need it."});
    }
    program_.rules.push_back({head, origin_, std::move(body)});
  }

  Program& program_;
  Terms& terms_;
  Literal role_fact_;
  std::optional<TermId> always_;
  std::uint32_t origin_ = 0;
};

}  // namespace

std::vector<std::size_t> covered_facts(const Program& program) {
  const Terms& terms = program.terms;
  absl::flat_hash_map<TermId, std::vector<TermId>> open_heads;  // by name
  for (const Rule& rule : program.rules) {
    const TermId name = terms.functor(rule.head);
    if (terms.is_ground(rule.head) || name == keyword::base || name == keyword::input) continue;
    open_heads[name].push_back(rule.head);
  }
  std::vector<std::size_t> covered;
  for (std::size_t index = 0; index < program.rules.size(); ++index) {
    const Rule& fact = program.rules[index];
    const auto heads = open_heads.find(terms.functor(fact.head));
    if (!fact.body.empty() || heads == open_heads.end()) continue;
    const auto covers = [&](TermId head) { return terms.may_unify(fact.head, head); };
    if (std::ranges::any_of(heads->second, covers)) covered.push_back(index);
  }
  return covered;
}

// The builder does so though the rule be ground, or `next` facts stand beside it.
std::vector<Rule> lone_copies(const Program& program) {
  struct Updates {
    std::size_t rules = 0;
    bool has_facts = false;
    std::optional<Rule> copy;
  };
  const Terms& terms = program.terms;
  std::map<TermId, Updates> by_name;
  for_each_rule(program, keyword::next, [&](const Rule& rule) {
    const TermId fluent = terms.arguments(rule.head)[0];
    Updates& updates = by_name[terms.functor(fluent)];
    updates.has_facts |= rule.body.empty();
    if (rule.body.empty() || ++updates.rules > 1 || rule.body.size() > 1) return;
    const auto [atom, negated] = rule.body[0];
    if (!negated && terms.functor(atom) == keyword::true_ && terms.arguments(atom)[0] == fluent) {
      updates.copy = rule;
    }
  });
  std::vector<Rule> copies;
  for (const auto& [name, updates] : by_name) {
    if (updates.rules != 1 || !updates.copy) continue;
    const auto arguments = terms.arguments(terms.arguments(updates.copy->head)[0]);
    const auto is_variable = [&](TermId argument) { return terms.is_variable(argument); };
    if (!updates.has_facts && std::ranges::all_of(arguments, is_variable)) continue;
    copies.push_back(*updates.copy);
  }
  return copies;
}

// The program is specialised to the empty state, which leaves little of it, and then evaluated.
std::vector<FalseStart> false_starts(const Program& program, const Limits& limits) {
  bool may_fire = false;
  for_each_rule(program, keyword::next,
                [&](const Rule& rule) { may_fire |= !needs_play(program.terms, rule); });
  if (!may_fire) return {};

  Program probe{.terms = program.terms};
  Terms& terms = probe.terms;
  const TermId adds = terms.fresh_constant("adds;");
  std::int64_t seen = 0;
  Rule copy;
  for_each_rule(program, [&](const Rule& rule) {
    const bool is_next = terms.functor(rule.head) == keyword::next;
    seen += is_next;
    if (needs_play(terms, rule)) return;
    copy = {rule.head, 0, rule.body};
    std::erase_if(copy.body, [&](Literal each) { return is_given(terms.functor(each.atom)); });
    if (is_next) {
      const TermId fluent = terms.arguments(rule.head)[0];
      const TermId number = terms.integer(seen - 1);
      copy.head = terms.compound(adds, {number, terms.integer(rule.origin), fluent});
      copy.body.push_back({terms.compound(keyword::init, {fluent}), true});
    }
    probe.packed.add(terms, copy);
  });
  simplify(probe, [&](TermId name) { return name == adds; });

  Machine machine(std::move(probe), limits);
  std::vector<FalseStart> starts;
  for (const std::vector<TermId>& row : machine.rows(adds, 3)) {
    starts.push_back({static_cast<std::size_t>(machine.terms().integer_value(row[0]).value()),
                      static_cast<std::uint32_t>(machine.terms().integer_value(row[1]).value()),
                      term_text(machine.terms(), row[2], program.syntax)});
  }
  std::ranges::stable_sort(starts, {}, &FalseStart::rule);
  return starts;
}

std::vector<TermId> roles_without(const Program& program, TermId relation) {
  const Terms& terms = program.terms;
  std::vector<bool> named(terms.size());
  bool names_all = false;
  for_each_rule(program, relation, [&](const Rule& rule) {
    named[terms.arguments(rule.head)[0]] = true;
    names_all |= !terms.is_ground(terms.arguments(rule.head)[0]);
  });
  std::vector<TermId> roles;
  for_each_rule(program, keyword::role, [&](const Rule& rule) {
    const TermId role = terms.arguments(rule.head)[0];
    if (!names_all && terms.is_ground(role) && !named[role]) roles.push_back(role);
  });
  return roles;
}

void suit_networks(Program& program) {
  const auto role = std::ranges::find(program.rules, TermId{keyword::role}, [&](const Rule& rule) {
    return program.terms.functor(rule.head);
  });
  if (role != program.rules.end()) NetworkMender(program, role->head).run();
}

}  // namespace gdlz::gdl
