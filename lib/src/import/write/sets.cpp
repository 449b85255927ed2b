#include "import/write/sets.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gdlz::import {

Sets::Sets(const FlatProgram& program, Naming& naming)
    : program_(program), naming_(naming), declared_symbols_(Values::of(program.agents)) {
  // An agent that was a number is no longer the same value.
  if (std::ranges::all_of(program.agents, game::is_symbol))
    named_[declared_symbols_.list()] = "agents";
  for (const RelationId id : program.of_kind(RelationKind::table)) {
    if (const auto formula = recognise(rows_of(program[id]))) arithmetic_[id] = *formula;
    if (program[id].columns.size() == 1 && program[id].named && !is_constant(id)) {
      one_column_tables_.try_emplace(program[id].columns[0].list(), id);
    }
  }
}

syntax::Node Sets::exactly(const Values& domain, std::string_view hint) {
  if (const auto named = named_.find(domain.list()); named != named_.end()) {
    return syntax::make_name(named->second);
  }
  if (const auto own = one_column_tables_.find(domain.list()); own != one_column_tables_.end()) {
    return table(own->second);
  }
  const auto is_known = [&](Value value) {
    return !game::is_symbol(value) || declared_symbols_.contains(value);
  };
  const bool is_short =
      domain.size() <= Thresholds::unnamed_values && std::ranges::all_of(domain, is_known);
  if (is_short || domain.size() == 1 || domain.is_range()) return written_out(domain);
  const std::string& name = named_[domain.list()] = naming_.fresh(fmt::format("{}_values", hint));
  declare(name, written_out(domain), syntax::Item::Kind::set);
  note_declared(domain);
  return syntax::make_name(name);
}

syntax::Node Sets::between(const Values& least, const std::optional<Values>& most,
                           std::string_view hint) {
  if (!least.has_symbols() || least.size() <= Thresholds::unnamed_values)
    return exactly(least, hint);
  std::optional<Values> best;
  const auto consider = [&](const std::vector<Value>& listed) {
    if (listed.size() < least.size() || listed.size() > 2 * least.size()) return;
    if (best && best->size() <= listed.size()) return;
    const Values known = Values::of(listed);
    if (known.includes(least) && (!most || most->includes(known))) best = known;
  };
  for (const auto& entry : named_) consider(entry.first);
  for (const auto& entry : one_column_tables_) consider(entry.first);
  return exactly(best.value_or(least), hint);
}

syntax::Node Sets::table(RelationId id) {
  const Relation& relation = program_[id];
  const std::string& name = naming_.relation(id);
  if (!declared_tables_.insert(id).second) return syntax::make_name(name);
  for (const Values& column : relation.columns) note_declared(column);
  if (is_constant(id)) {
    declare(name, syntax::make_integer(relation.columns[0].min()), syntax::Item::Kind::constant);
  } else {
    declare(
        name,
        relation.columns.size() == 1 ? written_out(relation.columns[0]) : list(rows_of(relation)),
        syntax::Item::Kind::set);
  }
  return syntax::make_name(name);
}

bool Sets::is_constant(RelationId id) const {
  const Relation& relation = program_[id];
  return relation.kind == RelationKind::table && relation.columns.size() == 1 &&
         relation.columns[0].size() == 1 && !relation.columns[0].has_symbols();
}

const Arithmetic* Sets::arithmetic(RelationId id) const {
  const auto found = arithmetic_.find(id);
  return found == arithmetic_.end() ? nullptr : &found->second;
}

syntax::Node Sets::list(const Table& rows) const {
  syntax::Node set{.kind = syntax::Kind::set};
  for (const Row row : rows) set.args.push_back(tuple(row));
  return set;
}

syntax::Node Sets::tuple(const Row row) const {
  if (row.size() == 1) return naming_.value(row[0]);
  syntax::Node values{.kind = syntax::Kind::tuple};
  for (const Value value : row) values.args.push_back(naming_.value(value));
  return values;
}

syntax::File Sets::declarations() {
  const Values left = filtered(naming_.symbols(),
                               [&](Value symbol) { return !declared_symbols_.contains(symbol); });
  if (!left.empty()) declare(naming_.fresh("symbols"), written_out(left), syntax::Item::Kind::set);
  // Constants, then plain sets, then tables.
  std::ranges::stable_sort(items_, {}, [](const syntax::Item& item) {
    const syntax::Node& value = item.declarations[0].value[0];
    return std::pair(item.kind, !value.args.empty() && value.args[0].kind == syntax::Kind::tuple);
  });
  return std::move(items_);
}

syntax::Node Sets::written_out(const Values& domain) const {
  const Value step = domain.is_range() ? domain.stride() : 0;
  const bool is_range = step == 1 || (step > 1 && domain.size() > Thresholds::unnamed_values);
  syntax::Node set{.kind = is_range ? syntax::Kind::range : syntax::Kind::set};
  for (const Value value : is_range ? std::vector{domain.min(), domain.max()} : domain.list()) {
    set.args.push_back(naming_.value(value));
  }
  if (is_range && step != 1) set.args.push_back(syntax::make_integer(step));
  return set;
}

void Sets::note_declared(const Values& values) {
  declared_symbols_ = unite(declared_symbols_, filtered(values, game::is_symbol));
}

void Sets::declare(const std::string& name, syntax::Node value, syntax::Item::Kind kind) {
  syntax::Declaration declaration{.name = {name}};
  declaration.value.push_back(std::move(value));
  items_.push_back({.kind = kind});
  items_.back().declarations.push_back(std::move(declaration));
}

}  // namespace gdlz::import
