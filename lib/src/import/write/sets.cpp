#include "import/write/sets.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gdlz::import {
namespace {

constexpr std::size_t longest_unnamed_list = 3;

}  // namespace

Sets::Sets(const Sheet& sheet, const std::vector<bool>& needed, Naming& naming)
    : sheet_(sheet),
      naming_(naming),
      declared_symbols_(sheet.roles.begin(), sheet.roles.end()),
      used_symbols_(used_symbols(sheet, needed)) {
  named_[make_domain(sheet.roles)] = "agents";
  for (PredicateId id = 0; id < needed.size(); ++id) {
    const Predicate& predicate = sheet[id];
    if (!needed[id] || !predicate.is_table()) continue;
    if (const auto formula = recognise(predicate)) arithmetic_[id] = *formula;
    if (predicate.arity() == 1 && !is_constant(id)) {
      one_column_tables_.try_emplace(predicate.columns[0], id);
    }
  }
}

syntax::Node Sets::exactly(const Domain& domain, std::string_view hint) {
  if (const auto named = named_.find(domain); named != named_.end()) {
    return syntax::make_name(named->second);
  }
  if (const auto own = one_column_tables_.find(domain); own != one_column_tables_.end()) {
    return table(own->second);
  }
  const auto is_known = [&](Value value) {
    return !game::is_symbol(value) || declared_symbols_.contains(value);
  };
  const bool is_short =
      domain.size() <= longest_unnamed_list && std::ranges::all_of(domain, is_known);
  if (is_short || domain.size() == 1 || step_of(domain)) return written_out(domain);
  const std::string& name = named_[domain] = naming_.fresh(fmt::format("{}_values", hint));
  declare(name, written_out(domain), syntax::Item::Kind::set);
  declared_symbols_.insert(domain.begin(), domain.end());
  return syntax::make_name(name);
}

syntax::Node Sets::between(const Domain& least, const std::optional<Domain>& most,
                           std::string_view hint) {
  if (!has_symbols(least) || least.size() <= longest_unnamed_list) return exactly(least, hint);
  const Domain* best = nullptr;
  const auto consider = [&](const Domain& known) {
    if (best != nullptr && best->size() <= known.size()) return;
    if (is_subset(least, known) && (!most || is_subset(known, *most))) best = &known;
  };
  for (const auto& entry : named_) consider(entry.first);
  for (const auto& entry : one_column_tables_) consider(entry.first);
  return exactly(best != nullptr && best->size() <= 2 * least.size() ? *best : least, hint);
}

syntax::Node Sets::table(PredicateId id) {
  const Predicate& predicate = sheet_[id];
  const std::string& name = naming_.predicate(id);
  if (!declared_tables_.insert(id).second) return syntax::make_name(name);
  for (const Domain& column : predicate.columns)
    declared_symbols_.insert(column.begin(), column.end());
  if (is_constant(id)) {
    declare(name, syntax::make_integer(predicate.rows[0][0]), syntax::Item::Kind::constant);
  } else {
    declare(name, predicate.arity() == 1 ? written_out(predicate.columns[0]) : list(predicate.rows),
            syntax::Item::Kind::set);
  }
  return syntax::make_name(name);
}

bool Sets::is_constant(PredicateId id) const {
  const Predicate& predicate = sheet_[id];
  return predicate.is_table() && predicate.arity() == 1 && predicate.rows.size() == 1 &&
         !has_symbols(predicate.columns[0]);
}

const Arithmetic* Sets::arithmetic(PredicateId id) const {
  const auto found = arithmetic_.find(id);
  return found == arithmetic_.end() ? nullptr : &found->second;
}

syntax::Node Sets::list(const std::vector<Row>& rows) const {
  syntax::Node set{.kind = syntax::Kind::set};
  for (const Row& row : rows) set.args.push_back(tuple(row));
  return set;
}

syntax::Node Sets::tuple(const Row& row) const {
  if (row.size() == 1) return naming_.value(row[0]);
  syntax::Node values{.kind = syntax::Kind::tuple};
  for (const Value value : row) values.args.push_back(naming_.value(value));
  return values;
}

syntax::File Sets::declarations() {
  Domain left;
  std::ranges::set_difference(used_symbols_, declared_symbols_, std::back_inserter(left));
  if (!left.empty()) declare(naming_.fresh("symbols"), written_out(left), syntax::Item::Kind::set);
  // Constants, then plain sets, then tables.
  std::ranges::stable_sort(items_, {}, [](const syntax::Item& item) {
    const syntax::Node& value = item.declarations[0].value[0];
    return std::pair(item.kind, !value.args.empty() && value.args[0].kind == syntax::Kind::tuple);
  });
  return std::move(items_);
}

syntax::Node Sets::written_out(const Domain& domain) const {
  const std::optional<Value> step = step_of(domain);
  const bool is_range = step && domain.size() > (step == 1 ? 1 : longest_unnamed_list);
  syntax::Node set{.kind = is_range ? syntax::Kind::range : syntax::Kind::set};
  for (const Value value : is_range ? Domain{domain.front(), domain.back()} : domain) {
    set.args.push_back(naming_.value(value));
  }
  if (is_range && *step != 1) set.args.push_back(syntax::make_integer(*step));
  return set;
}

void Sets::declare(const std::string& name, syntax::Node value, syntax::Item::Kind kind) {
  syntax::Declaration declaration{.name = {name}};
  declaration.value.push_back(std::move(value));
  items_.push_back({.kind = kind});
  items_.back().declarations.push_back(std::move(declaration));
}

}  // namespace gdlz::import
