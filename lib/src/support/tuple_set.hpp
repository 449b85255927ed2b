#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace gdlz {

// Distinct tuples of one width, numbered in the order added. It keeps its memory when cleared.
// The evaluator refills such sets in every state, which takes twice as long on an IdSet.
class TupleSet {
 public:
  using Cell = std::int64_t;

  explicit TupleSet(std::size_t width = 0) : width_(width) {}

  std::uint32_t size() const { return size_; }
  const Cell* row(std::uint32_t index) const { return cells_.data() + index * width_; }
  std::size_t bytes() const;

  std::optional<std::uint32_t> find(const Cell* tuple) const;
  // The tuple's number, and whether it is new.
  std::pair<std::uint32_t, bool> insert(const Cell* tuple);
  void reserve(std::size_t tuples);
  void clear();

 private:
  std::size_t bucket_of(const Cell* tuple) const;
  void rehash(std::size_t buckets);

  std::size_t width_;
  std::uint32_t size_ = 0;
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> buckets_;  // a row's number plus one, or 0
};

}  // namespace gdlz
