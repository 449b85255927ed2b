// The compiler's part for terms, atoms and connectives.

#include <algorithm>

#include "explore/machine/compiler.hpp"
#include "explore/machine/operators.hpp"

namespace gdlz::explore {
namespace {

using game::Op;

// `>` and `>=` have the codes of `<` and `<=`, with their sides swapped.
Code comparison_code(Op op) {
  if (op == Op::equal) return Code::equal;
  if (op == Op::not_equal) return Code::not_equal;
  return op == Op::less || op == Op::greater ? Code::less : Code::less_equal;
}

}  // namespace

const Node* Compiler::compile(const game::Expr& expr, Scope scope) {
  enter(std::move(scope));
  return term(expr);
}

Nodes Compiler::terms(const std::vector<game::ExprPtr>& exprs) {
  Nodes nodes;
  nodes.reserve(exprs.size());
  for (const game::ExprPtr& expr : exprs) nodes.push_back(term(*expr));
  return nodes;
}

const Node* Compiler::term(const game::Expr& expr) {
  if (expr.type == game::Type::formula) return formula(expr);
  switch (expr.op) {
    case Op::literal:
      return pool_.constant(expr.value);
    case Op::local:
      return scope_.at(expr.id);
    case Op::variable:
      return fluent(expr);
    case Op::call:
      return call(expr.id, terms(expr.args), expr.span);
    case Op::sum:
    case Op::count:
      return sum(expr);
    default:
      return pool_.make(
          {.code = code_of(expr.op), .id = expr.id, .args = terms(expr.args), .span = expr.span});
  }
}

const Node* Compiler::fluent(const game::Expr& expr) {
  const game::Fluent& fluent = game_.fluents[expr.id];
  const Value outside = fluent.is_prop() ? 0 : undefined;
  Nodes args = terms(expr.args);
  std::vector<Value> tuple;
  for (const Node* arg : args) {
    if (arg->code == Code::constant) tuple.push_back(arg->value);
  }
  if (tuple.size() == args.size() && !expr.primed) {
    const auto row = fluent.instances.find(tuple);
    return row ? pool_.slot(fluent.first_slot + *row) : pool_.constant(outside);
  }
  return pool_.make({.code = expr.primed ? Code::primed : Code::fluent,
                     .lifetime = expr.primed ? Lifetime::move : Lifetime::state,
                     .id = static_cast<std::uint32_t>(fluent.first_slot),
                     .value = outside,
                     .args = std::move(args),
                     .table = &instances(expr.id)});
}

const Node* Compiler::formula(const game::Expr& expr, bool positive) {
  const auto sign = [&](const Node* node) { return positive ? node : pool_.negation(node); };
  switch (expr.op) {
    case Op::negation:
      return formula(*expr.args[0], !positive);
    case Op::conjunction:
    case Op::disjunction:
    case Op::implication: {
      const Code code = (expr.op == Op::conjunction) == positive ? Code::all : Code::any;
      Nodes parts;
      for (const game::ExprPtr& arg : expr.args) {
        const bool is_premise = expr.op == Op::implication && &arg != &expr.args.back();
        parts.push_back(formula(*arg, positive != is_premise));
        if (parts.back()->is(code == Code::all ? 0 : 1)) break;
      }
      return pool_.junction(code, parts);
    }
    case Op::equivalence:
      return equivalence(expr, positive);
    case Op::forall:
    case Op::exists:
      return quantifier(expr, positive);
    case Op::next:
      return sign(pool_.make(
          {.code = Code::next, .lifetime = Lifetime::move, .args = {formula(*expr.args[0])}}));
    default:
      break;
  }
  const auto is_primed = [&](const game::ExprPtr& arg) { return shapes_.has_prime(*arg); };
  if (!expr.primed && std::none_of(expr.args.begin(), expr.args.end(), is_primed)) {
    return sign(atom(expr));
  }
  const Node* at_end = pool_.make({.code = Code::last_stage, .lifetime = Lifetime::move});
  return pool_.junction(positive ? Code::any : Code::all, {sign(at_end), sign(atom(expr))});
}

// Spelling out the two cases lets either side bind names. It doubles the size, so only the
// outermost equivalence has it.
const Node* Compiler::equivalence(const game::Expr& expr, bool positive) {
  const bool is_nested = std::exchange(within_equivalence_, true);
  const Node* left = formula(*expr.args[0]);
  const Node* right = formula(*expr.args[1], positive);
  const Node* result = nullptr;
  if (is_nested || (left->free.empty() && right->free.empty())) {
    result = pool_.make(Code::equal, {left, right});
  } else {
    result =
        pool_.any({pool_.all({left, right}),
                   pool_.all({formula(*expr.args[0], false), formula(*expr.args[1], !positive)})});
  }
  within_equivalence_ = is_nested;
  return result;
}

const Node* Compiler::atom(const game::Expr& expr) {
  switch (expr.op) {
    case Op::truth:
      return pool_.constant(expr.value);
    case Op::proposition:
      return fluent(expr);
    case Op::initial:
      return pool_.make({.code = Code::initial, .lifetime = Lifetime::state});
    case Op::call:
      return call(expr.id, terms(expr.args), expr.span);
    case Op::terminal:
      return call(terminal_relation(), {}, expr.span);
    case Op::wins:
      return call(wins_relation(), terms(expr.args), expr.span);
    case Op::legal:
      return call(legal_relation(expr.id), terms(expr.args), expr.span);
    case Op::does:
      return pool_.make({.code = Code::does,
                         .lifetime = Lifetime::move,
                         .id = expr.id,
                         .args = terms(expr.args)});
    case Op::sees:
      return pool_.all(
          {pool_.negation(pool_.make({.code = Code::last_stage, .lifetime = Lifetime::move})),
           call(sees_relation(expr.id), terms(expr.args), expr.span)});
    case Op::values_are:
      return values_are(expr);
    case Op::member:
      return member(terms(expr.args), *expr.set);
    default:
      break;
  }
  Nodes sides = terms(expr.args);
  if (expr.op == Op::greater || expr.op == Op::greater_equal) std::swap(sides[0], sides[1]);
  return pool_.make(comparison_code(expr.op), std::move(sides), expr.span);
}

const Node* Compiler::values_are(const game::Expr& expr) {
  Nodes equations;
  for (const game::Fluent& fluent : game_.fluents) {
    if (fluent.type != game::Type::integer) continue;
    for (std::size_t i = 0; i < fluent.instances.size(); ++i) {
      const Node* value = term(*expr.args[equations.size()]);
      equations.push_back(pool_.make(Code::equal, {pool_.slot(fluent.first_slot + i), value}));
    }
  }
  return pool_.all(equations);
}

const Node* Compiler::member(const Nodes& tuple, const game::SetExpr& set) {
  if (set.kind == game::SetExpr::Kind::constant) {
    const game::Set& rows = set.constant;
    if (rows.empty()) return pool_.constant(0);
    if (!rows.is_range()) {
      return pool_.make({.code = Code::in_table, .args = tuple, .table = &table(set)});
    }
    return pool_.make(Code::in_range,
                      {tuple[0], pool_.constant(rows.min()), pool_.constant(rows.max()),
                       pool_.constant(rows.step())},
                      set.span);
  }
  const Nodes items = terms(set.items);
  if (set.kind == game::SetExpr::Kind::range) {
    return pool_.make(Code::in_range, {tuple[0], items[0], items[1], items[2]}, set.span);
  }
  Nodes rows;
  for (std::size_t start = 0; start < items.size(); start += tuple.size()) {
    Nodes equations;
    for (std::size_t c = 0; c < tuple.size(); ++c) {
      equations.push_back(pool_.make(Code::equal, {tuple[c], items[start + c]}));
    }
    rows.push_back(pool_.all(equations));
  }
  return pool_.any(rows);
}

Table& Compiler::table(const game::SetExpr& set) {
  if (set.name.empty()) return tables_.try_emplace(&set, set.constant).first->second;
  return named_tables_.try_emplace(set.name, set.constant).first->second;
}

Table& Compiler::instances(std::size_t fluent) {
  std::unique_ptr<Table>& table = instances_[fluent];
  if (!table) table = std::make_unique<Table>(game_.fluents[fluent].instances);
  return *table;
}

}  // namespace gdlz::explore
