#include "import/write/signature.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "import/write/atoms.hpp"

namespace gdlz::import {
namespace {

// More initial facts of one form than this are written with a `forall`.
constexpr std::size_t most_plain_facts = 4;

using NameCounts = std::map<std::pair<PredicateId, std::size_t>, std::map<std::string, int>>;

void count_names(const Rule& rule, const Atom& atom, int weight, NameCounts& counts) {
  for (std::size_t i = 0; i < atom.args.size(); ++i) {
    if (!atom.args[i].is_variable) continue;
    counts[{atom.predicate, i}][rule.variables[atom.args[i].value].name] += weight;
  }
}

std::string without_digits(const std::string& name) {
  return name.substr(0, std::max<std::size_t>(name.find_last_not_of("0123456789") + 1, 1));
}

}  // namespace

Signature::Signature(const Context& context) : context_(context) {
  NameCounts counts;
  for (const Predicate& predicate : context.sheet.predicates) {
    // A definition's own heads count for more than all its uses.
    const int weight = predicate.kind == Predicate::Kind::relation ? 1000 : 1;
    for (const Rule& rule : predicate.rules) {
      count_names(rule, rule.head, weight, counts);
      for (const Literal& literal : rule.body) count_names(rule, literal.atom, 1, counts);
    }
  }
  std::map<PredicateId, std::set<std::string>> taken;
  std::map<std::pair<PredicateId, std::string>, int> stems;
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

std::string Signature::name_of(PredicateId id, std::size_t column) const {
  const auto found = names_.find({id, column});
  return found == names_.end() ? fmt::format("arg{}", column + 1) : found->second;
}

Parameters Signature::parameters(PredicateId id) const {
  const Predicate& predicate = context_.sheet[id];
  Parameters result;
  for (std::size_t i = predicate.kind == Predicate::Kind::action ? 1 : 0; i < predicate.arity();
       ++i) {
    if (predicate.value_column == i) continue;
    const std::string wish = name_of(id, i);
    const std::string name = context_.naming.local(wish, result.scope);
    const std::string hint = fmt::format("{}_{}", context_.naming.predicate(id), wish);
    result.binders.push_back(
        syntax::make_binder({name}, context_.sets.exactly(predicate.columns[i], hint)));
    result.operands.push_back({syntax::make_name(name), predicate.columns[i]});
  }
  return result;
}

syntax::Item Signature::declaration(PredicateId id) const {
  using Kind = syntax::Item::Kind;
  const Predicate& predicate = context_.sheet[id];
  const std::string& name = context_.naming.predicate(id);
  syntax::Item item{.kind = predicate.kind == Predicate::Kind::action ? Kind::action : Kind::prop};
  item.declarations.push_back({.name = {name}, .binders = parameters(id).binders});
  if (predicate.value_column) {
    item.kind = Kind::var;
    item.declarations[0].value.push_back(
        context_.sets.exactly(predicate.columns[*predicate.value_column], name));
  }
  return item;
}

std::vector<syntax::Node> Signature::initial_facts(PredicateId id) const {
  const Predicate& fluent = context_.sheet[id];
  // The last column is usually what stands on a square, so its values make good groups.
  std::map<Value, std::vector<Row>> groups;
  for (const Row& row : fluent.rows) {
    groups[row.empty() ? 0 : row[fluent.value_column.value_or(row.size() - 1)]].push_back(row);
  }
  std::vector<syntax::Node> facts;
  const bool is_product =
      product_size(columns_of(fluent.rows, fluent.arity())) == fluent.rows.size();
  if (is_product || groups.size() * most_plain_facts > fluent.rows.size()) {
    add_facts(id, fluent.rows, facts);
  } else {
    for (const auto& [value, rows] : groups) add_facts(id, rows, facts);
  }
  return facts;
}

syntax::Node Signature::fact(PredicateId id, std::vector<syntax::Node> args) const {
  const std::optional<std::size_t> place = context_.sheet[id].value_column;
  if (!place) return syntax::make_name(context_.naming.predicate(id), std::move(args));
  const syntax::Node value = args[*place];
  return binary(variable_term(context_, id, std::move(args)), syntax::Operator::equal, value);
}

void Signature::add_facts(PredicateId id, const std::vector<Row>& rows,
                          std::vector<syntax::Node>& facts) const {
  std::vector<syntax::Node> args;
  if (rows.size() <= most_plain_facts) {
    for (const Row& row : rows) {
      args.clear();
      for (const Value value : row) args.push_back(context_.naming.value(value));
      facts.push_back(fact(id, args));
    }
    return;
  }
  const std::vector<Domain> columns = columns_of(rows, rows[0].size());
  const bool is_product = product_size(columns) == rows.size();
  Scope scope;
  std::vector<std::string> names;
  std::vector<syntax::Binder> binders;
  std::vector<Row> varying(rows.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].size() == 1) {
      args.push_back(context_.naming.value(columns[i][0]));
      continue;
    }
    const std::string& name = names.emplace_back(context_.naming.local(name_of(id, i), scope));
    args.push_back(syntax::make_name(name));
    for (std::size_t row = 0; row < rows.size(); ++row) varying[row].push_back(rows[row][i]);
    if (is_product)
      binders.push_back(syntax::make_binder({name}, context_.sets.exactly(columns[i], name)));
  }
  if (!is_product) binders.push_back(syntax::make_binder(names, context_.sets.list(varying)));
  facts.push_back(
      make_binding(syntax::Kind::forall, std::move(binders), fact(id, std::move(args))));
}

}  // namespace gdlz::import
