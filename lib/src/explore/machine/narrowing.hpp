#pragma once

#include <functional>
#include <vector>

#include "explore/machine/node_pool.hpp"
#include "game/interval.hpp"

namespace gdlz::explore {

// Solves a comparison for one register, as far as intervals can: `s + 1 <= heap(m)` gives an upper
// bound for `s`. It may let through values that fail, so the comparison must still be tested.
class Narrowing {
 public:
  using Evaluate = std::function<Value(const Node&)>;

  // Whether `goal` says something of the range of `target` while `open` have no values.
  static bool applies(const Node& goal, Register target);

  Narrowing(const Node& goal, Register target, const Registers& open, const NodePool& pool);

  // Tightens low..high, to an empty range if the comparison cannot hold.
  void apply(const Evaluate& evaluate, Value& low, Value& high) const;

 private:
  using Interval = game::WideInterval;

  // The term, down to its known parts and its open registers.
  struct Term {
    const Node* node = nullptr;
    bool is_known = false;
    bool has_target = false;
    mutable Interval bounds;
    std::vector<Term> parts;
  };

  Term term_of(const Node& node, const Registers& open, const NodePool& pool);
  static bool measure(const Term& term, const Evaluate& evaluate);
  static void restrict(const Term& term, Interval allowed, Interval& target);
  static Interval allowed_part(const Term& term, std::size_t part, Interval allowed);

  Register target_;
  Code code_;
  bool negated_;
  bool may_be_undefined_ = false;  // through an open register
  std::vector<Term> sides_;
};

}  // namespace gdlz::explore
