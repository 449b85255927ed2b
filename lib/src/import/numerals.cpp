#include "import/numerals.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "import/arithmetic.hpp"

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

std::set<std::string> prefixes_in(const gdl::Terms& terms, const Domain& column) {
  std::set<std::string> prefixes;
  for (const Value value : column) prefixes.insert(as_numeral(terms, value).prefix);
  return prefixes;
}

// The prefix of the numerals that the table counts through, or "".
std::string counted_prefix(const gdl::Terms& terms, const Predicate& table) {
  if (!table.is_table() || table.arity() != 2 || table.rows.size() < 3) return "";
  const auto prefixes = prefixes_in(terms, joined(table.columns[0], table.columns[1]));
  if (prefixes.size() != 1 || prefixes.begin()->empty()) return "";
  Predicate numbers = table;
  for (Row& row : numbers.rows) {
    for (Value& value : row) value = as_numeral(terms, value).number;
  }
  numbers.columns = columns_of(numbers.rows, 2);
  const auto formula = recognise(numbers);
  return formula && formula->form == Arithmetic::Form::offset ? *prefixes.begin() : "";
}

std::set<std::string> safe_prefixes(const Sheet& sheet, const gdl::Terms& terms) {
  std::set<std::string> safe;
  for (const Predicate& predicate : sheet.predicates) safe.insert(counted_prefix(terms, predicate));
  safe.erase("");
  const auto rule_out = [&](const std::set<std::string>& prefixes) {
    for (const std::string& prefix : prefixes) safe.erase(prefix);
  };
  rule_out(prefixes_in(terms, sheet.roles));
  for (const Predicate& predicate : sheet.predicates) {
    const bool is_public =
        predicate.kind == Predicate::Kind::action || predicate.kind == Predicate::Kind::goal;
    for (const Domain& column : predicate.columns) {
      if (safe.empty()) return safe;
      const auto prefixes = prefixes_in(terms, column);
      if (is_public || prefixes.size() > 1) rule_out(prefixes);
    }
  }
  return safe;
}

}  // namespace

void recover_numerals(Sheet& sheet, const gdl::Terms& terms) {
  sheet.numeral_prefixes = safe_prefixes(sheet, terms);
  if (sheet.numeral_prefixes.empty()) return;
  const auto convert = [&](Value& value) {
    const Numeral numeral = as_numeral(terms, value);
    if (!sheet.numeral_prefixes.contains(numeral.prefix)) return;
    sheet.numerals[value] = numeral.number;
    value = numeral.number;
  };
  const auto convert_atom = [&](Atom& atom) {
    for (Term& term : atom.args) {
      if (!term.is_variable) convert(term.value);
    }
  };
  for (Predicate& predicate : sheet.predicates) {
    for (Row& row : predicate.rows) std::ranges::for_each(row, convert);
    std::ranges::sort(predicate.rows);
    for (Rule& rule : predicate.rules) {
      convert_atom(rule.head);
      for (Literal& literal : rule.body) convert_atom(literal.atom);
    }
  }
}

}  // namespace gdlz::import
