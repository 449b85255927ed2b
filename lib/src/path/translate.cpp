#include "path/translate.hpp"

#include <algorithm>

#include "logic/evaluate.hpp"
#include "logic/translate.hpp"

namespace gdlz::path {

using logic::Id;
using logic::Ids;
using logic::Kind;
using logic::Node;

Translator::Translator(logic::Pool& pool, const PlayModel& model, const Limits& limits)
    : pool_(pool),
      model_(model),
      unroller_(pool),
      source_(pool.game(), limits),
      evaluator_(pool.game(), model.path, limits),
      locals_(pool.game().locals.size()) {}

const Ids& Translator::members(const game::Expr& formula) {
  const auto known = members_.find(&formula);
  if (known != members_.end()) return known->second;
  return members_.emplace(&formula, unroller_.members(formula)).first->second;
}

Id Translator::tr_phi(Id formula, std::size_t stage) {
  if (stage != first_stage_) {
    for (logic::Memo& memo : done_) memo.clear();
    first_stage_ = stage;
  }
  pool_.work().spend(1);
  return this->formula(formula, stage);
}

Ids Translator::tr_phi_of_members(const game::Expr& formula, std::size_t stage) {
  Ids formulas = members(formula);
  for (Id& member : formulas) member = tr_phi(member, stage);
  return formulas;
}

logic::Memo& Translator::done(std::size_t stage) {
  if (stage - first_stage_ == done_.size()) done_.emplace_back();
  return done_[stage - first_stage_];
}

Id Translator::formula(Id id, std::size_t stage) {
  if (const auto known = done(stage).find(id)) return *known;
  const Node node = pool_[id];
  const bool is_next = node.kind == Kind::next;
  if ((is_next || node.traits.primed) && model_.is_last(stage)) return pool_.truth(true);
  if (!node.is_connective()) return done(stage).keep(id, atom(node, stage));
  Ids parts;
  for (const Id part : node.parts()) parts.push_back(formula(part, stage + (is_next ? 1 : 0)));
  return done(stage).keep(id, pool_.make(node.kind, 0, parts));
}

Id Translator::atom(const Node& node, std::size_t stage) {
  const Ids values = terms(node, stage);
  if (node.kind == Kind::call) {
    return formula(unroller_.make(node.kind, node.payload, values), stage);
  }
  if (node.kind == Kind::legal || node.kind == Kind::does) return move_atom(node, values, stage);
  if (node.kind == Kind::primed_proposition) {
    return pool_.make(Kind::next, {pool_.make(Kind::proposition, node.payload, values)});
  }
  Id result = logic::gdl_atom(pool_, node, values);
  if (node.kind != Kind::equal) return result;
  const Node left = pool_[node[0]];
  const bool is_effect = left.kind == Kind::primed_variable;
  // A variable over symbols is short for propositions.
  if (left.kind == Kind::symbol_variable ||
      (is_effect && pool_.game().fluents[left.payload].type == game::Type::symbol)) {
    const Id variable = pool_.make(Kind::symbol_variable, left.payload, terms(left, stage));
    result = pool_.make(Kind::has_value, {variable, values[1]});
  }
  return is_effect ? pool_.make(Kind::next, {result}) : result;
}

// The model has only the play's moves, so what it cannot say of another is said outright.
Id Translator::move_atom(const Node& node, std::span<const Id> values, std::size_t stage) {
  const std::vector<game::Value>& agents = pool_.game().movers;
  const auto tuple = logic::values_in(pool_, values);
  const auto place = tuple ? std::ranges::find(agents, tuple->front()) : agents.end();
  if (place == agents.end()) return pool_.truth(false);
  const std::size_t agent = place - agents.begin();
  const explore::Move move{static_cast<std::uint32_t>(node.payload),
                           {tuple->begin() + 1, tuple->end()}};
  const bool is_does = node.kind == Kind::does;
  const bool is_played = is_does
                             ? model_.actions[agent].contains(move)
                             : !model_.is_last(stage) && model_.path.moves[stage][agent] == move;
  if (is_played) return pool_.make(node.kind, node.payload, values);
  return pool_.truth(!is_does && source_.is_legal(model_.path.states[stage], agent, move));
}

// The paper's v.
Id Translator::term(Id id, std::size_t stage) {
  const Node node = pool_[id];
  if (!node.traits.stateful) return unroller_.fixed(id);
  if (const auto known = done(stage).find(id)) return *known;
  if (node.kind == Kind::choice) return done(stage).keep(id, chosen(node, stage));
  const Ids parts = terms(node, stage);
  Id value = 0;
  if (node.kind == Kind::term_call) {
    value = term(unroller_.make(node.kind, node.payload, parts), stage);
  } else if (node.kind == Kind::operation || node.kind == Kind::list_item) {
    value = logic::compute(pool_, node, parts);
  } else {
    value = stored(node, parts, node.kind == Kind::primed_variable ? stage + 1 : stage);
  }
  return done(stage).keep(id, value);
}

Ids Translator::terms(const Node& node, std::size_t stage) {
  Ids values;
  values.reserve(node.arity);
  for (const Id part : node.parts()) values.push_back(term(part, stage));
  return values;
}

Id Translator::stored(const Node& variable, std::span<const Id> indices, std::size_t stage) {
  const game::Fluent& fluent = pool_.game().fluents[variable.payload];
  const auto tuple = logic::values_in(pool_, indices);
  const auto row = tuple ? fluent.instances.find(*tuple) : std::nullopt;
  if (!row) return pool_.value(std::nullopt);
  return pool_.value(model_.path.states[stage][fluent.first_slot + *row]);
}

Id Translator::chosen(const Node& choice, std::size_t stage) {
  const game::Expr& expr = choice.expr();
  for (std::size_t i = 0; i < choice.arity; ++i) {
    locals_[expr.free_locals[i]] = pool_[choice[i]].payload;
  }
  if (expr.type != game::Type::formula) return pool_.value(evaluator_.value(expr, stage, locals_));
  return pool_.value(game::Value{evaluator_.holds(expr, stage, locals_) ? 1 : 0});
}

}  // namespace gdlz::path
