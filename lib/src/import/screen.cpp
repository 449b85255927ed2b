#include "import/screen.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gdl/dependencies.hpp"
#include "gdl/keywords.hpp"
#include "gdl/remove_or.hpp"
#include "import/sheet.hpp"

namespace gdlz::import {
namespace {

namespace keyword = gdl::keyword;

Span span_of(const gdl::Program& program, const gdl::Rule& rule) {
  return program.origins[rule.origin].span;
}

void refuse_hidden_information(const gdl::Program& program) {
  for (const gdl::Rule& rule : program.rules) {
    if (program.terms.functor(rule.head) != keyword::sees) continue;
    if (program.terms.arity(rule.head) != 2) continue;
    throw refusal(program.source, span_of(program, rule), "'sees' is GDL-II",
                  "in GDLZ every agent sees the whole state");
  }
  for (const gdl::Rule& rule : program.rules) {
    const auto args = program.terms.arguments(rule.head);
    if (program.terms.functor(rule.head) != keyword::role || args.size() != 1) continue;
    if (args[0] != keyword::random) continue;
    throw refusal(program.source, span_of(program, rule), "the role 'random' is GDL-II",
                  "GDLZ has no chance moves; rename the role if it is an ordinary player");
  }
}

void drop_unneeded_rules(gdl::Program& program) {
  const gdl::Dependencies dependencies(program);
  std::vector<bool> needed(dependencies.relations().size());
  for (std::size_t i = dependencies.components().size(); i-- > 0;) {
    const auto& component = dependencies.components()[i];
    const bool wanted = std::ranges::any_of(component, [&](gdl::RelationId id) {
      const gdl::TermId name = dependencies[id].name;
      return needed[id] ||
             (gdl::is_keyword(name) && name != keyword::base && name != keyword::input);
    });
    if (!wanted) continue;
    for (const gdl::RelationId id : component) {
      needed[id] = true;
      for (const gdl::Use& use : dependencies[id].uses) needed[use.relation] = true;
    }
  }
  std::erase_if(program.rules, [&](const gdl::Rule& rule) {
    return !needed[dependencies.of(program.terms, rule.head)];
  });
}

// (or (distinct a b) (distinct c d)) says that two tuples differ, and so needs no second rule.
void merge_distincts(gdl::Terms& terms, gdl::Literal& literal) {
  if (terms.functor(literal.atom) != keyword::or_ || terms.arity(literal.atom) == 0) return;
  std::vector<gdl::TermId> left;
  std::vector<gdl::TermId> right;
  for (const gdl::TermId part : terms.arguments(literal.atom)) {
    if (terms.functor(part) != keyword::distinct || terms.arity(part) != 2) return;
    left.push_back(terms.arguments(part)[0]);
    right.push_back(terms.arguments(part)[1]);
  }
  const gdl::TermId tuple = terms.constant("tuple");
  literal.atom = terms.compound(keyword::distinct,
                                {terms.compound(tuple, left), terms.compound(tuple, right)});
}

// Why GDL forbids a rule for `head` to read `read`, or "".
std::string forbidden_reading(const gdl::Terms& terms, gdl::TermId head,
                              const gdl::Relation& read) {
  if (read.name == keyword::next || read.name == keyword::init) {
    return fmt::format("a rule reads '{}'", terms.name(read.name));
  }
  const bool fixed = head == keyword::role || head == keyword::init;
  const bool before_move =
      head == keyword::legal || head == keyword::goal || head == keyword::terminal;
  if (read.reads_does && (fixed || before_move)) {
    return fmt::format("'{}' depends on 'does'", terms.name(head));
  }
  return read.reads_true && fixed ? fmt::format("'{}' depends on 'true'", terms.name(head)) : "";
}

void check_keywords(const gdl::Program& program, const Limits& limits) {
  const gdl::Terms& terms = program.terms;
  const gdl::Dependencies dependencies(program);
  for (const gdl::Rule& rule : program.rules) {
    const auto refuse_if_any = [&](const std::string& reason) {
      if (reason.empty()) return;
      throw refusal(program.source, span_of(program, rule), reason, "GDL does not allow this");
    };
    const auto check_arity = [&](gdl::TermId sentence) {
      const gdl::TermId name = terms.functor(sentence);
      const auto arity = gdl::keyword_arity(name);
      if (!arity || *arity == terms.arity(sentence)) return;
      if (name == keyword::base || name == keyword::input) return;
      refuse_if_any(fmt::format("'{}' has the wrong number of arguments", terms.name(name)));
    };
    if (rule.body.size() > limits.max_nesting) {
      throw limit_error(program.source, span_of(program, rule), "the length of this rule",
                        limits.max_nesting, "--max-nesting");
    }
    const gdl::TermId head = terms.functor(rule.head);
    if (head == keyword::true_ || head == keyword::does || head == keyword::distinct) {
      refuse_if_any(fmt::format("a rule defines '{}'", terms.name(head)));
    }
    check_arity(rule.head);
    for (const gdl::Literal& literal : rule.body) {
      check_arity(literal.atom);
      if (terms.functor(literal.atom) == keyword::distinct) continue;
      refuse_if_any(
          forbidden_reading(terms, head, dependencies[dependencies.of(terms, literal.atom)]));
    }
  }
}

}  // namespace

void screen(gdl::Program& program, const Limits& limits) {
  refuse_hidden_information(program);
  drop_unneeded_rules(program);
  for (gdl::Rule& rule : program.rules) {
    for (gdl::Literal& literal : rule.body) merge_distincts(program.terms, literal);
  }
  gdl::remove_or(program, limits);
  check_keywords(program, limits);
}

}  // namespace gdlz::import
