#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "game/value.hpp"
#include "support/tuple_set.hpp"

namespace gdlz::game {

// A finite set of tuples in the order written. A range is never listed, and copies are cheap.
class Set {
 public:
  Set() = default;  // empty, of width 1
  static Set range(Value low, Value high, Value step = 1);
  // `cells` holds the rows end to end, and a repeated row is dropped. Width 0 gives the set of
  // the one empty tuple.
  static Set of(std::size_t width, std::vector<Value> cells);

  std::size_t width() const { return width_; }
  std::uint64_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  bool is_range() const { return tuples_ == nullptr; }
  Value step() const { return step_; }  // of a range
  bool has_symbols() const;
  // The least and greatest cell of a set that is not empty.
  Value min() const { return low_; }
  Value max() const { return high_; }

  Value at(std::uint64_t row, std::size_t column = 0) const;
  std::vector<Value> row(std::uint64_t index) const;
  std::optional<std::uint64_t> find(std::span<const Value> tuple) const;
  const TupleSet& tuples() const { return *tuples_; }  // unless it is a range
  bool contains(Value value) const { return find({&value, 1}).has_value(); }

 private:
  std::size_t width_ = 1;
  std::uint64_t size_ = 0;
  Value low_ = 0;
  Value high_ = 0;
  Value step_ = 1;
  std::shared_ptr<const TupleSet> tuples_;
};

}  // namespace gdlz::game
