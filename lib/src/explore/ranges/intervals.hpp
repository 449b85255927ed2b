#pragma once

#include <map>
#include <optional>
#include <vector>

#include "explore/machine/compiler.hpp"
#include "game/interval.hpp"

namespace gdlz::explore {

using game::Interval;
using game::no_values;

// An interval for each slot of a state. The least and the greatest integer stand for no bound,
// which is also what a slot has that may hold a symbol.
using Box = std::vector<Interval>;

// Reasons about all the states in a box at once. It may allow what cannot happen, never the
// reverse.
class BoxReasoner {
 public:
  // The slots that are known to lie in less than the box allows.
  using Facts = std::map<std::uint32_t, Interval>;

  BoxReasoner(NodePool& pool, Compiler& compiler) : pool_(pool), compiler_(compiler) {}

  void set_box(const Box& box) { box_ = &box; }
  std::uint64_t work() const { return work_; }

  // Adds what follows if the formula has this truth. False when it cannot have it.
  bool assume(const Node& formula, bool truth, Facts& facts);
  // The term's integer values, where it is defined.
  Interval values(const Node& term, const Facts& facts);
  Interval slot(std::uint32_t id, const Facts& facts) const;

 private:
  class Visit;

  bool assume_one_of(const Nodes& formulas, bool truth, Facts& facts);
  bool assume_comparison(const Node& atom, bool truth, Facts& facts);
  bool assume_unequal(const Node& left, const Node& right, Facts& facts);
  bool confine(const Node& term, Interval allowed, Facts& facts);
  Interval choice_values(const Node& term, const Facts& facts);
  Interval sum_values(const Node& term, const Facts& facts);
  bool is_always_integer(const Node& term);
  bool is_recursive(const Node& call) const;
  const Node& body(const Node& call);

  NodePool& pool_;
  Compiler& compiler_;
  const Box* box_ = nullptr;
  std::map<std::pair<std::uint32_t, Nodes>, const Node*> bodies_;
  std::uint64_t work_ = 0;
  std::uint64_t give_up_at_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace gdlz::explore
