#include "import/tables.hpp"

#include <algorithm>

#include "import/arithmetic.hpp"
#include "import/flatten.hpp"
#include "import/infer.hpp"
#include "import/numerals.hpp"

namespace gdlz::import {
namespace {

// The rows of a relation that keeps its rules only sharpen the analysis, so they are listed when
// there can be no more than this. Three columns of integers may be arithmetic, and get more room.
constexpr std::uint64_t most_optional_rows = 100'000;
constexpr std::uint64_t most_arithmetic_rows = 10'000'000;

constexpr std::size_t most_slices = 500;  // each costs a pass over its table

void sort_rows(Predicate& predicate) {
  std::ranges::sort(predicate.rows);
  predicate.rows.erase(std::unique(predicate.rows.begin(), predicate.rows.end()),
                       predicate.rows.end());
  predicate.listed = true;
}

void list_facts(Predicate& predicate) {
  if (!std::ranges::all_of(predicate.rules, [](const Rule& rule) { return rule.body.empty(); })) {
    return;
  }
  for (const Rule& fact : predicate.rules) {
    Row& row = predicate.rows.emplace_back();
    for (const Term& term : fact.head.args) row.push_back(term.value);
  }
  predicate.rules = {};
  sort_rows(predicate);
}

void list_rows(Sheet& sheet, PredicateId id, gdl::Machine& machine) {
  gdl::Terms& terms = machine.terms();
  Predicate& predicate = sheet[id];
  const gdl::TermId name = terms.functor(predicate.shape);
  for (const auto& args : machine.rows(name, terms.arity(predicate.shape))) {
    auto flat = flat_sentence(sheet, terms, terms.compound(name, args));
    if (flat && flat->first == id) predicate.rows.push_back(std::move(flat->second));
  }
  sort_rows(predicate);
  predicate.columns = columns_of(predicate.rows, predicate.arity());
}

std::vector<bool> negated_predicates(const Sheet& sheet) {
  std::vector<bool> negated(sheet.predicates.size());
  for_each_literal(sheet, [&](const Literal& literal) {
    if (literal.negated) negated[literal.atom.predicate] = true;
  });
  return negated;
}

bool worth_listing(const Predicate& predicate) {
  const bool numeric =
      predicate.arity() <= 3 && std::ranges::none_of(predicate.columns, has_symbols);
  return product_size(predicate.columns) <= (numeric ? most_arithmetic_rows : most_optional_rows);
}

// The rows that fit the constants among `args`, without those columns.
Predicate slice_of(const Predicate& table, const std::vector<Term>& args) {
  Predicate slice{.name = table.name + "_slice", .is_static = true, .listed = true};
  for (const Row& row : table.rows) {
    Row rest;
    bool fits = true;
    for (std::size_t i = 0; i < row.size() && fits; ++i) {
      if (args[i].is_variable) rest.push_back(row[i]);
      fits = args[i].is_variable || args[i].value == row[i];
    }
    if (fits) slice.rows.push_back(std::move(rest));
  }
  slice.columns = columns_of(slice.rows, std::ranges::count_if(args, &Term::is_variable));
  return slice;
}

// (plus ?x 1 ?y) is a successor, whatever else the table holds.
void use_arithmetic_slices(Sheet& sheet) {
  std::vector<Predicate> slices;
  std::map<std::pair<PredicateId, std::vector<std::optional<Value>>>, std::optional<PredicateId>>
      known;
  const auto redirect = [&](Atom& atom) {
    const auto open = std::ranges::count_if(atom.args, &Term::is_variable);
    if (!sheet[atom.predicate].is_table() || open < 2 || open > 3 || open == std::ssize(atom.args))
      return;
    std::vector<std::optional<Value>> pattern(atom.args.size());
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (!atom.args[i].is_variable) pattern[i] = atom.args[i].value;
    }
    const auto [place, is_new] = known.try_emplace({atom.predicate, std::move(pattern)});
    std::optional<PredicateId>& id = place->second;
    if (is_new && known.size() <= most_slices) {
      Predicate slice = slice_of(sheet[atom.predicate], atom.args);
      if (!recognise(slice)) return;
      id = sheet.predicates.size() + slices.size();
      slices.push_back(std::move(slice));
    }
    if (!id) return;
    atom.predicate = *id;
    std::erase_if(atom.args, [](const Term& term) { return !term.is_variable; });
  };
  for_each_literal(sheet, [&](Literal& literal) { redirect(literal.atom); });
  for (Predicate& slice : slices) sheet.add(std::move(slice));
}

}  // namespace

void compute_tables(Sheet& sheet, gdl::Machine& machine) {
  for (Predicate& predicate : sheet.predicates) {
    if (predicate.is_static) list_facts(predicate);
  }
  infer_domains(sheet);
  recover_numerals(sheet, machine.terms());
  if (!sheet.numerals.empty()) infer_domains(sheet);
  const std::vector<bool> needed = needed_predicates(sheet);
  const std::vector<bool> negated = negated_predicates(sheet);
  for (const std::vector<PredicateId>& component : components(sheet)) {
    const bool recursive = is_recursive(sheet, component);
    for (const PredicateId id : component) {
      Predicate& predicate = sheet[id];
      if (!predicate.is_static || predicate.listed || !needed[id]) continue;
      const bool must_list = recursive || predicate.arity() <= 1;
      if (!must_list && !worth_listing(predicate)) continue;
      list_rows(sheet, id, machine);
      if (must_list || recognise(predicate) || (predicate.is_product() && !negated[id]))
        predicate.rules = {};
    }
  }
  use_arithmetic_slices(sheet);
  infer_domains(sheet);
}

}  // namespace gdlz::import
