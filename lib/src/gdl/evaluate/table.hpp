#pragma once

#include <span>
#include <vector>

#include "gdl/terms.hpp"

namespace gdlz::gdl {

using Row = std::span<const TermId>;

// A set of tuples of ground terms, numbered in the order added.
class Table {
 public:
  explicit Table(std::size_t width = 0) : width_(width) {}

  std::size_t width() const { return width_; }
  std::uint32_t size() const { return size_; }
  // Lasts until the next row is added.
  Row operator[](std::uint32_t row) const { return {cells_.data() + row * width_, width_}; }
  // How often the table was cleared.
  std::uint64_t generation() const { return generation_; }

  std::uint32_t find(Row row) const;  // or no_id
  std::uint32_t add(Row row);         // its number, old or new
  void clear();

 private:
  std::size_t width_;
  std::uint32_t size_ = 0;
  std::uint64_t generation_ = 0;
  std::vector<TermId> cells_;
  IdSet rows_;
};

// Finds a table's rows by some of their columns. It catches up with the table when it is asked.
class Index {
 public:
  // The last row that has `key` in `columns`, or no_id. Each call has the same table and columns.
  std::uint32_t last(const Table& table, std::span<const std::uint32_t> columns, Row key);
  // The row before `row` with the same key, or no_id.
  std::uint32_t previous(std::uint32_t row) const { return previous_[row]; }

 private:
  void catch_up(const Table& table, std::span<const std::uint32_t> columns);

  std::uint64_t generation_ = 0;
  Table keys_;
  std::vector<std::uint32_t> last_;      // by key
  std::vector<std::uint32_t> previous_;  // by row
  std::vector<TermId> key_;
};

}  // namespace gdlz::gdl
