// The Lowering of calls to definitions.

#include <algorithm>
#include <utility>

#include "encode/compact/lower/lowering.hpp"
#include "encode/compact/lower/rounds.hpp"

namespace gdlz::encode::compact {

Node Lowering::call(std::uint32_t id, const Nodes& args) {
  std::vector<std::uint32_t> key = {id};
  for (const Node arg : args) key.push_back(arg->id);
  if (const auto found = calls_.find(key); found != calls_.end()) return found->second;
  if (const auto relation = relation_for(id); relation && !takes_a_copy(id, args))
    return graph_.atom(*relation, args);
  const bool is_one_too_many = !std::ranges::all_of(args, is_simple) &&
                               (++inlined_[id] > Thresholds::max_inlined || is_long_narrow_sum(id));
  Node result = is_one_too_many ? shared_call(id, args) : nullptr;
  if (result == nullptr) result = inline_call(id, args);
  if (result->name.empty() && !is_simple(result) && result->kind != Kind::truth) {
    result->name = draft.names.definition(id);
  }
  return calls_[key] = result;
}

// Such as `discs(r)`, which `discs(-r)` should not add up a second time.
bool Lowering::is_long_narrow_sum(std::uint32_t id) {
  const game::Definition& definition = game_.definitions[id];
  const game::Expr& body = *definition.body;
  if ((body.op != game::Op::sum && body.op != game::Op::count) || !body.reads.any()) return false;
  const Nodes parameters = bind(definition.binders).variables;
  const double instances = combinations(parameters);
  return instances <= Thresholds::small_domain &&
         lower(body)->values.size() <= builder.thresholds.step;
}

// A sum must see which moves it is about. And constants settle the places that a definition such as
// `line(x, y, dx, dy)` computes.
bool Lowering::takes_a_copy(std::uint32_t id, const Nodes& args) {
  if (game_.definitions[id].is_recursive) return false;
  if (is_in_sum_ && game_.definitions[id].body->reads.move)
    return ++copies_[id] <= Thresholds::max_inlined;
  return computes_places_.contains(id) &&
         std::ranges::count(args, Kind::constant, &NodeData::kind) > 1 &&
         ++copies_[id] <= Thresholds::max_cases;
}

// A term, or a formula that is only arithmetic, goes into the caller's tables. So does a short one
// about the move alone, and heavy arithmetic on large parameters: a relation would do it for all
// their values.
std::optional<RelationId> Lowering::relation_for(std::uint32_t id) {
  if (const auto found = relations_.find(id); found != relations_.end()) return found->second;
  const game::Definition& definition = game_.definitions[id];
  std::optional<RelationId>& relation = relations_[id];
  if (definition.is_recursive) lower_in_rounds(*this, id, relation);
  if (definition.is_recursive || definition.body->type != game::Type::formula) return relation;
  const Binding binding = bind(definition.binders);
  for (const Node parameter : binding.variables) {
    if (parameter->values.size() > builder.thresholds.table) return relation;
  }
  const double instances = combinations(binding.variables);
  const std::uint32_t caller = std::exchange(builder.origin, draft.definition_origin(id));
  const Node body = graph_.all({binding.condition, lower(*definition.body)});
  const bool is_heavy =
      instances > builder.thresholds.step && body->largest_table > builder.thresholds.fused;
  const Nodes parts = parts_of(body);
  const auto reads_state = [&](Node part) {
    const Relation& read = builder.program[part->relation];
    return read.dynamic && read.kind != RelationKind::does;
  };
  const bool is_about_moves =
      parts.size() <= Thresholds::max_unrolled && std::ranges::none_of(parts, reads_state);
  if (!is_heavy && !(body->dynamic ? is_about_moves : body->pure)) {
    const auto is_computed = [](Node key) { return !is_simple(key) && !key->dynamic; };
    for (const Node part : parts) {
      if (reads_state(part) && std::ranges::any_of(part->args, is_computed))
        computes_places_.insert(id);
    }
    relation = builder.declare(RelationKind::definition, draft.names.definition(id),
                               binding.variables, body->dynamic);
    builder.program[*relation].named = true;
    builder.define(*relation, binding.variables, body);
  }
  builder.origin = caller;
  return relation;
}

// The call through one helper for all arguments, or null if that would be too large.
Node Lowering::shared_call(std::uint32_t id, const Nodes& args) {
  const game::Definition& definition = game_.definitions[id];
  if (!shared_.contains(id)) {
    Binding general = bind(definition.binders);
    const double instances = combinations(general.variables);
    const Node body =
        instances <= builder.thresholds.sparse() ? inline_call(id, general.variables) : nullptr;
    if (body != nullptr && definition.body->type == game::Type::formula) {
      general.condition = builder.helper(body, draft.names.definition(id));
    } else {
      general.condition = body != nullptr && body->values.size() <= builder.thresholds.table
                              ? builder.step(body, body->values)
                              : nullptr;
    }
    shared_[id] = std::move(general);
  }
  const auto& [parameters, general] = shared_[id];
  if (general == nullptr) return nullptr;
  Nodes guards;
  Replacements actual;
  for (std::size_t i = 0; i < args.size(); ++i) {
    guards.push_back(graph_.within(args[i], parameters[i]->values));
    if (is_variable(parameters[i])) actual[parameters[i]] = args[i];
  }
  const Node value = graph_.substitute(general, actual);
  if (definition.body->type == game::Type::formula) return graph_.all({graph_.all(guards), value});
  return graph_.choose(graph_.all(guards), value, graph_.undefined());
}

Node Lowering::inline_call(std::uint32_t id, const Nodes& args) {
  const game::Definition& definition = game_.definitions[id];
  const bool is_formula = definition.body->type == game::Type::formula;
  Nodes guards;
  Replacements actual;
  auto arg = args.begin();
  for (const game::Binder& binder : definition.binders) {
    guards.push_back(member(binder.set, {arg, arg + binder.locals.size()}));
    if (is_false(guards.back())) return is_formula ? graph_.truth(false) : graph_.undefined();
    for (std::size_t i = 0; i < binder.locals.size(); ++i, ++arg) {
      // The body is made for the values that pass the guard, which may be far fewer.
      const Values values = intersect((*arg)->values, column_values(binder.set, i));
      Node& local = locals_[binder.locals[i]];
      local = values.size() == (*arg)->values.size()
                  ? *arg
                  : graph_.variable(game_.locals[binder.locals[i]].name, values);
      if (local != *arg && is_variable(local)) actual[local] = *arg;
    }
  }
  const Node guard = graph_.all(guards);
  const Node body = lower(*definition.body);
  return graph_.substitute(
      is_formula ? graph_.all({guard, body}) : graph_.choose(guard, body, graph_.undefined()),
      actual);
}

}  // namespace gdlz::encode::compact
