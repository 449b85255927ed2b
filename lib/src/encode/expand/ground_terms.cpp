// The grounder's part for terms.

#include <algorithm>
#include <limits>

#include "encode/expand/grounder.hpp"

namespace gdlz::encode::ground {

using game::Op;

CasesPtr Grounder::term(const game::Expr& expr) {
  if (!expr.reads.any()) return constant_cases(constant_value(expr));
  std::optional<Key> key = key_if_repeated(expr);
  if (!key) return build_term(expr);
  const auto known = known_terms_.find(*key);
  if (known != known_terms_.end()) return use(known->second);
  SharedTerm built = share(build_term(expr), "term");
  return use(known_terms_[std::move(*key)] = std::move(built));
}

// Players with no tabling derive a helper again at each look-up. So a table over the variables
// themselves is written in place, unless it is large or used often.
Grounder::SharedTerm Grounder::share(CasesPtr cases, std::string name) {
  constexpr std::size_t most_rows_kept = 300'000;
  constexpr int plain_uses = 4;
  if (cases->slots.size() == 1) return {std::move(cases), {}, std::numeric_limits<int>::max()};
  const bool is_kept =
      !cases->slots.empty() && table_rows_kept_ + cases->rows.size() <= most_rows_kept;
  if (is_kept) table_rows_kept_ += cases->rows.size();
  return {std::move(cases), std::move(name), is_kept ? plain_uses : 0};
}

CasesPtr Grounder::use(SharedTerm& term) {
  if (term.plain_uses_left == 0) term.cases = algebra_.named(term.cases, term.name);
  if (term.plain_uses_left >= 0) --term.plain_uses_left;
  return term.cases;
}

CasesPtr Grounder::build_term(const game::Expr& expr) {
  switch (expr.op) {
    case Op::variable:
    case Op::call:
      return look_up(expr);
    case Op::list_item:
    case Op::negate:
    case Op::opponent:
    case Op::abs:
      return algebra_.apply(expr, *term(*expr.args[0]));
    case Op::sum:
    case Op::count:
      return total(expr);
    case Op::if_then_else:
      return algebra_.choose(formula(*expr.args[0]),
                             [&](bool truth) { return term(*expr.args[truth ? 1 : 2]); });
    default:
      break;
  }
  CasesPtr result = term(*expr.args[0]);
  for (std::size_t i = 1; i < expr.args.size(); ++i)
    result = algebra_.apply(expr.op, result, term(*expr.args[i]));
  return result;
}

// A variable or a definition, at arguments that may depend on the state.
CasesPtr Grounder::look_up(const game::Expr& expr) {
  CasesPtr fixed;
  Cases result{.is_total = false};
  for_each_tuple(expr.args, [&](Tuple arguments, const Body& condition) {
    const CasesPtr found = term_at(expr, arguments);
    if (condition.empty()) {
      fixed = found;
      return;
    }
    rules_.spend(static_cast<double>(found->rows.size()));
    rules_.make_room(static_cast<double>(result.rows.size()));
    for (const Case& row : found->rows) {
      Body body = condition;
      if (rules_.conjoin(body, row.body)) result.rows.push_back({row.value, std::move(body)});
    }
  });
  if (fixed) return fixed;
  result.sort();
  return std::make_shared<const Cases>(std::move(result));
}

CasesPtr Grounder::term_at(const game::Expr& expr, Tuple arguments) {
  if (expr.op == Op::variable) {
    const game::Fluent& fluent = game_.fluents[expr.id];
    const auto row = fluent.instances.find(arguments);
    return row ? vocabulary_.now(fluent.first_slot + *row) : constant_cases(std::nullopt);
  }
  const game::Definition& definition = game_.definitions[expr.id];
  Key key{definition.body.get(), {arguments.begin(), arguments.end()}};
  if (const auto known = called_terms_.find(key); known != called_terms_.end())
    return use(known->second);
  if (!constants_.bind(definition, arguments)) return constant_cases(std::nullopt);
  const Call call(*this, expr.id);
  SharedTerm built = share(term(*definition.body), draft_.names.definition(expr.id) + "_is");
  return use(called_terms_[std::move(key)] = std::move(built));
}

// Adds one summand at a time, so that the cases of the running total are all that is carried.
CasesPtr Grounder::total(const game::Expr& expr) {
  CasesPtr result = constant_cases(0);
  std::vector<Conjunct> conjuncts;
  if (expr.op == Op::count) split(*expr.args[0], true, conjuncts);
  Join(*this, expr.binders, conjuncts).run([&](const Condition& condition) {
    const CasesPtr summand =
        expr.op == Op::sum
            ? term(*expr.args[0])
            : algebra_.choose(condition, [](bool truth) { return constant_cases(truth ? 1 : 0); });
    result = algebra_.apply(Op::add, result, summand);
  });
  return result;
}

}  // namespace gdlz::encode::ground
