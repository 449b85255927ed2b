// The encoder's part for terms, atoms and connectives.

#include <algorithm>

#include "prove/encode/encoder.hpp"
#include "source/internal_error.hpp"

namespace gdlz::prove {

using game::Op;

Encoder::Encoder(const game::Game& game, Terms& terms)
    : game_(game),
      terms_(terms),
      shapes_(game),
      agents_(game::Set::of(1, game.agents)),
      movers_(game::Set::of(1, game.movers)) {}

Encoder& Encoder::at(std::size_t stage) {
  stage_ = stage;
  return *this;
}

Term Encoder::formula(const game::Expr& expr) {
  terms_.spend(1);
  switch (expr.op) {
    case Op::negation:
      return !formula(*expr.args[0]);
    case Op::conjunction:
    case Op::disjunction:
    case Op::implication:
      return connective(expr);
    case Op::equivalence: {
      const Term left = formula(*expr.args[0]);
      return terms_.same(left, formula(*expr.args[1]));
    }
    case Op::forall:
    case Op::exists:
      return quantified(expr).value;
    case Op::next: {
      const std::size_t stage = stage_;
      const Term then = at(stage + 1).formula(*expr.args[0]);
      return terms_.any({then, at(stage).terminal()});
    }
    default:
      break;
  }
  const auto is_primed = [&](const game::ExprPtr& arg) { return shapes_.has_prime(*arg); };
  if (!expr.primed && std::ranges::none_of(expr.args, is_primed)) return atom(expr);
  return terms_.any({terminal(), atom(expr)});
}

Term Encoder::connective(const game::Expr& expr) {
  // `a | b` is `!(!a & !b)`, and `a -> b` is `!(a & !b)`.
  std::vector<Term> parts;
  for (const game::ExprPtr& arg : expr.args) {
    const bool is_positive =
        expr.op == Op::conjunction || (expr.op == Op::implication && &arg != &expr.args.back());
    parts.push_back(is_positive ? formula(*arg) : !formula(*arg));
    if (parts.back() == no) break;
  }
  const Term all = terms_.all(std::move(parts));
  return expr.op == Op::conjunction ? all : !all;
}

Term Encoder::atom(const game::Expr& expr) {
  switch (expr.op) {
    case Op::truth:
      return expr.value != 0 ? yes : no;
    case Op::proposition:
      return fluent(expr).value;
    case Op::terminal:
      return terminal();
    case Op::initial: {
      std::vector<Term> parts;
      for (const Term slot : stages_[stage_].slots) {
        const game::Value value = game_.initial[parts.size()];
        parts.push_back(!terms_[slot].is_formula() ? terms_.equal(slot, value)
                        : value != 0               ? slot
                                                   : !slot);
      }
      return terms_.all(std::move(parts));
    }
    case Op::less:
    case Op::less_equal:
    case Op::greater:
    case Op::greater_equal:
      return comparison(expr);
    default:
      break;
  }
  const Tuple args = tuple(expr.args);
  if (args.defined == no) return no;
  const std::vector<Term>& values = args.values;
  const auto where_defined = [&](Term holds) { return terms_.all({args.defined, holds}); };
  switch (expr.op) {
    case Op::call: {
      const Partial result = call(game_.definitions[expr.id], values);
      return terms_.all({args.defined, result.defined, result.value});
    }
    case Op::wins:
      return where_defined(derived(game::Clause::Kind::wins, 0, nullptr, values));
    case Op::legal:
      return where_defined(legal(expr.id, values));
    case Op::does:
      return where_defined(does(expr.id, values));
    case Op::sees:
      return terms_.all(
          {args.defined, !terminal(),
           derived(game::Clause::Kind::sees, expr.id, &game_.percepts[expr.id], values)});
    case Op::values_are:
      return where_defined(state_is(values));
    case Op::member:
      return where_defined(member(values, *expr.set));
    case Op::equal:
      return where_defined(terms_.equal(values[0], values[1]));
    case Op::not_equal:
      return where_defined(!terms_.equal(values[0], values[1]));
    default:
      throw InternalError("the prover met an unknown kind of formula");
  }
}

Term Encoder::comparison(const game::Expr& expr) {
  Partial left = integer(*expr.args[0]);
  Partial right = integer(*expr.args[1]);
  if (expr.op == Op::greater_equal || expr.op == Op::less) std::swap(left, right);
  const Term at_most = terms_.at_most(left.value, right.value);
  const bool is_strict = expr.op == Op::less || expr.op == Op::greater;
  return terms_.all({left.defined, right.defined, is_strict ? !at_most : at_most});
}

Term Encoder::does(std::uint32_t action, const std::vector<Term>& values) {
  std::vector<Term> ways;
  for (const auto [mover, is_mover] : select(movers_, std::span(values).first(1))) {
    const Stage::Move& move = stages_[stage_].moves.at(mover)[action];
    if (move.is_made == no) continue;
    ways.push_back(
        terms_.all({is_mover, move.is_made, equal(move.arguments, std::span(values).subspan(1))}));
  }
  return terms_.all({!terminal(), terms_.any(std::move(ways))});
}

Term Encoder::state_is(std::span<const Term> integers) {
  std::vector<Term> slots;
  for (const game::Fluent& fluent : game_.fluents) {
    for (std::size_t row = 0; fluent.type == game::Type::integer && row < fluent.instances.size();
         ++row)
      slots.push_back(stages_[stage_].slots[fluent.first_slot + row]);
  }
  return equal(slots, integers);
}

Term Encoder::equal(std::span<const Term> left, std::span<const Term> right) {
  std::vector<Term> parts;
  for (std::size_t i = 0; i < left.size(); ++i) parts.push_back(terms_.equal(left[i], right[i]));
  return terms_.all(std::move(parts));
}

Tuple Encoder::tuple(std::span<const game::ExprPtr> exprs) {
  Tuple result;
  std::vector<Term> defined;
  for (const game::ExprPtr& expr : exprs) {
    const Partial part = term(*expr);
    result.values.push_back(part.value);
    defined.push_back(part.defined);
  }
  result.defined = terms_.all(std::move(defined));
  return result;
}

Partial Encoder::term(const game::Expr& expr) {
  if (expr.type == game::Type::formula) return {formula(expr)};
  terms_.spend(1);
  switch (expr.op) {
    case Op::literal:
      return {terms_.number(expr.value)};
    case Op::local:
      return {local(expr.id)};
    case Op::variable:
      return fluent(expr);
    case Op::list_item: {
      const std::vector<game::Value>& items = game_.lists[expr.id].items;
      return look_up(game::Set::range(1, std::ssize(items)), tuple(expr.args),
                     [&](std::uint64_t row) { return terms_.number(items[row]); });
    }
    case Op::opponent:
      return look_up(game_.agents.size() == 2 ? agents_ : game::Set(), tuple(expr.args),
                     [&](std::uint64_t row) { return terms_.number(game_.agents[1 - row]); });
    case Op::sum:
    case Op::count:
      return quantified(expr);
    case Op::call: {
      const Tuple args = tuple(expr.args);
      if (args.defined == no) return {terms_.number(0), no};
      const Partial result = call(game_.definitions[expr.id], args.values);
      return {result.value, terms_.all({args.defined, result.defined})};
    }
    case Op::if_then_else: {
      const Term test = formula(*expr.args[0]);
      if (test == yes || test == no) return term(*expr.args[test == yes ? 1 : 2]);
      const Partial then = term(*expr.args[1]);
      const Partial otherwise = term(*expr.args[2]);
      const Term matters = then.defined == no ? no : otherwise.defined == no ? yes : test;
      return {terms_.choose(matters, then.value, otherwise.value),
              terms_.choose(test, then.defined, otherwise.defined)};
    }
    default:
      return arithmetic(expr);
  }
}

Term Encoder::is_integer(Term value) {
  return terms_.at_most(terms_.number(game::min_integer), value);
}

Partial Encoder::integer(const game::Expr& expr) {
  const Partial result = term(expr);
  if (expr.type != game::Type::symbol) return result;
  return {result.value, terms_.all({result.defined, is_integer(result.value)})};
}

Partial Encoder::arithmetic(const game::Expr& expr) {
  std::vector<Terms::Summand> operands;
  std::vector<Term> defined;
  for (const game::ExprPtr& arg : expr.args) {
    const Partial operand = integer(*arg);
    operands.push_back({expr.op == Op::negate ? -1 : 1, operand.value});
    defined.push_back(operand.defined);
  }
  const bool is_sum = expr.op == Op::add || expr.op == Op::negate;
  Term value = is_sum ? terms_.sum(operands) : operands.at(0).term;
  if (expr.op == Op::abs) operands.push_back({1, terms_.sum({{-1, value}})});
  for (std::size_t i = 1; !is_sum && i < operands.size(); ++i) {
    const Term right = operands[i].term;
    if (expr.op == Op::multiply) {
      value = terms_.times(value, right);
    } else if (expr.op == Op::divide || expr.op == Op::modulo) {
      defined.push_back(!terms_.equal(right, 0));
      value = terms_.divide(expr.op == Op::divide ? Node::Kind::quotient : Node::Kind::remainder,
                            value, right);
    } else if (expr.op == Op::min || expr.op == Op::max || expr.op == Op::abs) {
      const Term is_less = terms_.at_most(value, right);
      value = terms_.choose(expr.op == Op::min ? is_less : !is_less, value, right);
    } else {
      throw InternalError("the prover met an unknown kind of term");
    }
  }
  return {value, terms_.all(std::move(defined))};
}

Partial Encoder::fluent(const game::Expr& expr) {
  const game::Fluent& fluent = game_.fluents[expr.id];
  const Tuple args = tuple(expr.args);
  const std::vector<Term>& slots = stages_.at(stage_ + (expr.primed ? 1 : 0)).slots;
  const auto slot = [&](std::uint64_t row) { return slots[fluent.first_slot + row]; };
  if (!fluent.is_prop()) return look_up(fluent.instances, args, slot);
  std::vector<Term> ways;
  for (const auto [row, is_row] : select(fluent.instances, args.values))
    ways.push_back(terms_.all({is_row, slot(row)}));
  return {terms_.all({args.defined, terms_.any(std::move(ways))})};
}

Partial Encoder::look_up(const game::Set& keys, const Tuple& key,
                         const std::function<Term(std::uint64_t)>& item) {
  std::optional<Term> value;
  for (const auto [row, is_row] : select(keys, key.values))
    value = value ? terms_.choose(is_row, item(row), *value) : item(row);
  if (!value) return {terms_.number(0), no};
  return {*value, terms_.all({key.defined, member(key.values, keys)})};
}

std::vector<Encoder::Row> Encoder::select(const game::Set& set, std::span<const Term> tuple) {
  if (set.empty()) return {};
  std::vector<game::Value> constants;
  for (const Term part : tuple) {
    const std::optional<Wide> value = terms_.constant(part);
    if (value && *value == static_cast<game::Value>(*value))
      constants.push_back(static_cast<game::Value>(*value));
  }
  if (constants.size() == tuple.size()) {
    const std::optional<std::uint64_t> row = set.find(constants);
    return row ? std::vector<Row>{{*row, yes}} : std::vector<Row>{};
  }
  terms_.spend(set.size());
  std::vector<Row> rows;
  std::vector<Term> parts;
  for (std::uint64_t row = 0; row < set.size(); ++row) {
    parts.clear();
    for (std::size_t c = 0; c < tuple.size() && (parts.empty() || parts.back() != no); ++c)
      parts.push_back(terms_.equal(tuple[c], set.at(row, c)));
    if (const Term condition = terms_.all(parts); condition != no) rows.push_back({row, condition});
  }
  return rows;
}

Term Encoder::member(std::span<const Term> tuple, const game::Set& set) {
  if (set.empty()) return no;
  if (set.is_range() && tuple.size() == 1) {
    const Term low = terms_.number(set.min());
    const Term high = terms_.number(set.max());
    return in_range(tuple[0], low, high, terms_.number(set.step()));
  }
  std::vector<Term> ways;
  for (const Row& row : select(set, tuple)) ways.push_back(row.condition);
  return terms_.any(std::move(ways));
}

Term Encoder::member(std::span<const Term> values, const game::SetExpr& set) {
  if (set.kind == game::SetExpr::Kind::constant) return member(values, set.constant);
  if (set.kind == game::SetExpr::Kind::range) {
    const Partial parts[] = {integer(*set.items[0]), integer(*set.items[1]),
                             integer(*set.items[2])};
    return terms_.all({parts[0].defined, parts[1].defined, parts[2].defined,
                       in_range(values[0], parts[0].value, parts[1].value, parts[2].value)});
  }
  std::vector<Term> ways;
  for (const Tuple& row : rows(set))
    ways.push_back(terms_.all({row.defined, equal(values, row.values)}));
  return terms_.any(std::move(ways));
}

Term Encoder::in_range(Term value, Term low, Term high, Term step) {
  const Term within = terms_.all({terms_.at_most(low, value), terms_.at_most(value, high)});
  if (terms_.constant(step) == 1 || within == no) return within;
  const Term rest = terms_.divide(Node::Kind::remainder, terms_.minus(value, low), step);
  return terms_.all({within, terms_.at_most(terms_.number(1), step), terms_.equal(rest, 0)});
}

}  // namespace gdlz::prove
