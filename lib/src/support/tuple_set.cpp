#include "support/tuple_set.hpp"

#include <algorithm>
#include <bit>

namespace gdlz {

std::size_t TupleSet::bytes() const {
  return cells_.capacity() * sizeof(Cell) + buckets_.capacity() * sizeof(std::uint32_t);
}

// The bucket that holds the tuple, or the empty one where it belongs.
std::size_t TupleSet::bucket_of(const Cell* tuple) const {
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < width_; ++i) {
    hash = (hash ^ static_cast<std::uint64_t>(tuple[i])) * 0x9e3779b97f4a7c15U;
    hash ^= hash >> 32;
  }
  hash = hash * 0xd6e8feb86659fd93U >> 32;
  const std::size_t mask = buckets_.size() - 1;
  for (std::size_t bucket = hash & mask;; bucket = (bucket + 1) & mask) {
    if (buckets_[bucket] == 0) return bucket;
    const Cell* other = row(buckets_[bucket] - 1);
    std::size_t same = 0;
    while (same < width_ && other[same] == tuple[same]) ++same;
    if (same == width_) return bucket;
  }
}

std::optional<std::uint32_t> TupleSet::find(const Cell* tuple) const {
  if (size_ == 0) return std::nullopt;
  const std::uint32_t entry = buckets_[bucket_of(tuple)];
  return entry == 0 ? std::nullopt : std::optional(entry - 1);
}

std::pair<std::uint32_t, bool> TupleSet::insert(const Cell* tuple) {
  if (std::size_t{size_} * 2 >= buckets_.size())
    rehash(std::max<std::size_t>(16, buckets_.size() * 2));
  std::uint32_t& entry = buckets_[bucket_of(tuple)];
  if (entry != 0) return {entry - 1, false};
  for (std::size_t i = 0; i < width_; ++i) cells_.push_back(tuple[i]);
  entry = ++size_;
  return {entry - 1, true};
}

void TupleSet::reserve(std::size_t tuples) {
  cells_.reserve(tuples * width_);
  rehash(std::max(buckets_.size(), std::bit_ceil(2 * tuples + 1)));
}

void TupleSet::rehash(std::size_t buckets) {
  buckets_.assign(buckets, 0);
  for (std::uint32_t i = 0; i < size_; ++i) buckets_[bucket_of(row(i))] = i + 1;
}

void TupleSet::clear() {
  // One large filling must not make every later clearing slow.
  if (buckets_.size() > 64 && buckets_.size() > std::size_t{size_} * 16) {
    buckets_.resize(buckets_.size() / 2);
  }
  std::fill(buckets_.begin(), buckets_.end(), 0);
  cells_.clear();
  size_ = 0;
}

}  // namespace gdlz
