#include "game/set.hpp"

#include <algorithm>
#include <utility>

namespace gdlz::game {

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
  set.high_ = set.at(set.size_ - 1);
  return set;
}

Set Set::of(std::size_t width, std::vector<Value> cells) {
  const std::size_t written = width == 0 ? 1 : cells.size() / width;
  auto tuples = std::make_shared<TupleSet>(width);
  tuples->reserve(written);
  for (std::size_t i = 0; i < written; ++i) tuples->insert(cells.data() + i * width);
  Set set;
  set.width_ = width;
  set.size_ = tuples->size();
  set.tuples_ = std::move(tuples);
  if (!cells.empty()) {
    set.low_ = std::ranges::min(cells);
    set.high_ = std::ranges::max(cells);
  }
  return set;
}

bool Set::has_symbols() const { return !empty() && is_symbol(min()); }

Value Set::at(std::uint64_t row, std::size_t column) const {
  if (!is_range()) return tuples_->row(row)[column];
  return static_cast<Value>(static_cast<std::uint64_t>(low_) + row * step_);
}

std::vector<Value> Set::row(std::uint64_t index) const {
  std::vector<Value> tuple(width_);
  for (std::size_t column = 0; column < width_; ++column) tuple[column] = at(index, column);
  return tuple;
}

std::optional<std::uint64_t> Set::find(std::span<const Value> tuple) const {
  if (empty() || tuple.size() != width_) return std::nullopt;
  if (!is_range()) return tuples_->find(tuple.data());
  if (tuple[0] < low_) return std::nullopt;
  std::uint64_t index = distance_between(low_, tuple[0]);
  if (step_ != 1) {
    if (index % step_ != 0) return std::nullopt;
    index /= step_;
  }
  return index < size_ ? std::optional(index) : std::nullopt;
}

}  // namespace gdlz::game
