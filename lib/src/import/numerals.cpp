#include <algorithm>
#include <charconv>
#include <set>

#include "import/arithmetic.hpp"
#include "import/infer.hpp"
#include "import/passes.hpp"

namespace gdlz::import {
namespace {

constexpr std::size_t most_digits = 9;

struct Numeral {
  std::string prefix;  // empty if the constant is no numeral
  Value number = 0;
};

Numeral as_numeral(const gdl::Terms& terms, Value constant) {
  if (!game::is_symbol(constant)) return {};
  const std::string_view name = terms.name(game::symbol_index(constant));
  const std::size_t start = name.find_last_not_of("0123456789") + 1;
  const std::string_view digits = name.substr(start);
  if (digits.empty() || digits.size() > most_digits) return {};
  if (digits.size() > 1 && digits[0] == '0') return {};
  Numeral numeral{std::string(name.substr(0, start))};
  std::from_chars(digits.data(), digits.data() + digits.size(), numeral.number);
  return numeral;
}

std::set<std::string> prefixes_in(const gdl::Terms& terms, const Values& column) {
  std::set<std::string> prefixes;
  for (const Value value : column) prefixes.insert(as_numeral(terms, value).prefix);
  return prefixes;
}

Table converted(const Table& table, const auto& convert) {
  Rows rows{table.width()};
  for (const Row row : table) rows.add(row);
  std::ranges::for_each(rows.cells, convert);
  return Table(std::move(rows));
}

// The prefix of the numerals that the table counts through, or "".
std::string counted_prefix(const gdl::Terms& terms, const Relation& table) {
  if (!table.rows || table.columns.size() != 2 || table.rows->size() < 3) return "";
  const auto prefixes = prefixes_in(terms, unite(table.columns[0], table.columns[1]));
  if (prefixes.size() != 1 || prefixes.begin()->empty()) return "";
  const auto formula = recognise(
      converted(*table.rows, [&](Value& value) { value = as_numeral(terms, value).number; }));
  return formula && formula->form == Arithmetic::Form::offset ? *prefixes.begin() : "";
}

std::set<std::string> safe_prefixes(const FlatProgram& program, const gdl::Terms& terms) {
  std::set<std::string> safe;
  for (const Relation& relation : program) safe.insert(counted_prefix(terms, relation));
  safe.erase("");
  const auto rule_out = [&](const std::set<std::string>& prefixes) {
    for (const std::string& prefix : prefixes) safe.erase(prefix);
  };
  rule_out(prefixes_in(terms, Values::of(program.agents)));
  for (const Relation& relation : program) {
    for (const Values& column : relation.columns) {
      if (safe.empty()) return safe;
      const auto prefixes = prefixes_in(terms, column);
      if (has_role(relation.kind) || prefixes.size() > 1) rule_out(prefixes);
    }
  }
  return safe;
}

}  // namespace

void recover_numerals(FlatProgram& program, const gdl::Terms& terms) {
  program.numeral_prefixes = safe_prefixes(program, terms);
  if (program.numeral_prefixes.empty()) return;
  const auto convert = [&](Value& value) {
    const Numeral numeral = as_numeral(terms, value);
    if (!program.numeral_prefixes.contains(numeral.prefix)) return;
    program.numerals[value] = numeral.number;
    value = numeral.number;
  };
  for (Relation& relation : program) {
    if (relation.rows) relation.rows = converted(*relation.rows, convert);
    relation.initial = converted(relation.initial, convert);
  }
  for_each_rule(program, [&](Rule& rule) {
    for_each_atom(rule, [&](Literal& atom) {
      for (Argument& argument : atom.args) convert(argument.value);
    });
  });
  infer_columns(program);
}

}  // namespace gdlz::import
