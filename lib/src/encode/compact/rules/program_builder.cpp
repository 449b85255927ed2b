#include "encode/compact/rules/program_builder.hpp"

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

// After the definition that it came from, or else the first thing that it asks about.
std::string name_for(const Program& program, Node formula) {
  if (!formula->name.empty()) return formula->name;
  for (const Node part : parts_of(formula)) {
    const Relation& relation = program[part->relation];
    if (relation.named) return (formula->kind == Kind::exists ? "some_" : "if_") + relation.name;
  }
  return "holds";
}

}  // namespace

RelationId ProgramBuilder::declare(RelationKind kind, std::string name, const Nodes& parameters,
                                   bool dynamic) {
  Relation relation{.kind = kind, .name = std::move(name), .dynamic = dynamic, .origin = origin};
  for (const Node parameter : parameters) relation.columns.push_back(parameter->values);
  return program.add(std::move(relation));
}

void ProgramBuilder::define(RelationId relation, Nodes parameters, Node body) {
  if (has_one_proof(body)) with_one_proof_.insert(relation);
  if (needs_move(body)) needing_move_.insert(relation);
  definitions_[relation] = {relation, std::move(parameters), body, origin};
}

std::optional<Clause> ProgramBuilder::take_definition(RelationId relation) {
  auto entry = definitions_.extract(relation);
  if (!entry) return std::nullopt;
  return std::move(entry.mapped());
}

Node ProgramBuilder::helper(Node formula, const std::string& name, RelationKind kind) {
  if (formula->kind == Kind::truth) return formula;
  const std::string wish = name.empty() ? name_for(program, formula) : name;
  return graph.atom(shared_relation(kind, wish, formula->variables, formula), formula->variables);
}

bool ProgramBuilder::needs_move(Node formula) const {
  const auto needs = [&](Node part) { return needs_move(part); };
  if (formula->kind == Kind::conjunction) return std::ranges::any_of(formula->args, needs);
  if (formula->kind == Kind::disjunction) return std::ranges::all_of(formula->args, needs);
  if (formula->kind == Kind::exists) return needs(formula->args[0]);
  return is_move(formula) ||
         (formula->kind == Kind::atom && needing_move_.contains(formula->relation));
}

bool ProgramBuilder::has_one_proof(Node formula) const {
  if (formula->kind == Kind::atom)
    return !is_derived(program[formula->relation].kind) ||
           with_one_proof_.contains(formula->relation);
  if (formula->kind == Kind::conjunction)
    return std::ranges::all_of(formula->args, [&](Node part) { return has_one_proof(part); });
  // What is static becomes a table.
  return !formula->dynamic || (formula->kind != Kind::exists && formula->kind != Kind::disjunction);
}

Node ProgramBuilder::once(Node formula) {
  if (has_one_proof(formula)) return formula;
  const Node fails = helper(graph.negate(formula), "fails");
  if (fails->kind == Kind::atom) program[fails->relation].hides_proofs = true;
  return graph.negate(fails);
}

Node ProgramBuilder::with_few_proofs(Node conjunction) {
  Nodes parts = conjuncts(conjunction);
  std::vector<Node*> tests;
  std::set<Node> bound;
  for (Node& part : parts) {
    if (part->kind != Kind::atom) continue;
    const std::size_t before = bound.size();
    bound.insert(part->variables.begin(), part->variables.end());
    if (bound.size() == before && part->dynamic && !has_one_proof(part)) tests.push_back(&part);
  }
  if (tests.size() <= Thresholds::max_ambiguous) return conjunction;
  for (Node* test : tests) *test = once(*test);
  return graph.all(parts);
}

Node ProgramBuilder::step(Node term, const Values& values) {
  const Values common = intersect(values, term->values);
  if (is_simple(term) && common.size() == term->values.size()) return term;
  return make_step(term, common, term->total && common.size() == term->values.size(), false,
                   "part");
}

Node ProgramBuilder::projection(Node read, const std::string& name) {
  return make_step(read, read->values, read->total, false, name);
}

Node ProgramBuilder::table_step(Node term, const std::string& name) {
  if (is_simple(term)) return term;
  if (!term->pure) return step(term, term->values);
  if (const auto found = table_steps_.find(term); found != table_steps_.end()) return found->second;
  std::vector<Value> results;
  graph.for_each_result(term, term->leaves, [&](Row, Value result) {
    if (result != no_value) results.push_back(result);
  });
  const Values values = intersect(Values::of(std::move(results)), term->values);
  const Node read = make_step(term, values, term->total, true, name);
  return table_steps_[term] = read;
}

Node ProgramBuilder::make_step(Node term, const Values& values, bool total, bool as_one_table,
                               const std::string& name) {
  if (values.empty()) return graph.undefined();
  const Node result = graph.variable("v", values);
  const Node equation = graph.equal(result, term);
  return add_function(term->variables, result, as_one_table ? graph.tabulated(equation) : equation,
                      total, term->name.empty() ? name : term->name);
}

Node ProgramBuilder::function(Node result, Node body, bool total, const std::string& name) {
  Nodes keys = body->variables;
  std::erase(keys, result);
  return add_function(keys, result, body, total, name);
}

Node ProgramBuilder::add_function(const Nodes& keys, Node result, Node body, bool total,
                                  const std::string& name) {
  Nodes parameters = keys;
  parameters.push_back(result);
  const RelationId relation = shared_relation(RelationKind::step, name, parameters, body);
  program[relation].keys = keys.size();
  program[relation].total = total;
  return graph.read(relation, keys.size(), keys);
}

std::vector<std::uint32_t> ProgramBuilder::signature(const Nodes& parameters, Node body) {
  Replacements renaming;
  std::vector<std::uint32_t> key;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Node parameter = parameters[i];
    if (is_variable(parameter)) renaming[parameter] = canonical_variable(i, parameter->values);
    key.push_back((is_variable(parameter) ? renaming[parameter] : parameter)->id);
  }
  key.push_back(graph.substitute(body, renaming)->id);
  return key;
}

RelationId ProgramBuilder::shared_relation(RelationKind kind, const std::string& name,
                                           const Nodes& parameters, Node body) {
  std::vector<std::uint32_t> key = signature(parameters, body);
  key.push_back(static_cast<std::uint32_t>(kind));
  const auto [entry, is_new] = shared_.try_emplace(std::move(key));
  if (is_new) {
    entry->second = declare(kind, name, parameters, body->dynamic);
    define(entry->second, parameters, body);
  }
  return entry->second;
}

Node ProgramBuilder::canonical_variable(std::size_t position, const Values& values) {
  if (canonical_variables_.size() <= position) canonical_variables_.resize(position + 1);
  Nodes& known = canonical_variables_[position];
  const auto found = std::ranges::find(known, values, &NodeData::values);
  return found != known.end() ? *found : known.emplace_back(graph.variable("x", values));
}

}  // namespace gdlz::encode::compact
