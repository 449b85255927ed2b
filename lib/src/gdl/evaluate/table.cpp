#include "gdl/evaluate/table.hpp"

namespace gdlz::gdl {
namespace {

// Rows are a few cells long, so this beats a call of memcmp.
bool same_cells(Row left, Row right) {
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (left[i] != right[i]) return false;
  }
  return true;
}

}  // namespace

std::uint32_t Table::find(Row row) const {
  return rows_.find(hash_of(row), [&](std::uint32_t id) { return same_cells((*this)[id], row); });
}

std::uint32_t Table::add(Row row) {
  const std::uint32_t number = rows_.insert(
      hash_of(row), size_, [&](std::uint32_t id) { return same_cells((*this)[id], row); });
  if (number == size_) {
    for (const TermId cell : row) cells_.push_back(cell);
    ++size_;
  }
  return number;
}

void Table::clear() {
  cells_.clear();
  rows_.clear();
  size_ = 0;
  ++generation_;
}

std::uint32_t Index::last(const Table& table, std::span<const std::uint32_t> columns, Row key) {
  if (generation_ != table.generation() || previous_.size() != table.size()) {
    catch_up(table, columns);
  }
  const std::uint32_t found = keys_.find(key);
  return found == no_id ? no_id : last_[found];
}

void Index::catch_up(const Table& table, std::span<const std::uint32_t> columns) {
  if (keys_.width() != columns.size()) keys_ = Table(columns.size());
  if (generation_ != table.generation()) {
    generation_ = table.generation();
    keys_.clear();
    last_.clear();
    previous_.clear();
  }
  key_.resize(columns.size());
  for (std::uint32_t row = previous_.size(); row < table.size(); ++row) {
    for (std::size_t i = 0; i < columns.size(); ++i) key_[i] = table[row][columns[i]];
    const std::uint32_t key = keys_.add(key_);
    if (key == last_.size()) last_.push_back(no_id);
    previous_.push_back(last_[key]);
    last_[key] = row;
  }
}

}  // namespace gdlz::gdl
