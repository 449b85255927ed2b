// The grounder's part for formulas.

#include <algorithm>

#include "encode/expand/grounder.hpp"

namespace gdlz::encode::ground {

using game::Op;

Condition Grounder::formula(const game::Expr& expr) {
  count_steps(1);
  if (!expr.reads.any()) return constant_condition(constant_holds(expr));
  std::optional<Key> key = key_if_repeated(expr);
  if (!key) return build_formula(expr);
  const auto known = known_formulas_.find(*key);
  if (known != known_formulas_.end()) return known->second;
  Condition built = shared(build_formula(expr));
  return known_formulas_[std::move(*key)] = std::move(built);
}

// The condition, short enough to be copied into many rules.
Condition Grounder::shared(Condition condition) {
  std::size_t literals = 0;
  for (const Body& body : condition) literals += body.size();
  if (literals <= few_bodies) return condition;
  return {{rules_.name(condition)}};
}

Condition Grounder::build_formula(const game::Expr& expr) {
  if (expr.op >= Op::equal && expr.op <= Op::greater_equal) {
    CasesPtr left = term(*expr.args[0]);
    return algebra_.compare(expr.op, std::move(left), term(*expr.args[1]));
  }
  if (expr.op == Op::forall || expr.op == Op::exists) return quantified(expr);
  if (expr.op >= Op::negation) return connective(expr);
  if (expr.op == Op::initial) return shared(vocabulary_.is_initial());
  if (expr.op == Op::terminal) return terminal();
  if (expr.op == Op::values_are) return values_are(expr);
  Condition result;
  for_each_tuple(expr.args, [&](Tuple arguments, const Body& body) {
    Condition holds = atom_at(expr, arguments);
    if (!body.empty()) holds = rules_.all({{body}, std::move(holds)});
    RuleBuilder::add_alternatives(result, std::move(holds));
  });
  return result;
}

Condition Grounder::connective(const game::Expr& expr) {
  if (expr.op == Op::negation) return rules_.negation(formula(*expr.args[0]));
  if (expr.op == Op::equivalence) {
    const Condition left = shared(formula(*expr.args[0]));
    const Condition right = shared(formula(*expr.args[1]));
    Condition result = rules_.all({left, right});
    RuleBuilder::add_alternatives(result,
                                  rules_.all({rules_.negation(left), rules_.negation(right)}));
    return result;
  }
  if (expr.op == Op::conjunction) {
    std::vector<Condition> parts;
    for (const game::ExprPtr& arg : expr.args) {
      count_one_of(expr.args.size());
      if (parts.emplace_back(formula(*arg)).empty()) return {};
    }
    return rules_.all(std::move(parts));
  }
  Condition result;
  for (const game::ExprPtr& arg : expr.args) {
    count_one_of(expr.args.size());
    const bool is_premise = expr.op == Op::implication && &arg != &expr.args.back();
    RuleBuilder::add_alternatives(result,
                                  is_premise ? rules_.negation(formula(*arg)) : formula(*arg));
    if (is_true(result)) break;
  }
  return result;
}

// `forall` denies that there is a counterexample, unless that would put a recursive call under
// `not`.
Condition Grounder::quantified(const game::Expr& expr) {
  if (expr.op == Op::forall && recurses(expr)) {
    std::vector<Condition> instances;
    Join(*this, expr.binders, {}).run([&](const Condition&) {
      instances.push_back(formula(*expr.args[0]));
      rules_.make_room(static_cast<double>(instances.size()));
    });
    return rules_.all(std::move(instances));
  }
  std::vector<Conjunct> conjuncts;
  split(*expr.args[0], expr.op == Op::exists, conjuncts);
  Condition witnesses;
  Join(*this, expr.binders, conjuncts).run([&](Condition instance) {
    RuleBuilder::add_alternatives(witnesses, std::move(instance));
    rules_.make_room(static_cast<double>(witnesses.size()));
  });
  return expr.op == Op::exists ? witnesses : rules_.negation(std::move(witnesses));
}

bool Grounder::recurses(const game::Expr& expr) const {
  return (expr.op == Op::call && !pending_[expr.id].empty()) ||
         std::ranges::any_of(expr.args, [&](const game::ExprPtr& arg) { return recurses(*arg); });
}

Condition Grounder::atom_at(const game::Expr& atom, Tuple arguments) {
  switch (atom.op) {
    case Op::proposition: {
      const game::Fluent& fluent = game_.fluents[atom.id];
      const auto row = fluent.instances.find(arguments);
      return row ? Condition{vocabulary_.now(fluent.first_slot + *row)->rows[0].body} : Condition{};
    }
    case Op::wins:
      return wins(arguments[0]);
    case Op::legal:
      derive_legal(atom.id);
      return rules_.read(draft_.term(legal_[atom.id].helper, arguments));
    case Op::does: {
      derive_legal(atom.id);
      const std::string& action = draft_.names.action(atom.id);
      if (rules_.read(draft_.about_role(gdl::keyword::input, action, arguments)).empty()) return {};
      const gdl::TermId played = draft_.about_role(gdl::keyword::does, action, arguments);
      rules_.set_group(played, draft_.term(gdl::keyword::role, arguments.first(1)));
      return {{gdl::Literal{played}}};
    }
    case Op::member:
      return constant_condition(constants_.set(*atom.set).find(arguments).has_value());
    default:
      return called_formula(atom.id, arguments);
  }
}

// An instance of a definition becomes a sentence under the author's name.
Condition Grounder::called_formula(std::uint32_t id, Tuple arguments) {
  const game::Definition& definition = game_.definitions[id];
  Key key{definition.body.get(), {arguments.begin(), arguments.end()}};
  if (const auto known = called_formulas_.find(key); known != called_formulas_.end())
    return known->second;
  if (definition.is_recursive) return called_recursively(id, arguments);
  if (!constants_.bind(definition, arguments)) return {};
  const Call call(*this, id);
  Condition result = formula(*definition.body);
  if (result.size() > 1 || (result.size() == 1 && result[0].size() > 1)) {
    const gdl::TermId head = draft_.term(draft_.names.definition(id), arguments);
    rules_.add_rules(head, result);
    result = rules_.read(head);
  }
  return called_formulas_[std::move(key)] = std::move(result);
}

// The rules may have cycles, which `expand` unrolls in the end. The outermost call writes those of
// all the instances that it leads to, one after another.
Condition Grounder::called_recursively(std::uint32_t id, Tuple arguments) {
  const game::Definition& definition = game_.definitions[id];
  std::vector<Value> caller;
  for (const game::LocalId local : definition.parameters) caller.push_back(constants_[local]);
  const bool is_instance = constants_.bind(definition, arguments);
  for (std::size_t i = 0; i < caller.size(); ++i) constants_[definition.parameters[i]] = caller[i];
  if (!is_instance) return {};

  const std::string& name = draft_.names.definition(id);
  Condition call = {{gdl::Literal{draft_.term(name, arguments)}}};
  called_formulas_[{definition.body.get(), {arguments.begin(), arguments.end()}}] = call;
  std::vector<std::vector<Value>>& pending = pending_[id];
  pending.emplace_back(arguments.begin(), arguments.end());
  if (pending.size() > 1) return call;
  const Call inside(*this, id);
  std::size_t done = 0;
  while (done < pending.size()) {  // which the body adds to
    constants_.bind(definition, pending[done]);
    const gdl::TermId head = draft_.term(name, pending[done++]);
    rules_.add_rules(head, formula(*definition.body));
  }
  pending.clear();
  return call;
}

Condition Grounder::values_are(const game::Expr& expr) {
  std::vector<Condition> equations;
  for (const game::Fluent& fluent : game_.fluents) {
    for (std::size_t row = 0; fluent.type == game::Type::integer && row < fluent.instances.size();
         ++row) {
      equations.push_back(algebra_.compare(Op::equal, vocabulary_.now(fluent.first_slot + row),
                                           term(*expr.args[equations.size()])));
    }
  }
  return rules_.all(std::move(equations));
}

}  // namespace gdlz::encode::ground
