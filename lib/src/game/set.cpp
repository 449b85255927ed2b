#include "game/set.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace gdlz::game {

struct Set::Rows {
  std::vector<Value> cells;
  std::vector<std::uint32_t> table;  // open addressing: a row's number plus one, or 0
  Value min = 0;
  Value max = 0;

  // The entry that holds `tuple`, or the free one where it belongs.
  std::size_t entry_of(std::span<const Value> tuple) const {
    std::uint64_t hash = 0;
    for (const Value cell : tuple) {
      hash = (hash ^ static_cast<std::uint64_t>(cell)) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32;
    }
    for (;; ++hash) {
      const std::size_t entry = hash & (table.size() - 1);
      if (table[entry] == 0) return entry;
      const auto row = cells.begin() + (table[entry] - 1) * tuple.size();
      if (std::equal(tuple.begin(), tuple.end(), row)) return entry;
    }
  }
};

namespace {

// high - low, which may not fit a Value.
std::uint64_t distance_between(Value low, Value high) {
  return static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
}

}  // namespace

Set Set::range(Value low, Value high, Value step) {
  Set set;
  if (low > high || step <= 0) return set;
  set.size_ = distance_between(low, high) / step + 1;
  set.low_ = low;
  set.step_ = step;
  return set;
}

Set Set::of(std::size_t width, std::vector<Value> cells) {
  const std::size_t written = width == 0 ? 1 : cells.size() / width;
  auto rows = std::make_shared<Rows>();
  rows->cells = std::move(cells);
  rows->table.resize(std::bit_ceil(2 * written + 1));
  Set set;
  set.width_ = width;
  for (std::size_t i = 0; i < written; ++i) {
    const std::span<const Value> row(rows->cells.data() + i * width, width);
    std::uint32_t& entry = rows->table[rows->entry_of(row)];
    if (entry != 0) continue;
    if (set.size_ != i) std::copy(row.begin(), row.end(), rows->cells.begin() + set.size_ * width);
    entry = ++set.size_;
  }
  rows->cells.resize(set.size_ * width);
  if (!rows->cells.empty()) {
    const auto [least, greatest] = std::minmax_element(rows->cells.begin(), rows->cells.end());
    rows->min = *least;
    rows->max = *greatest;
  }
  set.rows_ = std::move(rows);
  return set;
}

bool Set::has_symbols() const { return !empty() && is_symbol(min()); }

Value Set::min() const { return is_range() ? low_ : rows_->min; }

Value Set::max() const { return is_range() ? at(size_ - 1) : rows_->max; }

Value Set::at(std::uint64_t row, std::size_t column) const {
  if (!is_range()) return rows_->cells[row * width_ + column];
  return static_cast<Value>(static_cast<std::uint64_t>(low_) + row * step_);
}

std::vector<Value> Set::row(std::uint64_t index) const {
  std::vector<Value> tuple(width_);
  for (std::size_t column = 0; column < width_; ++column) tuple[column] = at(index, column);
  return tuple;
}

std::optional<std::uint64_t> Set::find(std::span<const Value> tuple) const {
  if (empty() || tuple.size() != width_) return std::nullopt;
  if (!is_range()) {
    const std::uint32_t entry = rows_->table[rows_->entry_of(tuple)];
    return entry == 0 ? std::nullopt : std::optional<std::uint64_t>(entry - 1);
  }
  if (tuple[0] < low_) return std::nullopt;
  std::uint64_t index = distance_between(low_, tuple[0]);
  if (step_ != 1) {
    if (index % step_ != 0) return std::nullopt;
    index /= step_;
  }
  return index < size_ ? std::optional(index) : std::nullopt;
}

}  // namespace gdlz::game
