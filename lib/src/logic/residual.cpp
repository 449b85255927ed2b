#include "logic/residual.hpp"

#include "logic/evaluate.hpp"
#include "logic/translate.hpp"
#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

bool is_arithmetic(const Node& node) {
  return node.kind == Kind::operation || node.kind == Kind::list_item;
}

// The node over other parts, which are residuals.
Id fold_node(Pool& pool, const Node& node, std::span<const Id> parts) {
  if (!is_arithmetic(node)) return pool.make(node.kind, node.payload, parts);
  Parts known;
  Parts rest;
  for (const Id part : parts) (pool[part].kind <= Kind::undefined ? known : rest).push_back(part);
  if (rest.empty()) return compute(pool, node, parts);
  if (!node.is(game::Op::add) || known.empty()) return pool.make(node.kind, node.payload, parts);
  rest.push_back(compute(pool, node, span_of(known)));
  return pool.make(node.kind, node.payload, span_of(rest));
}

}  // namespace

Id residual(Pool& pool, Id atom, Memo& terms) {
  const Node node = pool[atom];
  const Parts parts = map_parts(node, [&](Id part) {
    if (!is_arithmetic(pool[part])) return part;
    const auto known = terms.find(part);
    return known ? *known : terms.keep(part, residual(pool, part, terms));
  });
  return fold_node(pool, node, span_of(parts));
}

Id residual(Pool& pool, Id atom, Id variable, Value value) {
  return substitute(
      pool, atom, variable, pool.value(value),
      [&](Id old, std::span<const Id> parts) { return fold_node(pool, pool[old], parts); });
}

Subformulas::Literal TranslationAdder::add(Id core_formula) {
  return sub_.add(core_formula, done_, [&](Id atom) {
    const Id folded = residual(pool_, atom, done_);
    if (const auto known = done_.find(folded)) return *known;
    const Ids variables = leaves_of(pool_, folded, Kind::variable);
    if (variables.size() > deepest_rewriting) throw OutOfWork{};
    return add_cases(folded, variables);
  });
}

// A comparison of values stands for its smaller, bigger or equal.
Subformulas::Literal TranslationAdder::add_cases(Id atom, std::span<const Id> variables) {
  if (variables.empty()) {
    const Node node = pool_[atom];
    return sub_.add(node.kind == Kind::values_are ? gdl_atom(pool_, node, node.parts()) : atom);
  }
  if (const auto known = done_.find(atom)) return *known;
  const std::vector<Subformulas::Literal>& has_value = add_values(variables[0]);
  Subformulas::Literal chain = 0;
  for (std::uint64_t index = 0; index < interval_.size(); ++index) {
    const Id rest = residual(pool_, atom, variables[0], interval_.at(index));
    const auto link = sub_.conjunction(add_cases(rest, variables.subspan(1)), has_value[index]);
    chain = index == 0 ? link : spell_out(sub_, Kind::disjunction, chain, link);
  }
  return done_.keep(atom, chain);
}

const std::vector<Subformulas::Literal>& TranslationAdder::add_values(Id variable) {
  std::vector<Subformulas::Literal>& literals = values_[variable];
  while (literals.size() < interval_.size()) {
    const Id value = pool_.value(interval_.at(literals.size()));
    literals.push_back(sub_.add(pool_.make(Kind::has_value, {variable, value})));
  }
  return literals;
}

}  // namespace gdlz::logic
