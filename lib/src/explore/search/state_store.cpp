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
  std::uint32_t word = 0;
  unsigned used = 0;
  for (Field& field : fields_) {
    const unsigned bits = std::popcount(field.mask);
    if (used + bits > 64) {
      ++word;
      used = 0;
    }
    field.word = word;
    field.shift = used;
    used += bits;
  }
  words_.resize(word + 1);
  for (std::size_t slot = 0; slot < fields_.size(); ++slot) put(slot, game.initial[slot]);
  initial_words_ = words_;
  states_ = TupleSet(words_.size());
  restart();
}

void StateStore::restart() {
  states_.clear();
  states_.insert(initial_words_.data());
}

StateId StateStore::capacity(std::uint64_t wanted) const {
  constexpr std::uint64_t most_ids = UINT32_MAX / 2;
  constexpr std::uint64_t usual_words = 32;
  wanted = std::clamp<std::uint64_t>(wanted, 1, most_ids);
  const std::uint64_t words = std::max(wanted, Limits{}.max_states) * usual_words;
  return std::clamp<std::uint64_t>(words / words_.size(), 1, wanted);
}

void StateStore::put(std::size_t slot, Value value) {
  const Field& field = fields_[slot];
  const std::uint64_t others =
      static_cast<std::uint64_t>(words_[field.word]) & ~(field.mask << field.shift);
  const std::uint64_t own = (static_cast<std::uint64_t>(value) - field.low) << field.shift;
  words_[field.word] = static_cast<Value>(others | own);
}

const Value* StateStore::pack(StateId from, const Changes& changes) {
  std::copy_n(states_.row(from), words_.size(), words_.begin());
  for (const auto [slot, value] : changes) put(slot, value);
  return words_.data();
}

void StateStore::read(StateId id, game::State& state) const {
  state.resize(fields_.size());
  const Value* words = states_.row(id);
  std::ranges::transform(fields_, state.begin(), [words](const Field& field) {
    const auto word = static_cast<std::uint64_t>(words[field.word]);
    return static_cast<Value>((word >> field.shift & field.mask) + field.low);
  });
}

}  // namespace gdlz::explore
