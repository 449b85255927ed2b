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

Id fold_parts(Pool& pool, Id id) {
  const Node node = pool[id];
  const Parts parts = map_parts(node, [&](Id part) {
    if (!is_arithmetic(pool[part])) return part;
    const auto known = pool.scratch().find(part);
    return known ? *known : pool.scratch().keep(part, fold_parts(pool, part));
  });
  return fold_node(pool, node, span_of(parts));
}

// As remove_var and tr_z_f together. A comparison of values stands for its smaller, bigger or
// equal.
Subformulas::Literal add_cases(Subformulas& sub, Pool& pool, Id atom, std::span<const Id> variables,
                               Interval interval, Memo& done) {
  if (variables.empty()) {
    const Node node = pool[atom];
    return sub.add(node.kind == Kind::values_are ? gdl_atom(pool, node, node.parts()) : atom);
  }
  if (const auto known = done.find(atom)) return *known;
  Subformulas::Literal chain = 0;
  for (std::uint64_t index = 0; index < interval.size(); ++index) {
    const Value value = interval.at(index);
    const auto has_value = sub.add(pool.make(Kind::has_value, {variables[0], pool.value(value)}));
    const Id rest = residual(pool, atom, variables[0], value);
    const auto link = sub.conjunction(
        add_cases(sub, pool, rest, variables.subspan(1), interval, done), has_value);
    chain = index == 0 ? link : spell_out(sub, Kind::disjunction, chain, link);
  }
  return done.keep(atom, chain);
}

}  // namespace

Id residual(Pool& pool, Id atom) {
  pool.scratch().clear();
  return fold_parts(pool, atom);
}

Id residual(Pool& pool, Id atom, Id variable, Value value) {
  return substitute(
      pool, atom, variable, pool.value(value),
      [&](Id old, std::span<const Id> parts) { return fold_node(pool, pool[old], parts); });
}

Subformulas::Literal add_translation(Subformulas& sub, Pool& pool, Id formula, Interval interval,
                                     Memo& done) {
  return sub.add(formula, done, [&](Id atom) {
    const Id folded = residual(pool, atom);
    const Ids variables = leaves_of(pool, folded, Kind::variable);
    if (variables.size() > deepest_rewriting) throw OutOfWork{};
    return add_cases(sub, pool, folded, variables, interval, done);
  });
}

}  // namespace gdlz::logic
