#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace gdlz::game {

// The least fixed point of a recursive definition, worked out on demand with a work list. The
// caller numbers the instances from 0, in the order in which it first asks about them.
class FixedPoint {
 public:
  // `body(i)` evaluates the definition at instance i, and asks `holds` about its recursive calls.
  // After an exception, `clear` must be called.
  template <class Body>
  bool holds(std::uint32_t instance, const Body& body) {
    if (instance == instances_.size()) {
      instances_.emplace_back();
      pending_.push_back(instance);
    }
    if (current_) {
      if (!instances_[instance].holds) wait_for(instance);
      return instances_[instance].holds;
    }
    while (!instances_[instance].holds && !pending_.empty()) {
      const std::uint32_t next = pending_.back();
      pending_.pop_back();
      instances_[next].is_pending = false;
      current_ = next;
      if (body(next)) establish(next);
      current_.reset();
    }
    return instances_[instance].holds;
  }

  void clear() {
    instances_.clear();
    waits_.clear();
    pending_.clear();
    current_.reset();
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Instance {
    bool holds = false;
    bool is_pending = true;
    std::uint32_t last_wait = none;
  };
  // A caller that found an instance false, in a linked list of all who did.
  struct Wait {
    std::uint32_t caller;
    std::uint32_t earlier;
  };

  void wait_for(std::uint32_t instance) {
    const auto wait = static_cast<std::uint32_t>(waits_.size());
    waits_.push_back({current_.value_or(0), std::exchange(instances_[instance].last_wait, wait)});
  }

  void establish(std::uint32_t instance) {
    instances_[instance].holds = true;
    for (auto wait = instances_[instance].last_wait; wait != none; wait = waits_[wait].earlier) {
      Instance& caller = instances_[waits_[wait].caller];
      if (!caller.holds && !std::exchange(caller.is_pending, true)) {
        pending_.push_back(waits_[wait].caller);
      }
    }
  }

  std::vector<Instance> instances_;
  std::vector<Wait> waits_;
  std::vector<std::uint32_t> pending_;
  std::optional<std::uint32_t> current_;
};

}  // namespace gdlz::game
