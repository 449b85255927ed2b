#include "datalog/values.hpp"

#include <algorithm>
#include <numeric>

namespace gdlz::datalog {
namespace {

constexpr std::uint64_t longest_listed_range = 10'000;

std::uint64_t gap(Value low, Value high) {
  return static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
}

// A table's column mostly repeats a few close values, which need no sorting.
void sort_distinct(std::vector<Value>& values) {
  const auto [low, high] = std::ranges::minmax(values);
  if (gap(low, high) >= values.size()) {
    if (!std::ranges::is_sorted(values)) std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return;
  }
  std::vector<char> occurs(gap(low, high) + 1);
  for (const Value value : values) occurs[gap(low, value)] = 1;
  values.clear();
  for (std::size_t i = 0; i < occurs.size(); ++i) {
    if (occurs[i] != 0) values.push_back(low + static_cast<Value>(i));
  }
}

// Two progressions meet in a progression, so its first two values are enough.
Values intersect_ranges(const Values& sparse, const Values& dense) {
  const Value low = std::max(sparse.min(), dense.min());
  const Value high = std::min(sparse.max(), dense.max());
  if (low > high) return {};
  std::vector<Value> found;
  const std::uint64_t start = gap(sparse.min(), low) / sparse.stride();
  const std::uint64_t period = dense.stride() / std::gcd(sparse.stride(), dense.stride());
  for (std::uint64_t i = start; i < sparse.size() && i <= start + 2 * period; ++i) {
    if (dense.contains(sparse[i])) found.push_back(sparse[i]);
    if (found.size() == 2) return Values::range(found[0], high, found[1] - found[0]);
  }
  return Values::of(found);
}

}  // namespace

Values Values::range(Value low, Value high, Value step) {
  Values values;
  if (low > high) return values;
  values.low_ = low;
  values.step_ = std::max<Value>(step, 1);
  values.size_ = gap(low, high) / values.step_ + 1;
  return values;
}

Values Values::of(std::vector<Value> values) {
  if (values.empty()) return {};
  sort_distinct(values);
  const std::uint64_t step = values.size() == 1 ? 1 : gap(values[0], values[1]);
  const auto uneven = [&](Value left, Value right) { return gap(left, right) != step; };
  Values result;
  result.low_ = values.front();
  result.step_ = step;
  result.size_ = values.size();
  if (game::is_symbol(result.low_) || std::ranges::adjacent_find(values, uneven) != values.end()) {
    result.listed_ = std::make_shared<const std::vector<Value>>(std::move(values));
  }
  return result;
}

Values Values::of(const game::Set& set, std::size_t column) {
  if (set.empty()) return {};
  if (set.is_range()) return range(set.min(), set.max(), set.step());
  std::vector<Value> values(set.size());
  for (std::uint64_t row = 0; row < set.size(); ++row) values[row] = set.at(row, column);
  return of(std::move(values));
}

Value Values::stride() const {
  if (size_ < 2) return 0;
  if (!listed_) return static_cast<Value>(step_);
  std::uint64_t divisor = 0;
  for (const Value value : *listed_) divisor = std::gcd(divisor, gap(low_, value));
  return static_cast<Value>(divisor);
}

std::vector<Value> Values::list() const {
  std::vector<Value> values(size_);
  for (std::uint64_t i = 0; i < size_; ++i) values[i] = (*this)[i];
  return values;
}

bool Values::contains(Value value) const {
  if (listed_) return std::ranges::binary_search(*listed_, value);
  if (value < low_) return false;
  const std::uint64_t offset = gap(low_, value);
  return step_ == 1 ? offset < size_ : offset % step_ == 0 && offset / step_ < size_;
}

bool Values::includes(const Values& other) const {
  if (other.empty()) return true;
  if (other.size_ > size_ || !contains(other.min()) || !contains(other.max())) return false;
  if (!listed_ && !other.listed_) return other.size_ == 1 || other.step_ % step_ == 0;
  if (listed_ == other.listed_) return true;
  for (std::uint64_t i = 1; i + 1 < other.size_; ++i) {
    if (!contains(other[i])) return false;
  }
  return true;
}

double product_size(std::span<const Values> columns) {
  double size = 1;
  for (const Values& column : columns) size *= column.size();
  return size;
}

Values intersect(const Values& left, const Values& right) {
  if (left.includes(right)) return right;
  if (right.includes(left)) return left;
  if (left.is_range() && right.is_range() && left.size() > 1 && right.size() > 1) {
    return left.stride() > right.stride() ? intersect_ranges(left, right)
                                          : intersect_ranges(right, left);
  }
  const bool left_is_shorter = left.size() < right.size();
  std::vector<Value> common = (left_is_shorter ? left : right).list();
  const Values& longer = left_is_shorter ? right : left;
  std::erase_if(common, [&](Value value) { return !longer.contains(value); });
  return Values::of(std::move(common));
}

Values unite(const Values& left, const Values& right) {
  if (left.includes(right)) return left;
  if (right.includes(left)) return right;
  const auto is_long = [](const Values& values) {
    return values.is_range() && values.size() > longest_listed_range;
  };
  if ((is_long(left) || is_long(right)) && !left.has_symbols() && !right.has_symbols()) {
    const Value low = std::min(left.min(), right.min());
    const std::uint64_t offset = gap(low, std::max(left.min(), right.min()));
    const std::uint64_t stride = std::gcd(left.stride(), right.stride());
    return Values::range(low, std::max(left.max(), right.max()), std::gcd(stride, offset));
  }
  const std::vector<Value> first = left.list();
  const std::vector<Value> second = right.list();
  std::vector<Value> both;
  std::ranges::set_union(first, second, std::back_inserter(both));
  return Values::of(std::move(both));
}

}  // namespace gdlz::datalog
