#include "explore/search/state_store.hpp"

#include <algorithm>
#include <bit>

namespace gdlz::explore {

StateStore::StateStore(const game::Game& game) : fields_(game.initial.size()) {
  for (const game::Fluent& fluent : game.fluents) {
    for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
      Field& field = fields_[fluent.first_slot + row];
      field.mask = fluent.is_prop() ? 1 : UINT64_MAX;
      if (fluent.ranges.empty()) continue;
      field.low = static_cast<std::uint64_t>(fluent.ranges[row].min());
      const std::uint64_t spread = static_cast<std::uint64_t>(fluent.ranges[row].max()) - field.low;
      field.mask >>= std::countl_zero(spread | 1);
    }
  }
  unsigned used = 0;
  for (std::size_t slot = 0; slot < fields_.size(); ++slot) {
    const unsigned bits = std::popcount(fields_[slot].mask);
    if (used + bits > 64) {
      word_ends_.push_back(slot);
      used = 0;
    }
    fields_[slot].shift = used;
    used += bits;
  }
  word_ends_.push_back(fields_.size());
  words_.resize(word_ends_.size());
  states_ = TupleSet(words_.size());
}

StateId StateStore::capacity(std::uint64_t wanted) const {
  constexpr std::uint64_t most_ids = UINT32_MAX / 2;
  constexpr std::uint64_t usual_words = 32;
  wanted = std::clamp<std::uint64_t>(wanted, 1, most_ids);
  const std::uint64_t words = std::max(wanted, Limits{}.max_states) * usual_words;
  return std::clamp<std::uint64_t>(words / words_.size(), 1, wanted);
}

const Value* StateStore::pack(const game::State& state) {
  const Field* fields = fields_.data();
  const Value* values = state.data();
  std::size_t slot = 0;
  for (std::size_t i = 0; i < words_.size(); ++i) {
    std::uint64_t word = 0;
    for (const std::size_t end = word_ends_[i]; slot < end; ++slot) {
      word |= (static_cast<std::uint64_t>(values[slot]) - fields[slot].low) << fields[slot].shift;
    }
    words_[i] = static_cast<Value>(word);
  }
  return words_.data();
}

void StateStore::read(StateId id, game::State& state) const {
  state.resize(fields_.size());
  const Value* words = states_.row(id);
  std::size_t slot = 0;
  for (const std::size_t end : word_ends_) {
    const auto word = static_cast<std::uint64_t>(*words++);
    for (; slot < end; ++slot) {
      const Field& field = fields_[slot];
      state[slot] = static_cast<Value>((word >> field.shift & field.mask) + field.low);
    }
  }
}

}  // namespace gdlz::explore
