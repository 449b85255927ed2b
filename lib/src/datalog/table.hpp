#pragma once

#include <compare>
#include <span>
#include <utility>
#include <vector>

#include "datalog/values.hpp"

namespace gdlz::datalog {

using Row = std::span<const Value>;

// Rows on their way into a Table, in any order.
struct Rows {
  std::size_t width = 0;
  std::size_t size = 0;
  std::vector<Value> cells;

  void add(Row row) {
    // For so few cells this is quicker than `insert`.
    for (const Value cell : row) cells.push_back(cell);
    ++size;
  }
  Row operator[](std::size_t index) const { return {cells.data() + index * width, width}; }
  auto operator<=>(const Rows&) const = default;  // NOLINT(modernize-use-nullptr)
};

// A sorted set of rows. Of width 0 there are two: false has no row, and true has one.
class Table {
 public:
  Table() = default;
  explicit Table(Rows rows);
  explicit Table(const Values& values);
  explicit Table(const game::Set& set);

  std::size_t width() const { return rows_.width; }
  std::size_t size() const { return rows_.size; }
  bool empty() const { return rows_.size == 0; }
  Row operator[](std::size_t index) const { return rows_[index]; }
  IndexIterator<Table, Row> begin() const { return {this, 0}; }
  IndexIterator<Table, Row> end() const { return {this, size()}; }

  // The rows [first, second) that start with `prefix`.
  std::pair<std::size_t, std::size_t> starting_with(Row prefix) const;
  bool contains(Row row) const;
  Values column(std::size_t index) const;
  std::vector<Values> columns() const;
  // How many different rows there are in just the chosen columns.
  std::size_t count_keys(const std::vector<bool>& chosen) const;

  auto operator<=>(const Table&) const = default;  // NOLINT(modernize-use-nullptr)

 private:
  Rows rows_;
};

}  // namespace gdlz::datalog
