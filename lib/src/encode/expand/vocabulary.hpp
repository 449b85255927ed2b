#pragma once

#include <vector>

#include "encode/expand/cases.hpp"

namespace gdlz::encode::ground {

// The ground fluents. A variable has a fluent for each of its values.
class Vocabulary {
 public:
  // Writes `base` and `init`.
  Vocabulary(Draft& draft, RuleBuilder& rules);

  // The `true` sentences of a slot. A proposition has one, for the value 1.
  const CasesPtr& now(std::size_t slot) const { return slots_[slot].now; }
  // Its `next` sentence for a value, if that is in its set.
  std::optional<gdl::TermId> next(std::size_t slot, Value value) const;
  Condition is_initial() const { return {initial_}; }

 private:
  struct Slot {
    CasesPtr now;
    game::Set values;
    std::vector<gdl::TermId> next;
  };

  void add_slot(std::size_t fluent_id, std::size_t row);

  Draft& draft_;
  gdl::Terms& terms_;
  RuleBuilder& rules_;
  std::vector<Slot> slots_;
  Body initial_;
};

}  // namespace gdlz::encode::ground
