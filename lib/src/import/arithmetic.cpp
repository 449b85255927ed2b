#include "import/arithmetic.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace gdlz::import {
namespace {

using Form = Arithmetic::Form;

bool row_satisfies(const Arithmetic& formula, const Row row) {
  const Value a = row[formula.places[0]];
  const Value b = row[formula.places[1]];
  if (formula.form == Form::less) return a < b;
  if (formula.form == Form::less_equal) return a <= b;
  if (formula.form == Form::different) return a != b;
  return formula.result(a, b) == row[formula.places.back()];
}

// Whether the product of the columns has no row that satisfies the formula but is not in the table.
bool is_complete(const Arithmetic& formula, const Table& table,
                 const std::vector<Values>& columns) {
  // Each value of `a` is in some row, and has only one `b`.
  if (table.width() == 2 && !formula.is_comparison()) return true;
  const Values& last = columns[formula.places.back()];
  std::size_t count = 0;
  for (const Value a : columns[formula.places[0]]) {
    for (const Value b : columns[formula.places[1]]) {
      if (table.width() == 3) {
        count += last.contains(formula.result(a, b));
      } else {
        count += row_satisfies({formula.form, {0, 1}}, std::array{a, b});
      }
    }
    if (count > table.size()) return false;
  }
  return true;
}

std::vector<Arithmetic> guesses(const Table& table) {
  std::vector<Arithmetic> found;
  if (table.width() == 3) {
    using enum game::Op;
    for (const auto& [form, op] : {std::pair(Form::operation, add),
                                   {Form::operation, min},
                                   {Form::operation, max},
                                   {Form::distance, add},
                                   {Form::operation, multiply}}) {
      found.insert(found.end(),
                   {{form, {0, 1, 2}, 0, op}, {form, {1, 2, 0}, 0, op}, {form, {0, 2, 1}, 0, op}});
    }
    return found;
  }
  const Row row = table[table.size() - 1];
  found.push_back({Form::offset, {0, 1}, row[1] - row[0]});
  if (table.size() < 3) return found;
  found.push_back({Form::mirror, {0, 1}, row[0] + row[1]});
  if (row[0] != 0) found.push_back({Form::scale, {0, 1}, row[1] / row[0]});
  if (row[1] != 0) found.push_back({Form::scale, {1, 0}, row[0] / row[1]});
  for (const Form form : {Form::less, Form::less_equal, Form::different}) {
    found.insert(found.end(), {{form, {0, 1}}, {form, {1, 0}}});
  }
  return found;
}

}  // namespace

Value Arithmetic::result(Value a, Value b) const {
  if (form == Form::offset) return a + constant;
  if (form == Form::mirror) return constant - a;
  if (form == Form::scale) return a * constant;
  if (form == Form::distance) return std::abs(a - b);
  return static_cast<Value>(game::apply(op, a, b).value_or(0));
}

std::optional<Arithmetic> recognise(const Table& table) {
  if (table.width() < 2 || table.width() > 3 || table.size() < table.width()) {
    return std::nullopt;
  }
  const std::vector<Values> columns = table.columns();
  if (table.size() == datalog::product_size(columns)) return std::nullopt;
  if (std::ranges::any_of(columns, &Values::has_symbols)) return std::nullopt;
  for (const Arithmetic& formula : guesses(table)) {
    const auto is_range = [&](std::size_t place) {
      return columns[formula.places[place]].size() > 1 && columns[formula.places[place]].is_range();
    };
    const auto satisfies = [&](const Row row) { return row_satisfies(formula, row); };
    if (is_range(0) && is_range(1) && std::ranges::all_of(table, satisfies) &&
        is_complete(formula, table, columns)) {
      return formula;
    }
  }
  return std::nullopt;
}

}  // namespace gdlz::import
