#include "gdl/clean_up.hpp"

#include <algorithm>
#include <utility>

#include "gdl/builder_faults.hpp"
#include "gdl/dependencies.hpp"
#include "gdl/outlook.hpp"

namespace gdlz::gdl {
namespace {

// More rules than this stay packed, and are not searched for duplicates.
constexpr std::uint64_t max_unpacked_rules = 50'000;

// `keep` may change the rule that it is given.
template <class Keep>
void filter_rules(Program& program, const Keep& keep) {
  std::vector<Rule> plain;
  for (Rule& rule : program.rules) {
    if (keep(rule)) plain.push_back(std::move(rule));
  }
  program.rules = std::move(plain);
  PackedRules packed;
  Rule copy;
  program.packed.for_each([&](const Rule& rule) {
    copy = rule;
    if (keep(copy)) packed.add(program.terms, copy);
  });
  program.packed = std::move(packed);
}

class Folder {
 public:
  explicit Folder(const Program& program)
      : terms_(program.terms),
        outlook_(program),
        stated_(terms_.size()),
        in_rule_(2 * terms_.size()) {
    for_each_rule(program, [&](const Rule& rule) {
      for (const Literal& literal : rule.body) {
        const TermId name = terms_.functor(literal.atom);
        reads_lists_ |= name == keyword::base || name == keyword::input;
      }
    });
  }

  // Simplifies the rule, and says whether it is still of use.
  bool fold(Rule& rule) {
    if (lists_what_never_occurs(rule.head) || !fold_body(rule.body)) return false;
    if (outlook_.truth({rule.head}) != true) return true;
    if (!rule.body.empty() || stated_[rule.head]) return false;
    stated_[rule.head] = true;
    return true;
  }

 private:
  bool lists_what_never_occurs(TermId head) const {
    const TermId name = terms_.functor(head);
    if (reads_lists_ || (name != keyword::base && name != keyword::input)) return false;
    return !outlook_.may_occur(subject_of(terms_, head));
  }

  // Whether the body can hold.
  bool fold_body(std::vector<Literal>& body) {
    ++serial_;
    bool possible = true;
    std::erase_if(body, [&](Literal literal) {
      if (const auto truth = outlook_.truth(literal)) {
        possible &= *truth;
        return true;
      }
      possible &= in_rule_[2 * literal.atom + !literal.negated] != serial_;
      return std::exchange(in_rule_[2 * literal.atom + literal.negated], serial_) == serial_;
    });
    return possible;
  }

  const Terms& terms_;
  Outlook outlook_;
  bool reads_lists_ = false;            // whether a body reads `base` or `input`
  std::vector<bool> stated_;            // by sentence: it is a fact already
  std::vector<std::uint32_t> in_rule_;  // by literal: the last rule that had it
  std::uint32_t serial_ = 0;
};

// A rule that goes for a contradiction in its body may have been the last to produce something.
void fold_to_fixed_point(Program& program) {
  for (bool again = true; again;) {
    const std::uint64_t before = program.rules.size() + program.packed.size();
    Folder folder(program);
    filter_rules(program, [&](Rule& rule) { return folder.fold(rule); });
    again = program.rules.size() + program.packed.size() != before;
  }
}

void drop_unused(Program& program) {
  const Dependencies dependencies(program);
  const std::vector<bool> needed = dependencies.needed();
  if (std::ranges::find(needed, false) == needed.end()) return;
  filter_rules(program,
               [&](const Rule& rule) { return needed[dependencies.of(program.terms, rule.head)]; });
}

std::vector<Literal> sorted_body(const Rule& rule) {
  std::vector<Literal> body = rule.body;
  std::ranges::sort(body);
  return body;
}

void drop_repeated(std::vector<Rule>& rules) {
  std::vector<Rule> kept;
  IdSet seen;
  for (Rule& rule : rules) {
    std::uint32_t hash = hash_ids({&rule.head, 1}, 2);
    for (const Literal& literal : rule.body) hash += hash_ids({&literal.atom, 1}, literal.negated);
    const std::uint32_t first = seen.insert(hash, kept.size(), [&](std::uint32_t other) {
      return kept[other].head == rule.head && sorted_body(kept[other]) == sorted_body(rule);
    });
    if (first == kept.size()) kept.push_back(std::move(rule));
  }
  rules = std::move(kept);
}

bool defines(const Program& program, TermId name) {
  bool found = false;
  program.packed.for_each(name, [&](const Rule&) { found = true; });
  return found || std::ranges::any_of(program.rules, [&](const Rule& rule) {
           return program.terms.functor(rule.head) == name;
         });
}

TermId unused_name(Terms& terms, std::string_view wish) {
  return terms.find_constant(wish) ? terms.fresh_constant(wish) : terms.constant(wish);
}

// Players need a fluent, a rule for `terminal` and a move, even where the game has no use for one.
void add_what_players_need(Program& program) {
  if (!defines(program, keyword::role)) return;
  const bool has_fluent = defines(program, keyword::base);
  const bool has_end = defines(program, keyword::terminal);
  const bool has_move = defines(program, keyword::legal);
  if (has_fluent && has_end && has_move) return;

  Terms& terms = program.terms;
  const std::uint32_t origin = program.origins.size();
  program.origins.push_back({.comment = "This changes nothing, but players need it."});
  const auto add = [&](TermId head, std::vector<Literal> body = {}) {
    program.rules.push_back({head, origin, std::move(body)});
  };
  if (!has_fluent || !has_end) {
    const TermId always = unused_name(terms, "always");
    for (const TermId name : {keyword::base, keyword::init, keyword::next}) {
      add(terms.compound(name, {always}));
    }
    if (!has_end) add(keyword::terminal, {{terms.compound(keyword::true_, {always}), true}});
  }
  if (!has_move) {
    const TermId role = terms.variable("r");
    const TermId move = unused_name(terms, "game_over");
    const Literal is_role = {terms.compound(keyword::role, {role})};
    add(terms.compound(keyword::input, {role, move}), {is_role});
    add(terms.compound(keyword::legal, {role, move}), {is_role, {keyword::terminal}});
  }
}

}  // namespace

void clean_up(Program& program) {
  fold_to_fixed_point(program);
  drop_unused(program);
  if (program.packed.size() <= max_unpacked_rules) unpack(program);
  drop_repeated(program.rules);
  add_what_players_need(program);
  avoid_builder_faults(program);
}

}  // namespace gdlz::gdl
