#include "gdl/validate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gdl/derivability.hpp"
#include "gdl/ground_cycles.hpp"
#include "gdl/remove_or.hpp"
#include "gdl/requirements.hpp"
#include "gdl/write.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {
namespace {

bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
bool is_alphanumeric(char byte) { return is_lower(byte) || (byte >= '0' && byte <= '9'); }

bool is_plain_name(std::string_view name) {
  return !name.empty() && is_lower(name.front()) &&
         std::ranges::all_of(name, [](char byte) { return is_alphanumeric(byte) || byte == '_'; });
}

class Validator {
 public:
  Validator(const Program& program, const Limits& limits, std::vector<Finding>& findings)
      : program_(program),
        terms_(program.terms),
        limits_(limits),
        dependencies_(program),
        needed_(dependencies_.needed()),
        names_(terms_.size()),
        checked_(terms_.size()),
        is_role_(terms_.size()),
        marks_(terms_.size()),
        findings_(findings) {}

  void run() {
    for_each_rule(program_, keyword::role, [&](const Rule& rule) {
      for (const TermId role : terms_.arguments(rule.head)) is_role_[role] = true;
      roles_are_known_ &= terms_.is_ground(rule.head);
    });
    for_each_rule(program_, [&](const Rule& rule) { check_rule(rule); });
    origin_ = 0;
    for (const TermId name : {keyword::role, keyword::legal, keyword::terminal, keyword::goal,
                              keyword::base, keyword::input}) {
      if (has(name)) continue;
      report(is_game_relation(name) ? requirement::complete : requirement::has_lists, name);
    }
    if (has_or_) {
      Program plain = program_;
      remove_or(plain);
      return Validator(plain, limits_, findings_).run();
    }
    if (!is_well_formed_) return;
    check_what_occurs();
    check_networks();
  }

 private:
  enum class Kind : std::uint8_t { value, relation, fluent, move };

  struct Name {
    bool seen = false;
    Kind kind = Kind::value;
    std::uint32_t arity = 0;
  };

  bool has(TermId name) const {
    return dependencies_.find(name, keyword_arity(name).value_or(0)).has_value();
  }

  void check_rule(const Rule& rule) {
    origin_ = rule.origin;
    const RelationId id = dependencies_.of(terms_, rule.head);
    const TermId name = dependencies_[id].name;
    if (id != last_relation_) check_relation(id);
    last_relation_ = id;
    bool ground = terms_.is_ground(rule.head);
    check_sentence(rule.head);
    if (is_keyword(name) && !is_interface(name)) report(requirement::plain_head, name);
    if (rule.body.empty()) {
      if (name == rule.head) report(requirement::no_bare_fact, name);
    } else if (name == keyword::init || name == keyword::role) {
      report(requirement::facts, rule.head);
    }
    for (const Literal& literal : rule.body) {
      check_sentence(literal.atom);
      check_literal(literal);
      ground &= terms_.is_ground(literal.atom);
    }
    if (ground || has_or_) return;
    check_safety(rule);
    if (dependencies_[id].recursive) check_recursion(rule);
  }

  void check_relation(RelationId id) {
    const Relation& relation = dependencies_[id];
    const TermId name = relation.name;
    if (!needed_[id]) report(requirement::used, name);
    if (dependencies_.components()[relation.component].size() > 1) {
      report(requirement::no_mutual_recursion, name);
    }
    if (!relation.stratified) report(requirement::stratified, name);
    if ((name == keyword::base || name == keyword::input) && !relation.is_static()) {
      report(requirement::static_lists, name);
    }
    if (is_interface(name) && name != keyword::next && name != keyword::sees &&
        relation.reads_does) {
      report(requirement::before_move, name);
    }
  }

  void check_literal(Literal literal) {
    const TermId name = terms_.functor(literal.atom);
    if (!is_keyword(name) || is_given(name)) return;
    if (is_connective(name) || (literal.negated && name == keyword::distinct)) {
      has_or_ |= is_connective(name);
      const bool is_plain_or = name == keyword::or_ && !literal.negated;
      report(is_plain_or ? requirement::no_or : requirement::plain_literal, literal.atom);
    } else if (name == keyword::init || name == keyword::next || name == keyword::sees) {
      report(requirement::unread_heads, literal.atom);
    } else if (literal.negated &&
               (name == keyword::legal || name == keyword::goal || name == keyword::terminal)) {
      report(requirement::negated_helper, literal.atom);
    }
  }

  void check_safety(const Rule& rule) {
    const std::uint32_t bound = ++last_mark_;
    const auto require_bound = [&](TermId term, const Requirement& broken) {
      terms_.for_each_variable(term, [&](TermId variable) {
        if (marks_[variable] != bound) report(broken, term);
      });
    };
    for (const Literal& literal : rule.body) {
      if (binds(terms_, literal)) {
        terms_.for_each_variable(literal.atom, [&](TermId variable) { marks_[variable] = bound; });
      } else {
        require_bound(literal.atom, requirement::bound_tests);
      }
    }
    require_bound(rule.head, requirement::bound_head);
  }

  void check_recursion(const Rule& rule) {
    const auto is_recursive = [&](Literal literal) {
      return dependencies_.is_recursive_call(terms_, rule.head, literal);
    };
    const std::uint32_t allowed = ++last_mark_;
    const auto allow = [&](TermId sentence) {
      for (const TermId argument : terms_.arguments(sentence)) marks_[argument] = allowed;
    };
    allow(rule.head);
    for (const Literal& literal : rule.body) {
      if (binds(terms_, literal) && !is_recursive(literal)) allow(literal.atom);
    }
    for (const Literal& literal : rule.body) {
      if (!is_recursive(literal)) continue;
      for (const TermId argument : terms_.arguments(literal.atom)) {
        if (terms_.is_ground(argument) || marks_[argument] == allowed) continue;
        report(requirement::restricted, literal.atom);
      }
    }
  }

  void check_sentence(TermId sentence) {
    if (checked_[sentence]) return;
    checked_[sentence] = true;
    const TermId name = terms_.functor(sentence);
    if (is_connective(name)) return;
    if (!is_keyword(name)) {
      check_name(sentence, Kind::relation);
    } else if (keyword_arity(name) != terms_.arity(sentence)) {
      is_well_formed_ &= is_late_keyword(name) || !keyword_arity(name);
      return report(requirement::keyword_arity, sentence);
    }
    if (name != keyword::distinct && !is_given(name) &&
        !dependencies_[dependencies_.of(terms_, sentence)].defined) {
      report(requirement::defined, name);
    }
    const auto arguments = terms_.arguments(sentence);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const bool move = holds_move(name) && i == 1;
      check_argument(arguments[i], holds_fluent(name) ? Kind::fluent
                                   : move             ? Kind::move
                                                      : Kind::value);
    }
    const std::uint32_t met = ++last_mark_;
    terms_.for_each_variable(sentence, [&](TermId variable) {
      if (marks_[variable] == met) report(requirement::no_repeat, sentence);
      marks_[variable] = met;
    });
    if ((name == keyword::legal || name == keyword::goal) && roles_are_known_ &&
        terms_.is_ground(arguments[0]) && !is_role_[arguments[0]]) {
      report(requirement::known_role, sentence);
    }
    if (name == keyword::goal && terms_.is_ground(arguments[1])) {
      const auto value = goal_value(terms_.text(arguments[1])).value_or(-1);
      if (value < 0 || value > 100) report(requirement::goal_range, sentence);
    }
  }

  void check_argument(TermId argument, Kind kind) {
    check_name(argument, kind);
    for (const TermId inner : terms_.arguments(argument)) {
      if (terms_.is_compound(inner)) report(requirement::flat, argument);
      check_argument(inner, Kind::value);
    }
  }

  void check_name(TermId term, Kind kind) {
    const TermId functor = terms_.functor(term);
    Name& name = names_[functor];
    if (!name.seen) {
      name = {true, kind, static_cast<std::uint32_t>(terms_.arity(term))};
      check_spelling(functor, kind);
    }
    if (terms_.is_variable(term)) return;
    if (name.arity != terms_.arity(term)) report(requirement::one_arity, functor);
    if (name.kind == Kind::value) name.kind = kind;
    if (kind != Kind::value && kind != name.kind) report(requirement::one_kind, functor);
  }

  void check_spelling(TermId name, Kind kind) {
    const std::string_view text = terms_.name(name);
    if (terms_.is_variable(name)) {
      if (text.empty() || !std::ranges::all_of(text, is_alphanumeric)) {
        report(requirement::plain_variable, name);
      }
    } else if (is_keyword(name)) {
      if (name != keyword::random || !is_role_[name]) report(requirement::unreserved, name);
    } else if (!is_plain_name(text) && (kind == Kind::relation || !terms_.integer_value(name))) {
      report(requirement::plain_name, name);
    }
  }

  void check_what_occurs() {
    for (const TermId role : roles_without(program_, keyword::goal)) {
      report(requirement::has_goal, role);
    }
    for (const TermId role : roles_without(program_, keyword::legal)) {
      report(requirement::has_move, role);
    }
    const Derivability derivability(program_);
    PatternSet listed(terms_);
    std::vector<TermId> unused;
    for (const TermId list : {keyword::base, keyword::input}) {
      for_each_rule(program_, list,
                    [&](const Rule& rule) { listed.add(subject_of(terms_, rule.head), unused); });
    }
    checked_.assign(checked_.size(), false);
    for_each_rule(program_, [&](const Rule& rule) {
      origin_ = rule.origin;
      check_listed(rule.head, listed);
      for (const Literal& literal : rule.body) {
        if (terms_.functor(literal.atom) != keyword::true_) continue;
        if (derivability.truth({literal.atom})) report(requirement::produced, literal.atom);
      }
    });
  }

  void check_listed(TermId head, const PatternSet& listed) {
    if (checked_[head]) return;
    checked_[head] = true;
    const Subject subject = subject_of(terms_, head);
    if (subject.kind == Subject::sentence || listed.may_match(subject)) return;
    const bool is_fluent = subject.kind == Subject::fluent;
    if (!has(is_fluent ? keyword::base : keyword::input)) return;
    report(is_fluent ? requirement::in_base : requirement::in_input, head);
  }

  void check_networks() {
    for (const std::size_t fact : covered_facts(program_)) {
      origin_ = program_.rules[fact].origin;
      report(requirement::no_covered_fact, program_.rules[fact].head);
    }
    for (const Rule& copy : lone_copies(program_)) {
      origin_ = copy.origin;
      report(requirement::no_lone_copy, copy.head);
    }
    try {
      for (const FalseStart& start : false_starts(program_, limits_)) {
        origin_ = start.origin;
        if (Finding* finding = add(requirement::true_start)) finding->example = start.fluent;
      }
      if (const auto cycle = find_ground_cycle(program_, dependencies_, limits_)) {
        findings_.push_back({&requirement::no_ground_cycle, cycle->sentence, cycle->origin});
      }
    } catch (const Error&) {
      // The rules cannot be evaluated: they pass a limit, or have no meaning for a reason above.
    }
  }

  void report(const Requirement& broken, TermId term) {
    if (Finding* finding = add(broken)) finding->example = term_text(terms_, term, program_.syntax);
  }

  // The finding, if it is the first of its kind.
  Finding* add(const Requirement& broken) {
    const auto known = std::ranges::find(findings_, &broken, &Finding::requirement);
    if (known == findings_.end()) return &findings_.emplace_back(Finding{&broken, {}, origin_});
    known->recurs |= known->origin != origin_;
    return nullptr;
  }

  const Program& program_;
  const Terms& terms_;
  Limits limits_;
  Dependencies dependencies_;
  std::vector<bool> needed_;          // by relation
  std::vector<Name> names_;           // by functor
  std::vector<bool> checked_;         // by sentence
  std::vector<bool> is_role_;         // by term
  std::vector<std::uint32_t> marks_;  // by term; each check takes a new mark, and so clears them
  std::uint32_t last_mark_ = 0;
  RelationId last_relation_ = no_id;
  std::uint32_t origin_ = 0;  // of the rule at hand
  bool roles_are_known_ = true;
  bool is_well_formed_ = true;
  bool has_or_ = false;  // then the checks that it hinders are made on a copy without it
  std::vector<Finding>& findings_;
};

}  // namespace

std::vector<Finding> validate(const Program& program, const Limits& limits) {
  std::vector<Finding> findings;
  Validator(program, limits, findings).run();
  return findings;
}

std::string describe(const Finding& finding) {
  return fmt::format("{}: {}", finding.requirement->breach, finding.example);
}

}  // namespace gdlz::gdl
