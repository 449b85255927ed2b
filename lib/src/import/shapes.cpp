#include "import/shapes.hpp"

#include <algorithm>

#include "import/flat_program.hpp"

namespace gdlz::import {
namespace {

gdl::TermId relation_name(gdl::TermId name) {
  if (name == gdl::keyword::init || name == gdl::keyword::next) return gdl::keyword::true_;
  return name == gdl::keyword::does ? gdl::keyword::legal : name;
}

std::size_t node_count(const gdl::Terms& terms, gdl::TermId term) {
  std::size_t count = 1;
  for (const gdl::TermId argument : terms.arguments(term)) count += node_count(terms, argument);
  return count;
}

gdl::TermId with_argument_shapes(gdl::Terms& terms, gdl::TermId functor, gdl::TermId term,
                                 const Shapes::Binding& binding) {
  std::vector<gdl::TermId> parts(terms.arguments(term).begin(), terms.arguments(term).end());
  for (gdl::TermId& part : parts) part = term_shape(terms, part, binding);
  return terms.compound(functor, parts);
}

void append_leaves(const gdl::Terms& terms, gdl::TermId term, std::vector<gdl::TermId>& leaves) {
  for (const gdl::TermId argument : terms.arguments(term)) {
    if (!terms.is_compound(argument)) leaves.push_back(argument);
    append_leaves(terms, argument, leaves);
  }
}

}  // namespace

gdl::TermId term_shape(gdl::Terms& terms, gdl::TermId term, const Shapes::Binding& binding) {
  if (terms.is_compound(term)) {
    return with_argument_shapes(terms, terms.functor(term), term, binding);
  }
  const auto bound = binding.find(term);
  return bound == binding.end() ? terms.variable("_") : bound->second;
}

gdl::TermId sentence_shape(gdl::Terms& terms, gdl::TermId sentence,
                           const Shapes::Binding& binding) {
  return with_argument_shapes(terms, relation_name(terms.functor(sentence)), sentence, binding);
}

std::vector<gdl::TermId> leaves_of(const gdl::Terms& terms, gdl::TermId term) {
  std::vector<gdl::TermId> leaves;
  append_leaves(terms, term, leaves);
  return leaves;
}

Shapes::Shapes(const gdl::Program& program, gdl::Terms& terms, const Limits& limits)
    : program_(program), terms_(terms), limits_(limits) {
  std::map<Key, std::vector<std::size_t>> readers;
  std::set<std::size_t> open;
  for (std::size_t i = 0; i < program.rules.size(); ++i) {
    const gdl::Rule& rule = program.rules[i];
    largest_allowed_ =
        std::max(largest_allowed_, 4 * node_count(terms, rule.head) + Thresholds::spare_nodes);
    for (const gdl::Literal& literal : rule.body) readers[key_of(literal.atom)].push_back(i);
    open.insert(open.end(), i);
  }
  while (!open.empty()) {
    const gdl::Rule& rule = program.rules[open.extract(open.begin()).value()];
    if (!add_heads(rule)) continue;
    const std::vector<std::size_t>& affected = readers[key_of(rule.head)];
    open.insert(affected.begin(), affected.end());
  }
}

void Shapes::for_each_binding(const gdl::Rule& rule,
                              const std::function<void(const Binding&)>& visit) {
  extend(rule, 0, {}, visit);
}

Shapes::Key Shapes::key_of(gdl::TermId sentence) const {
  return {relation_name(terms_.functor(sentence)), terms_.arity(sentence)};
}

// Compares the arguments only.
bool Shapes::fits(gdl::TermId pattern, gdl::TermId shape, Binding& binding) const {
  for (std::size_t i = 0; i < terms_.arity(pattern); ++i) {
    const gdl::TermId part = terms_.arguments(pattern)[i];
    const gdl::TermId wanted = terms_.arguments(shape)[i];
    if (terms_.is_variable(part)) {
      if (binding.try_emplace(part, wanted).first->second != wanted) return false;
    } else if (terms_.arity(part) != terms_.arity(wanted)) {
      return false;
    } else if (terms_.is_compound(part)) {
      if (terms_.functor(part) != terms_.functor(wanted)) return false;
      if (!fits(part, wanted, binding)) return false;
    }
  }
  return true;
}

void Shapes::extend(const gdl::Rule& rule, std::size_t index, const Binding& binding,
                    const std::function<void(const Binding&)>& visit) {
  while (index < rule.body.size() && !binds(terms_, rule.body[index])) ++index;
  if (index == rule.body.size()) return visit(binding);
  const gdl::TermId pattern = rule.body[index].atom;
  for (const gdl::TermId shape : shapes_[key_of(pattern)]) {
    Binding extended = binding;
    if (!fits(pattern, shape, extended)) continue;
    if (++steps_ > limits_.max_instances) {
      throw limit_error(program_.source, program_.origins[rule.origin].span,
                        "the number of ways to nest the terms of the rules", limits_.max_instances,
                        "--max-instances");
    }
    extend(rule, index + 1, extended, visit);
  }
}

bool Shapes::add_heads(const gdl::Rule& rule) {
  std::vector<gdl::TermId> added;
  std::vector<gdl::TermId>& shapes = shapes_[key_of(rule.head)];
  for_each_binding(rule, [&](const Binding& binding) {
    const gdl::TermId shape = sentence_shape(terms_, rule.head, binding);
    if (!known_.insert(shape).second) return;
    added.push_back(shape);
    const bool builds =
        !terms_.is_ground(rule.head) && !std::ranges::all_of(binding, [&](const auto& bound) {
          return terms_.is_variable(bound.second);
        });
    if (!builds) return;
    if (node_count(terms_, shape) > largest_allowed_ ||
        shapes.size() + added.size() > Thresholds::shapes) {
      throw refusal(program_.source, program_.origins[rule.origin].span,
                    "terms may nest without bound",
                    "GDLZ has no nested terms; count with integers instead");
    }
  });
  shapes.insert(shapes.end(), added.begin(), added.end());
  return !added.empty();
}

}  // namespace gdlz::import
