// The grounder's part for bindings, clauses, and the heads that conditions may read.

#include <algorithm>

#include "encode/expand/grounder.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::encode::ground {

using game::Op;

// Each subformula is a step as well, so that a long rule cannot take for ever within the limit.
constexpr std::uint64_t steps_for_a_binding = 2;
constexpr std::uint64_t steps_for_an_instance = 4;
// A formula with this many parts does not fit the cache, so they cost more.
constexpr std::size_t many_parts = 10'000;
constexpr std::uint64_t steps_for_one_of_many = 8;

Grounder::Grounder(Draft& draft, RuleBuilder& rules, Vocabulary& vocabulary, const Limits& limits)
    : draft_(draft),
      game_(draft.game),
      rules_(rules),
      vocabulary_(vocabulary),
      limits_(limits),
      algebra_(draft, rules),
      constants_(draft.game, limits),
      legal_(draft.game.actions.size()),
      wins_{.helper = draft.new_name("wins")},
      terminal_{.helper = draft.new_name("ended")},
      pending_(draft.game.definitions.size()) {
  for (const game::Clause& clause : game_.clauses) {
    if (clause.kind == game::Clause::Kind::legal) legal_[clause.id].clauses.push_back(&clause);
    if (clause.kind == game::Clause::Kind::wins) wins_.clauses.push_back(&clause);
    if (clause.kind == game::Clause::Kind::terminal) terminal_.clauses.push_back(&clause);
    if (clause.kind == game::Clause::Kind::sees) sees_.clauses.push_back(&clause);
    for (const game::ExprPtr& condition : clause.conditions) note_readers(*condition);
    for (const game::ExprPtr& arg : clause.args) note_readers(*arg);
    if (clause.value) note_readers(*clause.value);
  }
  for (const game::Definition& definition : game_.definitions) note_readers(*definition.body);
}

// Players take `legal` as one relation, which may not depend on itself, so conditions read helpers.
void Grounder::note_readers(const game::Expr& expr) {
  if (expr.op == Op::legal && legal_[expr.id].helper == 0) {
    legal_[expr.id].helper = draft_.new_name("may_" + draft_.names.action(expr.id));
  }
  for (const game::ExprPtr& arg : expr.args) note_readers(*arg);
}

void Grounder::derive_legal(std::uint32_t action) { derive(legal_[action]); }

Condition Grounder::terminal() {
  derive(terminal_);
  return rules_.read(terminal_.helper);
}

Condition Grounder::wins(Value agent) {
  derive(wins_);
  return rules_.read(draft_.term(wins_.helper, {&agent, 1}));
}

void Grounder::derive(Heads& heads) {
  if (std::exchange(heads.is_derived, true)) return;
  for (const game::Clause* clause : heads.clauses) {
    for_each_instance(*clause, [&](const Condition& condition) {
      for_each_tuple(clause->args, [&](Tuple arguments, const Body& body) {
        if (body.empty()) return add_head(*clause, heads.helper, arguments, condition);
        add_head(*clause, heads.helper, arguments, rules_.all({{body}, condition}));
      });
    });
  }
}

void Grounder::add_head(const game::Clause& clause, gdl::TermId helper, Tuple arguments,
                        const Condition& condition) {
  if (condition.empty()) return;
  const bool is_move = clause.kind == game::Clause::Kind::legal;
  const std::vector<Value>& roles = is_move ? game_.movers : game_.agents;
  if (!arguments.empty() && std::ranges::find(roles, arguments[0]) == roles.end()) return;
  if (clause.kind == game::Clause::Kind::sees) {
    if (!constants_.bind(game_.percepts[clause.id], arguments.subspan(1))) return;
    const std::string& percept = draft_.names.percept(clause.id);
    return rules_.add_rules(draft_.about_role(gdl::keyword::sees, percept, arguments), condition);
  }
  if (is_move && !constants_.bind(game_.actions[clause.id], arguments.subspan(1))) return;
  const gdl::TermId sentence = helper == 0 ? 0 : draft_.term(helper, arguments);
  if (helper != 0) rules_.add_rules(sentence, condition);
  if (!is_move) return;
  const std::string& action = draft_.names.action(clause.id);
  const gdl::TermId legal = draft_.about_role(gdl::keyword::legal, action, arguments);
  if (helper == 0) {
    rules_.add_rules(legal, condition);
  } else if (rules_.read(legal).empty()) {
    rules_.add_rule(legal, {gdl::Literal{sentence}});
  }
  const RuleBuilder::Place place = rules_.move_to({.span = clause.span});
  rules_.add_rule(draft_.about_role(gdl::keyword::input, action, arguments));
  rules_.move_to(place);
}

void Grounder::for_each_instance(const game::Clause& clause, const InstanceVisit& visit) {
  const RuleBuilder::Place place =
      rules_.move_to({draft_.rule_origin(clause.rule), game_.rules[clause.rule].span});
  const game::Clause* const outer = std::exchange(clause_, &clause);
  const std::uint64_t outer_steps = std::exchange(steps_, 0);
  const std::size_t outer_names = std::exchange(names_in_scope_, 0);
  std::vector<Conjunct> conjuncts;
  for (const game::ExprPtr& condition : clause.conditions) split(*condition, true, conjuncts);
  // A clause that is derived on demand may share its bound names with the one that reads it.
  std::vector<std::pair<game::LocalId, Value>> outer_values;
  for (const game::Binder& binder : clause.binders) {
    for (const game::LocalId local : binder.locals)
      outer_values.emplace_back(local, constants_[local]);
  }
  Join(*this, clause.binders, conjuncts).run(visit);
  for (const auto& [local, value] : outer_values) constants_[local] = value;
  names_in_scope_ = outer_names;
  steps_ = outer_steps;
  clause_ = outer;
  rules_.move_to(place);
}

void Grounder::split(const game::Expr& expr, bool is_positive, std::vector<Conjunct>& conjuncts) {
  if (expr.op == Op::negation) return split(*expr.args[0], !is_positive, conjuncts);
  if (is_positive ? expr.op != Op::conjunction
                  : expr.op != Op::disjunction && expr.op != Op::implication) {
    return conjuncts.push_back({&expr, is_positive});
  }
  for (const game::ExprPtr& arg : expr.args) {
    const bool is_premise = expr.op == Op::implication && &arg != &expr.args.back();
    split(*arg, is_positive || is_premise, conjuncts);
  }
}

bool Grounder::constant_holds(const game::Expr& formula) {
  const bool holds = constants_.holds(formula);
  count_evaluation(formula);
  return holds;
}

std::optional<Value> Grounder::constant_value(const game::Expr& term) {
  const std::optional<Value> value = constants_.value(term);
  count_evaluation(term);
  return value;
}

// The steps of a constant part are far quicker than the grounder's own.
void Grounder::count_evaluation(const game::Expr& constant) {
  count_steps(constants_.steps() / (constant.args.size() < many_parts ? 16 : 2));
}

void Grounder::count_one_of(std::size_t parts) {
  if (parts >= many_parts) count_steps(steps_for_one_of_many);
}

void Grounder::count_steps(std::uint64_t steps) {
  steps_ += steps;
  if (steps_ / steps_for_an_instance <= limits_.max_instances) return;
  throw limit_error(game_.source, game_.rules[clause_->rule].span,
                    "the number of instances of this rule", limits_.max_instances,
                    "--max-instances");
}

void Grounder::for_each_tuple(std::span<const game::ExprPtr> terms, const TupleVisit& visit) {
  std::vector<Value> tuple(terms.size());
  std::vector<std::pair<std::size_t, CasesPtr>> varying;
  double combinations = 1;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (terms[i]->reads.any()) {
      varying.emplace_back(i, algebra_.named(term(*terms[i])));
      combinations *= static_cast<double>(varying.back().second->rows.size());
    } else if (const auto value = constant_value(*terms[i])) {
      tuple[i] = *value;
    } else {
      return;
    }
  }
  if (varying.empty()) return visit(tuple, {});
  rules_.spend(combinations);
  const auto extend = [&](const auto& self, std::size_t done, const Body& before) -> void {
    if (done == varying.size()) return visit(tuple, before);
    for (const Case& row : varying[done].second->rows) {
      tuple[varying[done].first] = row.value;
      Body body = before;
      if (rules_.conjoin(body, row.body)) self(self, done + 1, body);
    }
  };
  extend(extend, 0, {});
}

Grounder::Call::Call(Grounder& grounder, std::uint32_t definition)
    : grounder_(grounder),
      outer_place_(grounder.rules_.move_to({grounder.draft_.definition_origin(definition),
                                            grounder.game_.definitions[definition].span})),
      outer_names_(std::exchange(grounder.names_in_scope_,
                                 grounder.game_.definitions[definition].parameters.size())) {}

Grounder::Call::~Call() {
  grounder_.rules_.move_to(outer_place_);
  grounder_.names_in_scope_ = outer_names_;
}

Grounder::Join::Join(Grounder& grounder, std::span<const game::Binder> binders,
                     const std::vector<Conjunct>& conjuncts)
    : grounder_(grounder), binders_(binders), tests_(binders.size() + 1) {
  grounder.count_steps(conjuncts.size() / (conjuncts.size() < many_parts ? 16 : 1));
  for (const Conjunct& conjunct : conjuncts) {
    const auto is_read = [&](game::LocalId local) {
      return std::ranges::binary_search(conjunct.expr->free_locals, local);
    };
    std::size_t needed = binders.size();
    while (needed > 0 && std::ranges::none_of(binders[needed - 1].locals, is_read)) --needed;
    tests_[needed].push_back(conjunct);
  }
  for (std::vector<Conjunct>& tests : tests_) {
    std::stable_partition(tests.begin(), tests.end(),
                          [](const Conjunct& each) { return !each.expr->reads.any(); });
  }
}

bool Grounder::Join::test(std::size_t bound) {
  for (const auto& [expr, is_positive] : tests_[bound]) {
    grounder_.count_one_of(tests_[bound].size());
    Condition condition = grounder_.formula(*expr);
    if (!is_positive) condition = grounder_.rules_.negation(std::move(condition));
    if (condition.empty()) return false;
    if (bound < binders_.size()) condition = grounder_.shared(std::move(condition));
    if (!is_true(condition)) passed_.push_back(std::move(condition));
  }
  return true;
}

void Grounder::Join::descend(std::size_t bound, const InstanceVisit& visit) {
  const std::size_t passed_before = passed_.size();
  const bool passes = test(bound);
  if (passes && bound == binders_.size()) {
    Condition condition = grounder_.rules_.all(passed_);
    if (!condition.empty()) visit(std::move(condition));
  } else if (passes) {
    const std::vector<game::LocalId>& locals = binders_[bound].locals;
    const game::Set set = grounder_.constants_.set(binders_[bound].set);
    grounder_.names_in_scope_ += locals.size();
    for (std::uint64_t row = 0; row < set.size(); ++row) {
      grounder_.count_steps(steps_for_a_binding);
      for (std::size_t c = 0; c < locals.size(); ++c)
        grounder_.constants_[locals[c]] = set.at(row, c);
      descend(bound + 1, visit);
    }
    grounder_.names_in_scope_ -= locals.size();
  }
  passed_.resize(passed_before);
}

// A part that takes some work, and does not read every bound name, comes up again and again.
std::optional<Grounder::Key> Grounder::key_if_repeated(const game::Expr& expr) {
  const auto reads_play = [](const game::ExprPtr& arg) { return arg->reads.any(); };
  const bool compares = expr.op >= Op::equal && expr.op <= Op::member;
  const bool takes_work =
      !expr.binders.empty() || std::ranges::count_if(expr.args, reads_play) > (compares ? 0 : 1);
  if (!takes_work || expr.free_locals.size() >= names_in_scope_) return std::nullopt;
  Key key{&expr, {}};
  for (const game::LocalId local : expr.free_locals) key.second.push_back(constants_[local]);
  return key;
}

}  // namespace gdlz::encode::ground
