#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "game/set.hpp"

namespace gdlz::datalog {

using game::Value;

// Goes through a container whose operator[] gives its items by value.
template <class Container, class Item>
struct IndexIterator {
  using value_type = Item;
  using difference_type = std::ptrdiff_t;

  Item operator*() const { return (*container)[index]; }
  IndexIterator& operator++() { return *this = {container, index + 1}; }
  IndexIterator operator++(int) { return {container, index++}; }
  bool operator==(const IndexIterator&) const = default;

  const Container* container = nullptr;
  std::uint64_t index = 0;
};

// A sorted set of values. Evenly spaced integers are never listed, and copies are cheap.
class Values {
 public:
  Values() = default;
  static Values range(Value low, Value high, Value step = 1);
  static Values of(std::vector<Value> values);
  static Values of(const game::Set& set, std::size_t column = 0);

  std::uint64_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  bool is_range() const { return listed_ == nullptr; }
  bool has_symbols() const { return !empty() && game::is_symbol(low_); }
  Value min() const { return low_; }
  Value max() const { return (*this)[size_ - 1]; }
  // The greatest number that divides all differences: 0 for one value. There are no symbols.
  Value stride() const;

  Value operator[](std::uint64_t index) const {
    if (listed_) return (*listed_)[index];
    return static_cast<Value>(static_cast<std::uint64_t>(low_) + index * step_);
  }
  IndexIterator<Values, Value> begin() const { return {this, 0}; }
  IndexIterator<Values, Value> end() const { return {this, size_}; }
  std::vector<Value> list() const;
  bool contains(Value value) const;
  bool includes(const Values& other) const;
  bool operator==(const Values& other) const { return size_ == other.size_ && includes(other); }

 private:
  Value low_ = 0;
  std::uint64_t step_ = 1;
  std::uint64_t size_ = 0;
  std::shared_ptr<const std::vector<Value>> listed_;
};

// How many rows the product of the columns has.
double product_size(std::span<const Values> columns);

Values intersect(const Values& left, const Values& right);
// Exact, unless a very long range would have to be listed; then it is a range around both.
Values unite(const Values& left, const Values& right);

}  // namespace gdlz::datalog
