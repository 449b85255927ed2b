#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "support/id_set.hpp"

namespace gdlz::verify {

// A set of states, numbered in the order added.
class StateStore {
 public:
  explicit StateStore(std::uint64_t max_states)
      : max_states_(std::min<std::uint64_t>(max_states, no_id)) {}

  std::uint32_t size() const { return ends_.size(); }
  std::uint64_t bytes() const {
    return bytes_.size() + ends_.size() * sizeof(std::size_t) + numbers_.bytes();
  }
  // Lasts until the next state is added.
  std::string_view operator[](std::uint32_t number) const {
    const std::size_t start = number == 0 ? 0 : ends_[number - 1];
    return std::string_view(bytes_).substr(start, ends_[number] - start);
  }

  // The state's number, old or new, or no_id if it is new and there is no room.
  std::uint32_t add(std::string_view state) {
    const std::uint32_t hash = absl::HashOf(state);
    const auto is_same = [&](std::uint32_t other) { return (*this)[other] == state; };
    if (is_full()) return numbers_.find(hash, is_same);
    const std::uint32_t number = numbers_.insert(hash, size(), is_same);
    if (number == size()) ends_.push_back(bytes_.append(state).size());
    return number;
  }

 private:
  // Very large states count as several, so that the limit on states bounds memory too.
  static constexpr std::uint64_t bytes_to_a_state = 400;
  static constexpr std::uint64_t bytes_to_spare = 50'000'000;

  bool is_full() const {
    return size() >= max_states_ || bytes_.size() > bytes_to_spare + max_states_ * bytes_to_a_state;
  }

  std::uint64_t max_states_;
  std::string bytes_;
  std::vector<std::size_t> ends_;
  IdSet numbers_;
};

}  // namespace gdlz::verify
