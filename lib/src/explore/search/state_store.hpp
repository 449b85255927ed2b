#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "explore/move.hpp"
#include "support/tuple_set.hpp"

namespace gdlz::explore {

using StateId = std::uint32_t;

// Distinct states, numbered in the order added from the initial one. A slot takes as many bits as
// its set needs.
class StateStore {
 public:
  explicit StateStore(const game::Game& game);

  StateId size() const { return states_.size(); }
  std::size_t bytes() const { return states_.bytes(); }
  // How many states it should keep, when `wanted` states of a usual size would be allowed.
  StateId capacity(std::uint64_t wanted) const;

  // Forgets all states but the initial one, which has the number 0.
  void restart();
  // The number of the state that the changes make of another, and whether it is new.
  std::pair<StateId, bool> insert(StateId from, const Changes& changes) {
    return states_.insert(pack(from, changes));
  }
  std::optional<StateId> find(StateId from, const Changes& changes) {
    return states_.find(pack(from, changes));
  }
  void read(StateId id, game::State& state) const;

 private:
  struct Field {
    std::uint64_t low = 0;
    std::uint64_t mask = 0;
    std::uint32_t word = 0;
    unsigned shift = 0;
  };

  void put(std::size_t slot, Value value);
  const Value* pack(StateId from, const Changes& changes);

  std::vector<Field> fields_;  // by slot
  std::vector<Value> words_;   // of the state being packed
  std::vector<Value> initial_words_;
  TupleSet states_;
};

}  // namespace gdlz::explore
