#include <fmt/format.h>

#include <set>

#include "gdl/clean_up.hpp"
#include "gdl/keywords.hpp"
#include "gdl/remove_or.hpp"
#include "import/passes.hpp"
#include "import/shapes.hpp"

namespace gdlz::import {
namespace {

namespace keyword = gdl::keyword;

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

void refuse_reading_of_heads(const gdl::Program& program, const gdl::Rule& rule) {
  for (const gdl::Literal& literal : rule.body) {
    const gdl::TermId name = program.terms.functor(literal.atom);
    if (name != keyword::next && name != keyword::init) continue;
    throw refusal(program.source, program.origins[rule.origin].span,
                  fmt::format("a rule reads '{}'", program.terms.name(name)),
                  "GDL does not allow this");
  }
}

// Each variable, and each argument of a fluent or a move, would become a binder.
void check_size(const gdl::Program& program, const gdl::Rule& rule, const Limits& limits) {
  const auto require_few = [&](std::size_t count, std::string_view what) {
    if (count <= limits.max_nesting) return;
    throw limit_error(program.source, program.origins[rule.origin].span, what, limits.max_nesting,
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

}  // namespace

void normalise(gdl::Program& program, const Limits& limits) {
  gdl::drop_unneeded(program, gdl::is_game_relation);
  for (gdl::Rule& rule : program.rules) {
    for (gdl::Literal& literal : rule.body) merge_distincts(program.terms, literal);
  }
  gdl::remove_or(program, limits);
  for (const gdl::Rule& rule : program.rules) {
    refuse_reading_of_heads(program, rule);
    check_size(program, rule, limits);
  }
}

}  // namespace gdlz::import
