#include "logic/arithmetic.hpp"

#include <algorithm>

#include "logic/walk.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::logic {
namespace {

using game::Op;

std::optional<Value> opponent_of(const game::Game& game, Value agent) {
  if (game.agents.size() != 2) return std::nullopt;
  if (agent == game.agents[0]) return game.agents[1];
  return agent == game.agents[1] ? std::optional(game.agents[0]) : std::nullopt;
}

std::optional<Value> item_of(const game::List& list, Value index) {
  if (index < 1 || index > std::ssize(list.items)) return std::nullopt;
  return list.items[index - 1];
}

std::optional<Value> calculate(const Pool& pool, Op op, std::span<const Id> operands) {
  __extension__ __int128 result = pool[operands[0]].payload;
  if (op == Op::negate || (op == Op::abs && result < 0)) result = -result;
  for (const Id operand : operands.subspan(1)) {
    const auto left = static_cast<Value>(result);
    const Value right = pool[operand].payload;
    if (op == Op::add) {
      result += right;
    } else if (op == Op::multiply) {
      result *= right;
    } else if (op == Op::min || op == Op::max) {
      result = op == Op::min ? std::min(left, right) : std::max(left, right);
    } else if (right == 0) {
      return std::nullopt;
    } else {
      result = op == Op::divide ? game::floor_divide(left, right) : game::floor_modulo(left, right);
    }
  }
  if (result < game::min_integer || result > game::max_integer) {
    throw Error(Error::Kind::limit, "a term of the translation passes the limit of 64 bits");
  }
  return static_cast<Value>(result);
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
                                       : calculate(pool, op, operands));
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
