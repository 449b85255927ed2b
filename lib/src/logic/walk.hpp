#pragma once

#include <boost/container/small_vector.hpp>

#include "logic/pool.hpp"

// The walks that the passes share. Each visits a shared node once.
namespace gdlz::logic {

using Parts = boost::container::small_vector<Id, 8>;

inline std::span<const Id> span_of(const Parts& parts) { return {parts.data(), parts.size()}; }

template <class Change>
Parts map_parts(const Node& node, const Change& change) {
  Parts parts;
  parts.reserve(node.arity);
  for (const Id part : node.parts()) parts.push_back(change(part));
  return parts;
}

// The formula with `change(atom)` in place of each atom.
template <class Change>
Id map_atoms(Pool& pool, Id formula, Memo& done, const Change& change) {
  if (const auto known = done.find(formula)) return *known;
  const Node node = pool[formula];
  if (!node.is_connective()) return done.keep(formula, change(formula));
  const Parts parts = map_parts(node, [&](Id part) { return map_atoms(pool, part, done, change); });
  return done.keep(formula, pool.make(node.kind, node.payload, span_of(parts)));
}

// The atom with `to` in place of every occurrence of `from`, a term that reads the state.
// `remake(old, parts)` makes each node around and beside them anew.
template <class Remake>
Id substitute(Pool& pool, Id atom, Id from, Id to, const Remake& remake) {
  Memo& done = pool.scratch();
  done.clear();
  const auto change = [&](const auto& self, Id id) -> Parts {
    return map_parts(pool[id], [&](Id part) {
      if (part == from) return to;
      if (!pool[part].traits.stateful) return part;
      if (const auto known = done.find(part)) return *known;
      return done.keep(part, remake(part, span_of(self(self, part))));
    });
  };
  return remake(atom, span_of(change(change, atom)));
}

// The distinct terms of one kind in an atom whose own parts are fixed, from left to right.
Ids leaves_of(Pool& pool, Id atom, Kind kind);

// Whether an argument of the node reads the state, and the first that does.
std::optional<std::size_t> first_stateful_part(const Pool& pool, const Node& node);

}  // namespace gdlz::logic
