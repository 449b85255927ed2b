#include <fmt/format.h>

#include <set>

#include "gdl/dependencies.hpp"
#include "gdl/keywords.hpp"
#include "gdl/remove_or.hpp"
#include "import/flat_program.hpp"
#include "import/passes.hpp"
#include "import/shapes.hpp"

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
  const std::vector<bool> needed = dependencies.needed([](gdl::TermId name) {
    return gdl::is_keyword(name) && name != keyword::base && name != keyword::input;
  });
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

// Each variable, and each argument of a fluent or a move, would become a binder.
void check_size(const gdl::Program& program, const gdl::Rule& rule, const Limits& limits) {
  const auto require_few = [&](std::size_t count, std::string_view what) {
    if (count <= limits.max_nesting) return;
    throw limit_error(program.source, span_of(program, rule), what, limits.max_nesting,
                      "--max-nesting");
  };
  require_few(rule.body.size(), "the length of this rule");
  const gdl::Terms& terms = program.terms;
  std::set<gdl::TermId> variables;
  for (const gdl::Literal& literal : rule.body) {
    terms.for_each_variable(literal.atom, [&](gdl::TermId each) { variables.insert(each); });
  }
  require_few(variables.size(), "the number of variables in this rule");
  const gdl::TermId name = terms.functor(rule.head);
  if (name != keyword::init && name != keyword::next && name != keyword::legal) return;
  require_few(leaves_of(terms, terms.arguments(rule.head).back()).size(),
              "the number of arguments in this head");
}

void check_readings(const gdl::Program& program) {
  const gdl::Terms& terms = program.terms;
  const gdl::Dependencies dependencies(program);
  for (const gdl::Rule& rule : program.rules) {
    for (const gdl::Literal& literal : rule.body) {
      if (terms.functor(literal.atom) == keyword::distinct) continue;
      const std::string reason = forbidden_reading(
          terms, terms.functor(rule.head), dependencies[dependencies.of(terms, literal.atom)]);
      if (reason.empty()) continue;
      throw refusal(program.source, span_of(program, rule), reason, "GDL does not allow this");
    }
  }
}

}  // namespace

void normalise(gdl::Program& program, const Limits& limits) {
  refuse_hidden_information(program);
  drop_unneeded_rules(program);
  for (gdl::Rule& rule : program.rules) {
    for (gdl::Literal& literal : rule.body) merge_distincts(program.terms, literal);
  }
  gdl::remove_or(program, limits);
  for (const gdl::Rule& rule : program.rules) check_size(program, rule, limits);
  check_readings(program);
}

}  // namespace gdlz::import
