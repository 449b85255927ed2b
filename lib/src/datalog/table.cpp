#include "datalog/table.hpp"

#include <algorithm>
#include <numeric>

namespace gdlz::datalog {
namespace {

// The rows are of one width.
inline bool row_before(Row left, Row right) {
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (left[i] != right[i]) return left[i] < right[i];
  }
  return false;
}

Rows rows_of(const game::Set& set) {
  Rows rows{set.width()};
  for (std::uint64_t i = 0; i < set.size(); ++i) rows.add(set.row(i));
  return rows;
}

// The first of `size` indices that fails `before`.
template <class Before>
std::size_t first_not(std::size_t size, const Before& before) {
  std::size_t low = 0;
  while (low < size) {
    const std::size_t middle = std::midpoint(low, size);
    if (before(middle)) {
      low = middle + 1;
    } else {
      size = middle;
    }
  }
  return low;
}

// Each row as one number in the same order, times the number of rows, plus its index. Numbers sort
// several times as fast as rows. Empty if they would not fit in 64 bits.
std::vector<std::uint64_t> sort_keys(const Rows& rows) {
  std::vector<std::uint64_t> keys(rows.size);
  std::uint64_t range = rows.size;
  for (std::size_t column = 0; column < rows.width; ++column) {
    Value low = rows[0][column];
    Value high = low;
    for (std::size_t i = 0; i < rows.size; ++i) {
      low = std::min(low, rows[i][column]);
      high = std::max(high, rows[i][column]);
    }
    const std::uint64_t size = static_cast<std::uint64_t>(high) - low + 1;
    if (size == 0 || __builtin_mul_overflow(range, size, &range)) return {};
    for (std::size_t i = 0; i < rows.size; ++i)
      keys[i] = keys[i] * size + (static_cast<std::uint64_t>(rows[i][column]) - low);
  }
  for (std::size_t i = 0; i < rows.size; ++i) keys[i] = keys[i] * rows.size + i;
  return keys;
}

std::vector<std::uint64_t> sorted_indices(const Rows& rows) {
  std::vector<std::uint64_t> order = sort_keys(rows);
  std::ranges::sort(order);
  for (std::uint64_t& key : order) key %= rows.size;
  if (!order.empty()) return order;
  order.resize(rows.size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, row_before, [&](std::size_t index) { return rows[index]; });
  return order;
}

}  // namespace

Table::Table(Rows rows) {
  std::size_t sorted = 1;
  while (sorted < rows.size && row_before(rows[sorted - 1], rows[sorted])) ++sorted;
  if (sorted >= rows.size) {
    rows_ = std::move(rows);
    return;
  }
  rows_.width = rows.width;
  rows_.cells.reserve(rows.cells.size());
  for (const std::size_t index : sorted_indices(rows)) {
    if (empty() || row_before(rows_[size() - 1], rows[index])) rows_.add(rows[index]);
  }
}

Table::Table(const Values& values) : rows_{1, values.size(), values.list()} {}

Table::Table(const game::Set& set) : Table(rows_of(set)) {}

std::pair<std::size_t, std::size_t> Table::starting_with(Row prefix) const {
  const auto start = [&](std::size_t index) { return rows_[index].first(prefix.size()); };
  if (prefix.empty()) return {0, size()};
  const std::size_t first =
      first_not(size(), [&](std::size_t i) { return row_before(start(i), prefix); });
  // Few rows match, as a rule, so the end is sought from there.
  const auto matches = [&](std::size_t i) { return !row_before(prefix, start(first + i)); };
  std::size_t span = 1;
  while (first + span < size() && matches(span)) span *= 2;
  return {first, first + first_not(std::min(span, size() - first), matches)};
}

bool Table::contains(Row row) const {
  const std::size_t at =
      first_not(size(), [&](std::size_t i) { return row_before(rows_[i], row); });
  return at < size() && std::ranges::equal(rows_[at], row);
}

std::size_t Table::count_keys(const std::vector<bool>& chosen) const {
  Rows keys{static_cast<std::size_t>(std::count(chosen.begin(), chosen.end(), true)), size()};
  for (std::size_t row = 0; row < size(); ++row) {
    for (std::size_t i = 0; i < width(); ++i) {
      if (chosen[i]) keys.cells.push_back(rows_[row][i]);
    }
  }
  return Table(std::move(keys)).size();
}

Values Table::column(std::size_t index) const {
  std::vector<Value> values(size());
  for (std::size_t row = 0; row < size(); ++row) values[row] = rows_[row][index];
  return Values::of(std::move(values));
}

std::vector<Values> Table::columns() const {
  std::vector<Values> all(width());
  for (std::size_t i = 0; i < width(); ++i) all[i] = column(i);
  return all;
}

}  // namespace gdlz::datalog
