// The encoder's part for all that has parameters: definitions, and the heads of rules.

#include <algorithm>

#include "prove/encode/encoder.hpp"
#include "source/internal_error.hpp"

namespace gdlz::prove {

Term Encoder::local(game::LocalId id) const {
  for (std::size_t i = names_.size(); i-- > 0;) {
    if (names_[i].first == id) return names_[i].second;
  }
  throw InternalError("the prover met a name that is not bound");
}

void Encoder::bind(const game::Binder& binder, std::span<const Term> values) {
  for (std::size_t c = 0; c < binder.locals.size(); ++c)
    names_.emplace_back(binder.locals[c], values[c]);
}

// Returns whether the arguments are those of an instance.
Term Encoder::bind(const game::Family& family, std::span<const Term> arguments) {
  std::vector<Term> tests;
  for (const game::Binder& binder : family.binders) {
    tests.push_back(member(arguments.first(binder.locals.size()), binder.set));
    if (tests.back() == no) return no;
    bind(binder, arguments);
    arguments = arguments.subspan(binder.locals.size());
  }
  return terms_.all(std::move(tests));
}

Partial Encoder::remembered(const void* subject, const std::vector<Term>& arguments,
                            const std::function<Partial()>& encode) {
  auto key = std::tuple(subject, stage_, arguments);
  if (const auto known = known_.find(key); known != known_.end()) return known->second;
  terms_.spend(10);
  const Scope scope(*this);
  const Partial result = encode();
  return known_.emplace(std::move(key), result).first->second;
}

Partial Encoder::call(const game::Definition& definition, const std::vector<Term>& arguments) {
  const bool is_outermost = recursions_.empty();
  const Partial result = remembered(&definition, arguments, [&]() -> Partial {
    const Term fits = bind(definition, arguments);
    if (fits == no)
      return {definition.body->type == game::Type::formula ? no : terms_.number(0), no};
    if (definition.is_recursive) return {recursive_call(definition, arguments), fits};
    const Partial body = term(*definition.body);
    return {body.value, terms_.all({fits, body.defined})};
  });
  if (!is_outermost) return result;
  // Each lemma asks for a fixed point. The least is one of them.
  const std::size_t stage = stage_;
  for (; !recursions_.empty(); recursions_.pop_front()) {
    const Recursion& each = recursions_.front();
    const Scope scope(*this);
    at(each.stage).bind(*each.definition, each.arguments);
    terms_.add_lemma(each.flag, terms_.same(each.flag, formula(*each.definition->body)));
  }
  at(stage);
  return result;
}

// With arguments that are not constants, the calls in the body could go on for ever.
Term Encoder::recursive_call(const game::Definition& definition,
                             const std::vector<Term>& arguments) {
  const Term flag = terms_.flag();
  if (std::ranges::all_of(arguments, [&](Term each) { return terms_.constant(each).has_value(); }))
    recursions_.push_back({&definition, arguments, stage_, flag});
  return flag;
}

Term Encoder::terminal() { return derived(game::Clause::Kind::terminal, 0, nullptr, {}); }

Term Encoder::legal(std::uint32_t action, const std::vector<Term>& mover_and_arguments) {
  return derived(game::Clause::Kind::legal, action, &game_.actions[action], mover_and_arguments);
}

// Whether a rule has this head. Any first argument is a mover, and the family's follow.
Term Encoder::derived(game::Clause::Kind kind, std::uint32_t id, const game::Family* family,
                      const std::vector<Term>& arguments) {
  const auto encode = [&]() -> Partial {
    Term fits = yes;
    if (!arguments.empty())
      fits = member(std::span(arguments).first(1),
                    kind == game::Clause::Kind::legal ? movers_ : agents_);
    if (family != nullptr)
      fits = terms_.all({fits, bind(*family, std::span(arguments).subspan(1))});
    if (fits == no) return {no};
    std::vector<Term> ways;
    for (const game::Clause& clause : game_.clauses) {
      if (clause.kind != kind || (family != nullptr && clause.id != id)) continue;
      Query query{.binders = clause.binders, .need = Query::Need::some};
      for (std::size_t i = 0; i < arguments.size(); ++i)
        add_condition(query, {.expr = clause.args[i].get(), .equals = arguments[i]});
      for (const game::ExprPtr& each : clause.conditions) add_condition(query, {each.get()});
      ways.push_back(exists(query));
    }
    return {terms_.all({fits, terms_.any(std::move(ways))})};
  };
  // `terminal` and `wins` have no family, and differ in their number of arguments.
  return remembered(family, arguments, encode).value;
}

Term Encoder::has_move(game::Value mover) {
  std::vector<Term> ways;
  for (const game::Clause& clause : game_.clauses) {
    if (clause.kind != game::Clause::Kind::legal) continue;
    Query query{.binders = clause.binders, .need = Query::Need::some};
    add_condition(query, {.expr = clause.args[0].get(), .equals = terms_.number(mover)});
    for (const game::ExprPtr& each : clause.conditions) add_condition(query, {each.get()});
    query.last_condition = [&] {
      const Tuple arguments = tuple(std::span(clause.args).subspan(1));
      const Scope scope(*this);
      return terms_.all({arguments.defined, bind(game_.actions[clause.id], arguments.values)});
    };
    ways.push_back(exists(query));
    if (ways.back() == yes) break;
  }
  return terms_.any(std::move(ways));
}

void Encoder::for_each_instance(const game::Clause& clause, const Visit& visit) {
  Query query{.binders = clause.binders};
  for (const game::ExprPtr& each : clause.conditions) add_condition(query, {each.get()});
  solve(query, visit);
}

std::optional<std::vector<Term>> Encoder::any_arguments(const game::Family& family,
                                                        Wide most_listed) {
  const Scope scope(*this);
  std::vector<Term> arguments;
  for (const game::Binder& binder : family.binders) {
    const std::optional<std::vector<Term>> row = any_row(binder.set, most_listed);
    if (!row) return std::nullopt;
    bind(binder, *row);
    arguments.insert(arguments.end(), row->begin(), row->end());
  }
  return arguments;
}

}  // namespace gdlz::prove
