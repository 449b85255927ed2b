#pragma once

#include <functional>

#include "logic/count.hpp"
#include "logic/source_bounds.hpp"
#include "logic/subformulas.hpp"

namespace gdlz::logic {

// What is known of the size of each of several sets of formulas, and of their union.
struct Sizes {
  explicit Sizes(std::vector<std::optional<SizeBounds>> sets);
  Sizes(const ClosedForms& forms, SizeBounds ClosedForm::*side);

  bool is_whole() const;
  Size of_set(std::size_t set) const;
  Size of_union() const;

  std::vector<std::optional<SizeBounds>> each;  // none for a set of which nothing is known
  SizeBounds total;                             // of those that are known
};

// The formulas of a set, or none if they cannot be had.
using BuildSet = std::function<std::optional<Ids>(std::size_t set)>;

// Counts Sub exactly, as far as the budget allows.
class SizeCounter {
 public:
  SizeCounter(Pool& pool, const Budget& budget);

  // Counts the smallest sets first, and the others keep their bounds. With an interval it counts
  // the sets' translations by Tr^φ_f.
  void count(Sizes& sizes, const BuildSet& build, std::optional<Interval> interval = std::nullopt);

  // Counts the rules' source, and gives Theorem 3's sum for it. With no interval that is the sum
  // along a play.
  Theorem3 count_source(Sizes& sizes, const ClosedForms& forms, const BuildSet& build,
                        std::optional<Interval> interval);

  bool is_worth_building(const Sizes& sizes) const;

 private:
  Pool& pool_;
  Budget budget_;
  Subformulas sub_;
  bool has_all_ = false;  // whether `sub_` holds all the sets that were counted last
};

Growths combine(const ClosedForms& forms, const Sizes& source, const Sizes& translated,
                const Theorem3& theorem_3);

}  // namespace gdlz::logic
