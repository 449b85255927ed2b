#pragma once

#include <functional>

#include "logic/closed_form.hpp"
#include "logic/count.hpp"
#include "logic/sub.hpp"

namespace gdlz::logic {

// The size of each of several sets of formulas, and of their union.
struct Sizes {
  Size total;
  std::vector<Size> each;
};

// What the closed forms say of each set, where they say anything.
using Extents = std::vector<std::optional<Extent>>;

Extents extents_of(const Tallies& tallies, Extent Tally::*side);

// Counts Sub by building formulas, while the pool's work lasts.
class SizeCounter {
 public:
  SizeCounter(Pool& pool, std::optional<std::uint64_t> most_atoms)
      : pool_(pool), most_atoms_(most_atoms), tallier_(pool, std::nullopt) {
    pool.work().give_up_early();
  }

  // Builds the smallest sets first. One that is not built keeps the bounds of its extent.
  Sizes count(const Extents& extents,
              const std::function<std::optional<Ids>(std::size_t set)>& build);

 private:
  Extent measure(const Ids& formulas, const std::optional<Extent>& known);

  Pool& pool_;
  std::optional<std::uint64_t> most_atoms_;
  Tallier tallier_;
  Memo spelt_;
  Sub own_;
  Sub all_;
};

Growths combine(const Tallies& tallies, const Sizes& source, const Sizes& translated);

}  // namespace gdlz::logic
