#pragma once

#include <map>
#include <vector>

#include "game/set.hpp"
#include "support/tuple_set.hpp"

namespace gdlz::explore {

using game::Value;

// Which columns of a tuple are known when it is matched.
using Mode = std::vector<bool>;

// A listed set, prepared for look-ups and joins.
class Table {
 public:
  // The rows that agree on the known columns of a mode.
  struct Index {
    TupleSet keys;
    std::vector<std::vector<std::uint32_t>> rows;  // for each key
  };

  explicit Table(const game::Set& set);  // not a range

  std::uint32_t size() const { return set_.tuples().size(); }
  const Value* row(std::uint32_t index) const { return set_.tuples().row(index); }
  double distinct_values(std::size_t column) const { return columns_[column].distinct; }
  const Index& index(const Mode& mode);

  // The tuple's row, or -1.
  std::int64_t find(const Value* tuple) const {
    if (grid_.empty()) {
      const auto found = set_.tuples().find(tuple);
      return found ? std::int64_t{*found} : -1;
    }
    const std::int64_t cell = grid_cell(tuple);
    return cell < 0 ? -1 : grid_[cell];
  }

 private:
  struct Column {
    std::uint64_t low = 0;
    std::uint64_t spread = 0;  // the greatest value less the least
    double distinct = 0;
  };

  std::int64_t grid_cell(const Value* tuple) const {
    std::uint64_t cell = 0;
    for (const Column& column : columns_) {
      const std::uint64_t offset = static_cast<std::uint64_t>(*tuple++) - column.low;
      if (offset > column.spread) return -1;
      cell = cell * (column.spread + 1) + offset;
    }
    return static_cast<std::int64_t>(cell);
  }

  game::Set set_;
  std::vector<Column> columns_;
  std::vector<std::int32_t> grid_;  // rows by position, when they fill enough of a box
  std::map<Mode, Index> indices_;
};

}  // namespace gdlz::explore
