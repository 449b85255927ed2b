#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "explore/machine/tuple_set.hpp"
#include "game/game.hpp"

namespace gdlz::explore {

using StateId = std::uint32_t;

// Distinct states, numbered in the order added. A slot takes as many bits as its set needs.
class StateStore {
 public:
  explicit StateStore(const game::Game& game);

  StateId size() const { return states_.size(); }
  std::size_t bytes() const { return states_.bytes(); }
  // How many states it should keep, when `wanted` states of a usual size would be allowed.
  StateId capacity(std::uint64_t wanted) const;

  // The state's number, and whether it is new.
  std::pair<StateId, bool> insert(const game::State& state) { return states_.insert(pack(state)); }
  std::optional<StateId> find(const game::State& state) { return states_.find(pack(state)); }
  void read(StateId id, game::State& state) const;
  void clear() { states_.clear(); }

 private:
  struct Field {
    std::uint64_t low = 0;
    std::uint64_t mask = 0;
    unsigned shift = 0;
  };

  const Value* pack(const game::State& state);

  std::vector<Field> fields_;           // by slot
  std::vector<std::size_t> word_ends_;  // the slot after the last of each word
  std::vector<Value> words_;
  TupleSet states_;
};

}  // namespace gdlz::explore
