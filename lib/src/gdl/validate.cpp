#include "gdl/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "gdl/dependencies.hpp"
#include "gdl/keywords.hpp"
#include "gdl/outlook.hpp"
#include "gdl/write.hpp"

namespace gdlz::gdl {
namespace {

constexpr int max_findings_of_a_kind = 3;

bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
bool is_alphanumeric(char byte) { return is_lower(byte) || (byte >= '0' && byte <= '9'); }

bool is_plain_name(std::string_view name) {
  return !name.empty() && is_lower(name.front()) &&
         std::ranges::all_of(name, [](char byte) { return is_alphanumeric(byte) || byte == '_'; });
}

class Validator {
 public:
  explicit Validator(const Program& program)
      : program_(program),
        terms_(program.terms),
        dependencies_(program),
        names_(terms_.size()),
        checked_(terms_.size()),
        marks_(terms_.size()) {}

  std::vector<std::string> run() && {
    check_relations();
    for_each_rule(program_, [&](const Rule& rule) { check_rule(rule); });
    // The rest takes well-formed rules for granted.
    if (findings_.empty()) check_what_occurs();
    return std::move(findings_);
  }

 private:
  enum class Kind : std::uint8_t { value, relation, fluent, move };

  struct Name {
    bool seen = false;
    Kind kind = Kind::value;
    std::uint32_t arity = 0;
  };

  void check_relations() {
    const std::vector<bool> needed = dependencies_.needed();
    for (RelationId id = 0; id < needed.size(); ++id) {
      if (!needed[id]) report("a relation is never used", dependencies_[id].name);
      check_relation(dependencies_[id]);
    }
    for (const TermId name : {keyword::role, keyword::base, keyword::input, keyword::legal,
                              keyword::terminal, keyword::goal}) {
      if (!dependencies_.find(name, keyword_arity(name).value_or(0))) {
        report("a relation that players need is missing", name);
      }
    }
  }

  void check_relation(const Relation& relation) {
    const TermId name = relation.name;
    const bool given = name == keyword::true_ || name == keyword::does;
    if (!given && !relation.defined) report("a relation has no fact or rule", name);
    if (dependencies_.components()[relation.component].size() > 1) report("mutual recursion", name);
    if (relation.recursive && !relation.is_static()) report("recursion through the state", name);
    if (!relation.stratified) report("a relation depends on itself through `not`", name);
    if ((name == keyword::base || name == keyword::input) && !relation.is_static()) {
      report("a relation must be static", name);
    }
    if (is_interface(name) && name != keyword::next && relation.reads_does) {
      report("a relation may not depend on `does`", name);
    }
  }

  void check_rule(const Rule& rule) {
    const TermId name = terms_.functor(rule.head);
    bool ground = terms_.is_ground(rule.head);
    check_sentence(rule.head);
    if (is_keyword(name) && !is_interface(name)) report("a keyword cannot be a head", rule);
    if ((name == keyword::init || name == keyword::role) && !rule.body.empty()) {
      report("`init` and `role` must be facts", rule);
    }
    for (const Literal& literal : rule.body) {
      check_sentence(literal.atom);
      check_literal(literal, rule);
      ground &= terms_.is_ground(literal.atom);
    }
    if (ground) return;
    check_safety(rule);
    if (dependencies_[dependencies_.of(terms_, rule.head)].recursive) check_recursion(rule);
  }

  void check_literal(Literal literal, const Rule& rule) {
    const TermId name = terms_.functor(literal.atom);
    if (!is_keyword(name)) return;
    if (is_connective(name) || (literal.negated && name == keyword::distinct)) {
      report("a literal is not one plain sentence", rule);
    } else if (name == keyword::init || name == keyword::next) {
      report("a body reads `init` or `next`", rule);
    } else if (literal.negated &&
               (name == keyword::legal || name == keyword::goal || name == keyword::terminal)) {
      report("`legal`, `goal` or `terminal` stands under `not`, with no helper", rule);
    }
  }

  void check_safety(const Rule& rule) {
    const std::uint32_t bound = ++last_mark_;
    const auto require_bound = [&](TermId term, std::string_view finding) {
      terms_.for_each_variable(term, [&](TermId variable) {
        if (marks_[variable] != bound) report(finding, rule);
      });
    };
    for (const Literal& literal : rule.body) {
      if (literal.negated || terms_.functor(literal.atom) == keyword::distinct) {
        require_bound(literal.atom, "`not` or `distinct` comes before its variables are bound");
      } else {
        terms_.for_each_variable(literal.atom, [&](TermId variable) { marks_[variable] = bound; });
      }
    }
    require_bound(rule.head, "a head has a variable that the body does not bind");
  }

  void check_recursion(const Rule& rule) {
    const TermId name = terms_.functor(rule.head);
    const std::uint32_t allowed = ++last_mark_;
    const auto allow = [&](TermId sentence) {
      for (const TermId argument : terms_.arguments(sentence)) marks_[argument] = allowed;
    };
    allow(rule.head);
    for (const Literal& literal : rule.body) {
      const TermId used = terms_.functor(literal.atom);
      if (!literal.negated && used != name && used != keyword::distinct) allow(literal.atom);
    }
    for (const Literal& literal : rule.body) {
      if (terms_.functor(literal.atom) != name) continue;
      for (const TermId argument : terms_.arguments(literal.atom)) {
        if (terms_.is_ground(argument) || marks_[argument] == allowed) continue;
        report("a recursive call breaks the recursion restriction", rule);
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
      return report("a keyword has the wrong number of arguments", sentence);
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
      if (marks_[variable] == met) report("a literal repeats a variable", sentence);
      marks_[variable] = met;
    });
    if (name == keyword::goal && terms_.is_ground(arguments[1])) {
      const auto value = terms_.integer_value(arguments[1]).value_or(-1);
      if (value < 0 || value > 100) report("a goal is not in 0..100", sentence);
    }
  }

  void check_argument(TermId argument, Kind kind) {
    check_name(argument, kind);
    for (const TermId inner : terms_.arguments(argument)) {
      if (terms_.is_compound(inner)) report("a term is not flat", argument);
      check_name(inner, Kind::value);
    }
  }

  void check_name(TermId term, Kind kind) {
    const TermId functor = terms_.functor(term);
    Name& name = names_[functor];
    if (!name.seen) {
      name = {true, kind, static_cast<std::uint32_t>(terms_.arity(term))};
      check_spelling(term, kind);
    }
    if (terms_.is_variable(term)) return;
    if (name.arity != terms_.arity(term)) report("a name has two arities", functor);
    if (name.kind == Kind::value) name.kind = kind;
    if (kind != Kind::value && kind != name.kind) {
      report("relations, fluents and moves share a name", functor);
    }
  }

  void check_spelling(TermId term, Kind kind) {
    const std::string_view text = terms_.name(term);
    if (terms_.is_variable(term)) {
      if (text.empty() || !std::ranges::all_of(text, is_alphanumeric)) {
        report("a variable is not lower-case alphanumeric", term);
      }
    } else if (is_keyword(terms_.functor(term))) {
      report("a reserved word is used as a name", term);
    } else if (!is_plain_name(text) && (kind == Kind::relation || !terms_.integer_value(term))) {
      report("a name is neither [a-z][a-z0-9_]* nor a plain integer", term);
    }
  }

  void check_what_occurs() {
    const Outlook outlook(program_);
    Sketch listed(terms_);
    std::vector<TermId> unused;
    std::vector<TermId> roles;
    const std::uint32_t has_goal = ++last_mark_;
    bool all_have_goals = false;
    for_each_rule(program_, [&](const Rule& rule) {
      const TermId name = terms_.functor(rule.head);
      if (name == keyword::base || name == keyword::input) {
        listed.add(subject_of(terms_, rule.head), unused);
      } else if (name == keyword::role) {
        roles.push_back(terms_.arguments(rule.head)[0]);
      } else if (name == keyword::goal) {
        const TermId role = terms_.arguments(rule.head)[0];
        marks_[role] = has_goal;
        all_have_goals |= terms_.is_variable(role);
      }
    });
    for (const TermId role : roles) {
      if (!all_have_goals && marks_[role] != has_goal) report("a role has no goal", role);
    }
    checked_.assign(checked_.size(), false);
    for_each_rule(program_, [&](const Rule& rule) {
      check_listed(rule.head, listed);
      for (const Literal& literal : rule.body) {
        if (terms_.functor(literal.atom) != keyword::true_) continue;
        if (outlook.truth({literal.atom})) report("a fluent is tested but never produced", rule);
      }
    });
  }

  void check_listed(TermId head, const Sketch& listed) {
    if (checked_[head]) return;
    checked_[head] = true;
    const Subject subject = subject_of(terms_, head);
    if (subject.kind == Subject::sentence || listed.may_match(subject)) return;
    report(subject.kind == Subject::fluent ? "`base` lacks a fluent" : "`input` lacks a move",
           head);
  }

  void report(std::string_view finding, TermId term) {
    if (++counts_[finding] <= max_findings_of_a_kind) add(finding, terms_.text(term));
  }

  void report(std::string_view finding, const Rule& rule) {
    if (++counts_[finding] <= max_findings_of_a_kind) add(finding, rule_text(terms_, rule));
  }

  void add(std::string_view finding, const std::string& example) {
    std::string line = fmt::format("{}: {}", finding, example);
    if (std::ranges::find(findings_, line) == findings_.end()) findings_.push_back(std::move(line));
  }

  const Program& program_;
  const Terms& terms_;
  Dependencies dependencies_;
  std::vector<Name> names_;           // by functor
  std::vector<bool> checked_;         // by sentence
  std::vector<std::uint32_t> marks_;  // by term; each check takes a new mark, and so clears them
  std::uint32_t last_mark_ = 0;
  std::map<std::string_view, int> counts_;
  std::vector<std::string> findings_;
};

}  // namespace

std::vector<std::string> validate(const Program& program) { return Validator(program).run(); }

}  // namespace gdlz::gdl
