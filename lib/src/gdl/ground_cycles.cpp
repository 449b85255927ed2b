#include "gdl/ground_cycles.hpp"

#include <algorithm>

#include "gdl/clean_up.hpp"
#include "gdl/graph.hpp"
#include "gdl/machine.hpp"
#include "gdl/write.hpp"

namespace gdlz::gdl {
namespace {

bool recurses_through_state(const Relation& relation) {
  return relation.recursive && !relation.is_static();
}

// The program in which all that can hold in some state does, and `(edge HEAD CALL)` holds for each
// recursive call of a ground rule.
Program relaxed(const Program& program, const Dependencies& dependencies, TermId& edge) {
  Program result{.terms = program.terms};
  Terms& terms = result.terms;
  edge = terms.fresh_constant("edge;");
  for_each_rule(program, [&](const Rule& rule) {
    Rule copy{rule.head};
    for (Literal literal : rule.body) {
      const TermId name = terms.functor(literal.atom);
      if (literal.negated && name != keyword::distinct &&
          !dependencies[dependencies.of(terms, literal.atom)].is_static()) {
        continue;
      }
      if (is_given(name)) {
        const TermId list = name == keyword::true_ ? keyword::base : keyword::input;
        literal.atom = terms.compound(list, terms.arguments(literal.atom));
      }
      copy.body.push_back(literal);
    }
    result.rules.push_back(copy);
    if (!recurses_through_state(dependencies[dependencies.of(terms, rule.head)])) return;
    const auto is_recursive = [&](Literal literal) {
      return dependencies.is_recursive_call(terms, rule.head, literal);
    };
    // A Prolog player makes a call whether or not it can succeed, so calls stay only to bind.
    std::vector<TermId> bound;
    for (const Literal& literal : copy.body) {
      if (binds(terms, literal) && !is_recursive(literal))
        terms.collect_variables(literal.atom, bound);
    }
    std::erase_if(copy.body, [&](Literal literal) {
      std::vector<TermId> all = bound;
      terms.collect_variables(literal.atom, all);
      return all.size() == bound.size() && is_recursive(literal);
    });
    for (const Literal& literal : rule.body) {
      if (!is_recursive(literal)) continue;
      copy.head = terms.compound(edge, {rule.head, literal.atom, terms.integer(rule.origin)});
      result.rules.push_back(copy);
    }
  });
  const auto infer = [&](TermId list, TermId from, std::initializer_list<TermId> arguments) {
    if (dependencies.find(list, arguments.size())) return;
    result.rules.push_back(
        {terms.compound(list, arguments), 0, {{terms.compound(from, arguments)}}});
  };
  const TermId first = terms.variable("a");
  infer(keyword::base, keyword::init, {first});
  infer(keyword::base, keyword::next, {first});
  infer(keyword::input, keyword::legal, {first, terms.variable("b")});
  return result;
}

}  // namespace

std::optional<GroundCycle> find_ground_cycle(const Program& program,
                                             const Dependencies& dependencies,
                                             const Limits& limits) {
  if (std::ranges::none_of(dependencies.relations(), recurses_through_state)) return std::nullopt;
  TermId edge = 0;
  Program probe = relaxed(program, dependencies, edge);
  simplify(probe, [&](TermId name) { return name == edge; });
  Machine machine(std::move(probe), limits);
  const std::vector<std::vector<TermId>> rows = machine.rows(edge, 3);
  const Terms& terms = machine.terms();
  std::vector<Edge> edges;
  edges.reserve(rows.size());
  for (const auto& row : rows) edges.emplace_back(row[0], row[1]);
  const std::vector<std::uint32_t> components = component_numbers(terms.size(), edges);
  for (const auto& row : rows) {
    if (components[row[0]] != components[row[1]]) continue;
    return GroundCycle{static_cast<std::uint32_t>(terms.integer_value(row[2]).value()),
                       term_text(terms, row[0], program.syntax)};
  }
  return std::nullopt;
}

}  // namespace gdlz::gdl
