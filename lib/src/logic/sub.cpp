#include "logic/sub.hpp"

#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

Id implies(Pool& pool, Id premise, Id conclusion) {
  const Id denied = pool.make(Kind::negation, {conclusion});
  return pool.make(Kind::negation, {pool.make(Kind::conjunction, {premise, denied})});
}

Id spell_out_pair(Pool& pool, Kind kind, Id left, Id right) {
  switch (kind) {
    case Kind::conjunction:
      return pool.make(Kind::conjunction, {left, right});
    case Kind::disjunction:
      return implies(pool, pool.make(Kind::negation, {left}), right);
    case Kind::implication:
      return implies(pool, left, right);
    default:
      return pool.make(Kind::conjunction, {implies(pool, left, right), implies(pool, right, left)});
  }
}

}  // namespace

Id spell_out(Pool& pool, Id formula, Memo& done) {
  const Node node = pool[formula];
  if (!node.is_connective()) return formula;
  if (const auto known = done.find(formula)) return *known;
  Id result = spell_out(pool, node[0], done);
  if (node.arity == 1) result = pool.make(node.kind, {result});
  for (const Id part : node.parts().subspan(1)) {
    result = spell_out_pair(pool, node.kind, result, spell_out(pool, part, done));
  }
  return done.keep(formula, result);
}

void Sub::add(const Pool& pool, Id formula) {
  stack_.assign(1, formula);
  while (!stack_.empty()) {
    const Id id = stack_.back();
    stack_.pop_back();
    if (!seen_.visit(id)) continue;
    ++size_;
    const Node node = pool[id];
    if (node.is_connective()) stack_.insert(stack_.end(), node.first, node.first + node.arity);
  }
}

void Sub::clear() {
  seen_.clear();
  size_ = 0;
}

}  // namespace gdlz::logic
