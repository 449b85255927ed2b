#include "logic/translate.hpp"

#include "logic/evaluate.hpp"
#include "logic/remove_var.hpp"
#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

Id all_have_values(Pool& pool, std::span<const Id> values) {
  const auto& fluents = pool.game().fluents;
  Ids links;
  for (std::size_t id = 0; id < fluents.size(); ++id) {
    if (fluents[id].type != game::Type::integer) continue;
    const game::Set& instances = fluents[id].instances;
    for (std::uint64_t row = 0; row < instances.size(); ++row) {
      Parts indices;
      for (const Value index : instances.row(row)) indices.push_back(pool.value(index));
      const Id variable = pool.make(Kind::variable, static_cast<Value>(id), span_of(indices));
      links.push_back(pool.make(Kind::has_value, {variable, values[links.size()]}));
    }
  }
  return pool.chain(Kind::conjunction, links);
}

}  // namespace

Id gdl_atom(Pool& pool, const Node& atom, std::span<const Id> values) {
  switch (atom.kind) {
    case Kind::values_are:
      return all_have_values(pool, values);
    case Kind::less:
      return pool.make(Kind::smaller, 0, values);
    case Kind::greater:
      return pool.make(Kind::bigger, 0, values);
    case Kind::equal:
      return pool.make(Kind::same, 0, values);
    default:
      return pool.make(atom.kind, atom.payload, values);
  }
}

Id tr_z_f(Pool& pool, Id formula, Memo& done) {
  return map_atoms(pool, formula, done, [&](Id atom) {
    const Node node = pool[atom];
    if (node.kind == Kind::has_value) return atom;
    const Parts values = map_parts(node, [&](Id term) { return value_of(pool, term, done); });
    return gdl_atom(pool, node, span_of(values));
  });
}

Id tr_phi_f(Pool& pool, Id formula, const Interval& interval, Translated& done) {
  return tr_z_f(pool, remove_var(pool, formula, interval, done.removed), done.evaluated);
}

Ids tr_phi_f(Pool& pool, Ids formulas, const Interval& interval, Translated& done) {
  pool.work().for_each(formulas.size(), [&](std::size_t i) {
    formulas[i] = tr_phi_f(pool, formulas[i], interval, done);
  });
  return formulas;
}

}  // namespace gdlz::logic
