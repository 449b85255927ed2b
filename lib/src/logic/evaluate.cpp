#include "logic/evaluate.hpp"

#include <algorithm>

#include "game/arithmetic.hpp"
#include "logic/walk.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::logic {
namespace {

using game::Op;

std::optional<Value> result_of(const Pool& pool, Op op, std::span<const Id> operands) {
  const auto result = game::calculate(op, operands.size(),
                                      [&](std::size_t i) { return pool[operands[i]].payload; });
  if (!result) return std::nullopt;
  if (!game::is_integer(*result)) {
    throw Error(Error::Kind::limit, "a term of the translation passes the limit of 64 bits");
  }
  return static_cast<Value>(*result);
}

}  // namespace

Id compute(Pool& pool, const Node& operation, std::span<const Id> operands) {
  if (std::ranges::any_of(operands, [&](Id id) { return pool[id].kind != Kind::value; })) {
    return pool.value(std::nullopt);
  }
  const Value first = pool[operands[0]].payload;
  if (operation.kind == Kind::list_item) {
    return pool.value(item_of(pool.game().lists[operation.payload], first));
  }
  const auto op = static_cast<Op>(operation.payload);
  return pool.value(op == Op::opponent ? opponent_of(pool.game(), first)
                                       : result_of(pool, op, operands));
}

Id value_of(Pool& pool, Id term, Memo& done) {
  const Node node = pool[term];
  if (node.arity == 0 || node.traits.stateful || node.traits.open) return term;
  if (const auto known = done.find(term)) return *known;
  const Parts operands = map_parts(node, [&](Id part) { return value_of(pool, part, done); });
  return done.keep(term, compute(pool, node, span_of(operands)));
}

std::optional<std::vector<Value>> values_in(const Pool& pool, std::span<const Id> terms) {
  std::vector<Value> values;
  values.reserve(terms.size());
  for (const Id term : terms) {
    if (pool[term].kind != Kind::value) return std::nullopt;
    values.push_back(pool[term].payload);
  }
  return values;
}

}  // namespace gdlz::logic
