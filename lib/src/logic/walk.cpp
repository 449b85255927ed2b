#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

void collect_leaves(Pool& pool, Id id, Kind kind, Ids& leaves) {
  const Node node = pool[id];
  if (!node.traits.stateful || !pool.scratch().visit(id)) return;
  pool.work().spend(1 + node.arity / 8);
  if (node.kind == kind && !first_stateful_part(pool, node)) leaves.push_back(id);
  for (const Id part : node.parts()) collect_leaves(pool, part, kind, leaves);
}

}  // namespace

Ids leaves_of(Pool& pool, Id atom, Kind kind) {
  Ids leaves;
  pool.scratch().clear();
  collect_leaves(pool, atom, kind, leaves);
  return leaves;
}

std::optional<std::size_t> first_stateful_part(const Pool& pool, const Node& node) {
  for (std::size_t i = 0; i < node.arity; ++i) {
    if (pool[node[i]].traits.stateful) return i;
  }
  return std::nullopt;
}

}  // namespace gdlz::logic
