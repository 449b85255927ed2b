#pragma once

#include "logic/pool.hpp"

namespace gdlz::logic {

// The formula in ¬, binary ∧ and ○ alone, built node by node. The library only counts these.
inline Id spelt_out(Pool& pool, Id formula, Memo& done) {
  const Node node = pool[formula];
  if (!node.is_connective()) return formula;
  if (const auto known = done.find(formula)) return *known;
  const auto denied = [&](Id part) { return pool.make(Kind::negation, {part}); };
  const auto both = [&](Id left, Id right) { return pool.make(Kind::conjunction, {left, right}); };
  Id left = spelt_out(pool, node[0], done);
  if (node.arity == 1) left = pool.make(node.kind, {left});
  for (const Id part : node.parts().subspan(1)) {
    const Id right = spelt_out(pool, part, done);
    if (node.kind == Kind::conjunction) {
      left = both(left, right);
    } else if (node.kind == Kind::disjunction) {
      left = denied(both(denied(left), denied(right)));
    } else if (node.kind == Kind::implication) {
      left = denied(both(left, denied(right)));
    } else {
      left = both(denied(both(left, denied(right))), denied(both(right, denied(left))));
    }
  }
  return done.keep(formula, left);
}

}  // namespace gdlz::logic
