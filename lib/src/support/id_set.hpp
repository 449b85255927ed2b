#pragma once

#include <absl/container/flat_hash_set.h>
#include <absl/hash/hash.h>
#include <absl/types/span.h>

#include <cstdint>
#include <span>

namespace gdlz {

constexpr std::uint32_t no_id = UINT32_MAX;

// The hash of a run of numbers or pointers, and of any further fields. It differs between runs.
template <class T, class... Fields>
std::uint32_t hash_of(std::span<T> items, const Fields&... fields) {
  return absl::HashOf(absl::MakeConstSpan(items), fields...);
}

// Hash-consing for things that their owner keeps in an array: a set of ids, in which `matches(id)`
// says whether an id has the key that is sought. It cannot be listed, so its order reaches nothing.
class IdSet {
 public:
  // The id, or no_id.
  template <class Matches>
  std::uint32_t find(std::uint32_t hash, const Matches& matches) const {
    const auto found = entries_.find(Key<Matches>{hash, matches});
    return found == entries_.end() ? no_id : found->id;
  }

  // The id that has the key already, or else `id`, which is added.
  template <class Matches>
  std::uint32_t insert(std::uint32_t hash, std::uint32_t id, const Matches& matches) {
    const auto add = [&](const auto& construct) { construct(Entry{hash, id}); };
    return entries_.lazy_emplace(Key<Matches>{hash, matches}, add)->id;
  }

  void clear() { entries_.clear(); }
  std::size_t bytes() const { return entries_.capacity() * (sizeof(Entry) + 1); }

 private:
  // With its hash, so that the table can grow without asking for the keys.
  struct Entry {
    std::uint32_t hash;
    std::uint32_t id;
  };

  template <class Matches>
  struct Key {
    std::uint32_t hash;
    const Matches& matches;
  };

  struct Hash {
    using is_transparent = void;
    // The table takes a tag and a position from different bits, and 32 are too few for a large one.
    std::size_t operator()(const auto& item) const { return item.hash * 0x1'0000'0001U; }
  };

  struct Equal {
    using is_transparent = void;
    bool operator()(const Entry& left, const Entry& right) const { return left.id == right.id; }
    template <class Matches>
    bool operator()(const Entry& entry, const Key<Matches>& key) const {
      return entry.hash == key.hash && key.matches(entry.id);
    }
  };

  absl::flat_hash_set<Entry, Hash, Equal> entries_;
};

}  // namespace gdlz
