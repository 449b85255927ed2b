#include "gdl/safety.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gdl/dependencies.hpp"
#include "gdl/derivability.hpp"
#include "gdl/domains.hpp"
#include "gdl/write.hpp"

namespace gdlz::gdl {
namespace {

bool has_part(const Terms& terms, TermId term, TermId part) {
  return term == part || std::ranges::any_of(terms.arguments(term), [&](TermId argument) {
           return has_part(terms, argument, part);
         });
}

std::string binding_hint(const Program& program, const Rule& rule, TermId variable) {
  const Terms& terms = program.terms;
  const std::string text = term_text(terms, variable, program.syntax);
  const auto twin = terms.find_constant(terms.name(variable));
  const auto has_twin = [&](Literal literal) { return has_part(terms, literal.atom, *twin); };
  if (twin && std::ranges::any_of(rule.body, has_twin)) {
    return fmt::format("the body has the constant `{}`: did you mean `{}`?", terms.name(*twin),
                       text);
  }
  const auto takes_as_role = [&](Literal literal) {
    const TermId name = terms.functor(literal.atom);
    return (holds_move(name) || name == keyword::goal || name == keyword::sees) &&
           terms.arity(literal.atom) == 2 && terms.arguments(literal.atom)[0] == variable;
  };
  if (takes_as_role({rule.head}) || std::ranges::any_of(rule.body, takes_as_role)) {
    return program.syntax == Syntax::kif
               ? fmt::format("if it stands for any role, add (role {}) to the body", text)
               : fmt::format("if it stands for any role, add role({}) to the body", text);
  }
  return "a variable must stand in a literal that is neither `not` nor `distinct`";
}

// For each rule, its first variable that nothing binds, or no_id.
std::vector<TermId> unbound_variables(const Program& program) {
  const Terms& terms = program.terms;
  std::vector<TermId> unbound;
  std::vector<const Rule*> bound_in(terms.size());
  for (const Rule& rule : program.rules) {
    for (const Literal& literal : rule.body) {
      if (!binds(terms, literal)) continue;
      terms.for_each_variable(literal.atom, [&](TermId variable) { bound_in[variable] = &rule; });
    }
    TermId& first = unbound.emplace_back(no_id);
    const auto note = [&](TermId variable) {
      if (bound_in[variable] != &rule && first == no_id) first = variable;
    };
    terms.for_each_variable(rule.head, note);
    for (const Literal& literal : rule.body) terms.for_each_variable(literal.atom, note);
  }
  return unbound;
}

}  // namespace

std::vector<UnsafeRule> remove_unsafe_rules(Program& program) {
  const std::vector<TermId> unbound = unbound_variables(program);
  if (std::ranges::all_of(unbound, [](TermId variable) { return variable == no_id; })) return {};
  const Derivability derivability(program);
  const Domains domains(program);
  const Dependencies dependencies(program);
  const std::vector<bool> needed = dependencies.needed(is_game_relation);
  std::vector<UnsafeRule> unsafe;
  std::size_t index = 0;
  filter_rules(program, [&](const Rule& rule) {
    const TermId variable = unbound[index++];
    if (variable == no_id) return true;
    const bool is_dead = std::ranges::any_of(rule.body, [&](Literal literal) {
      return derivability.truth(literal) == false ||
             (binds(program.terms, literal) && domains.find_stranger(literal.atom));
    });
    const std::string_view excuse = is_dead ? ", but the rule can never fire, so it is left out"
                                    : needed[dependencies.of(program.terms, rule.head)]
                                        ? ""
                                        : ", but no play needs the rule, so it is left out";
    unsafe.push_back({rule.origin,
                      {excuse.empty() ? Severity::error : Severity::warning, program.source,
                       program.origins[rule.origin].span,
                       fmt::format("this rule is unsafe: nothing binds `{}`{}",
                                   term_text(program.terms, variable, program.syntax), excuse),
                       binding_hint(program, rule, variable)}});
    return false;
  });
  return unsafe;
}

}  // namespace gdlz::gdl
