#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace gdlz::gdl {

constexpr std::uint32_t no_id = UINT32_MAX;

inline std::uint32_t hash_ids(std::span<const std::uint32_t> ids, std::uint64_t seed = 0) {
  constexpr std::uint64_t multiplier = 0x9e3779b97f4a7c15;
  std::uint64_t hash = (seed + 1) * multiplier;
  for (const std::uint32_t id : ids) hash = (hash ^ (hash >> 29) ^ id) * multiplier;
  return hash >> 32;
}

// A flat hash set of ids whose keys are stored elsewhere: `matches(id)` says whether an id has the
// key that is sought. It takes a fifth of the memory of a node-based set.
class IdSet {
 public:
  // The id, or no_id.
  template <class Matches>
  std::uint32_t find(std::uint32_t hash, const Matches& matches) const {
    return size_ == 0 ? no_id : slots_[position(hash, matches)].id;
  }

  // The id that has the key already, or else `id`, which is added.
  template <class Matches>
  std::uint32_t insert(std::uint32_t hash, std::uint32_t id, const Matches& matches) {
    if (size_ * 4 >= slots_.size() * 3) grow();
    Slot& slot = slots_[position(hash, matches)];
    if (slot.id == no_id) {
      slot = {hash, id};
      ++size_;
    }
    return slot.id;
  }

  // Costs no more than the insertions did, however large the set once was.
  void clear() {
    if (size_ == 0) return;
    const bool sparse = slots_.size() > first_capacity && size_ * 16 < slots_.size();
    slots_.assign(sparse ? first_capacity : slots_.size(), Slot{});
    size_ = 0;
  }

 private:
  static constexpr std::size_t first_capacity = 8;

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t id = no_id;
  };

  template <class Matches>
  std::size_t position(std::uint32_t hash, const Matches& matches) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].id != no_id && (slots_[at].hash != hash || !matches(slots_[at].id))) {
      at = (at + 1) & mask;
    }
    return at;
  }

  void grow() {
    std::vector<Slot> old(std::max(first_capacity, slots_.size() * 2));
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.id == no_id) continue;
      slots_[position(slot.hash, [](std::uint32_t) { return false; })] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace gdlz::gdl
