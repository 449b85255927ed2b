#include "import/write/signature.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "import/write/atoms.hpp"

namespace gdlz::import {
namespace {

using NameCounts = std::map<std::pair<RelationId, std::size_t>, std::map<std::string, int>>;

// A fluent and its `next` have the same parameters, and so have a `does` and its `legal`.
RelationId subject_of(const FlatProgram& program, RelationId id) {
  return program[id].subject != 0 ? program[id].subject : id;
}

void count_names(RelationId id, const Rule& rule, const Literal& atom, int weight,
                 NameCounts& counts) {
  for (std::size_t i = 0; i < atom.args.size(); ++i) {
    if (!atom.args[i].is_variable || rule.names[atom.args[i].value].empty()) continue;
    counts[{id, i}][rule.names[atom.args[i].value]] += weight;
  }
}

std::string without_digits(const std::string& name) {
  return name.substr(0, std::max<std::size_t>(name.find_last_not_of("0123456789") + 1, 1));
}

}  // namespace

Signature::Signature(const Context& context) : context_(context) {
  NameCounts counts;
  for (const Relation& relation : context.program) {
    // A definition's own heads count for more than all its uses.
    const int weight = relation.kind == RelationKind::definition ? 1000 : 1;
    for (const Rule& rule : relation.rules) {
      for_each_atom(rule, [&](const Literal& atom) {
        count_names(subject_of(context.program, atom.relation), rule, atom,
                    &atom == &rule.head ? weight : 1, counts);
      });
    }
  }
  std::map<RelationId, std::set<std::string>> taken;
  std::map<std::pair<RelationId, std::string>, int> stems;
  for (auto& [column, uses] : counts) {
    std::erase_if(
        uses, [&, id = column.first](const auto& use) { return taken[id].contains(use.first); });
    if (uses.empty()) continue;
    const auto most =
        std::ranges::max_element(uses, {}, [](const auto& use) { return use.second; });
    names_[column] = most->first;
    taken[column.first].insert(most->first);
    ++stems[{column.first, without_digits(most->first)}];
  }
  // `x2` is only `x` where there is no `x1` beside it.
  for (auto& [column, name] : names_) {
    if (stems[{column.first, without_digits(name)}] == 1) name = without_digits(name);
  }
}

std::string Signature::name_of(RelationId id, std::size_t column) const {
  const auto found = names_.find({subject_of(context_.program, id), column});
  return found == names_.end() ? fmt::format("arg{}", column + 1) : found->second;
}

Parameters Signature::parameters(RelationId id) const {
  const Relation& relation = context_.program[id];
  Parameters result;
  for (std::size_t i = has_role(relation.kind) ? 1 : 0; i < relation.columns.size(); ++i) {
    if (relation.keys == i) continue;
    const std::string wish = name_of(id, i);
    const std::string name = context_.naming.local(wish, result.scope);
    const std::string hint = fmt::format("{}_{}", context_.naming.relation(id), wish);
    result.binders.push_back(
        syntax::make_binder({name}, context_.sets.exactly(relation.columns[i], hint)));
    result.operands.push_back({syntax::make_name(name), relation.columns[i]});
  }
  return result;
}

syntax::Item Signature::declaration(RelationId id) const {
  using Kind = syntax::Item::Kind;
  const Relation& relation = context_.program[id];
  const std::string& name = context_.naming.relation(id);
  syntax::Item item{.kind = relation.kind == RelationKind::legal ? Kind::action : Kind::prop};
  if (relation.kind == RelationKind::sees) item.kind = Kind::percept;
  item.declarations.push_back({.name = {name}, .binders = parameters(id).binders});
  if (relation.keys) {
    item.kind = Kind::var;
    item.declarations[0].value.push_back(
        context_.sets.exactly(relation.columns[*relation.keys], name));
  }
  return item;
}

std::vector<syntax::Node> Signature::initial_facts(RelationId id) const {
  const Table& initial = context_.program[context_.program[id].subject].initial;
  // The last column is usually what stands on a square, so its values make good groups.
  std::map<Value, Rows> groups;
  for (const Row row : initial) {
    groups.try_emplace(row.empty() ? 0 : row.back(), Rows{row.size()}).first->second.add(row);
  }
  std::vector<syntax::Node> facts;
  const bool is_product = datalog::product_size(initial.columns()) == initial.size();
  if (is_product || groups.size() * Thresholds::plain_facts > initial.size()) {
    add_facts(id, initial, facts);
  } else {
    for (const auto& [value, rows] : groups) add_facts(id, Table(rows), facts);
  }
  return facts;
}

syntax::Node Signature::fact(RelationId id, std::vector<syntax::Node> args) const {
  if (!context_.program[id].keys)
    return syntax::make_name(context_.naming.relation(id), std::move(args));
  const syntax::Node value = args.back();
  return binary(variable_term(context_, id, std::move(args)), syntax::Operator::equal, value);
}

void Signature::add_facts(RelationId id, const Table& rows,
                          std::vector<syntax::Node>& facts) const {
  std::vector<syntax::Node> args;
  if (rows.size() <= Thresholds::plain_facts) {
    for (const Row row : rows) {
      args.clear();
      for (const Value value : row) args.push_back(context_.naming.value(value));
      facts.push_back(fact(id, args));
    }
    return;
  }
  const std::vector<Values> columns = rows.columns();
  const bool is_product = datalog::product_size(columns) == rows.size();
  Scope scope;
  std::vector<std::string> names;
  std::vector<syntax::Binder> binders;
  datalog::Bindings all{{}, rows};
  std::vector<Variable> varying;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    all.variables.push_back(i);
    if (columns[i].size() == 1) {
      args.push_back(context_.naming.value(columns[i][0]));
      continue;
    }
    const std::string& name = names.emplace_back(context_.naming.local(name_of(id, i), scope));
    args.push_back(syntax::make_name(name));
    varying.push_back(i);
    if (is_product)
      binders.push_back(syntax::make_binder({name}, context_.sets.exactly(columns[i], name)));
  }
  if (!is_product)
    binders.push_back(syntax::make_binder(names, context_.sets.list(project(all, varying).rows)));
  facts.push_back(
      make_binding(syntax::Kind::forall, std::move(binders), fact(id, std::move(args))));
}

}  // namespace gdlz::import
