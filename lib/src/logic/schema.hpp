#pragma once

#include <functional>
#include <optional>
#include <unordered_set>

#include "game/bounds.hpp"
#include "game/interval.hpp"
#include "logic/pool.hpp"

namespace gdlz::logic {

// The values that a placeholder stands for.
struct Domain {
  std::uint64_t size = 0;      // at most so many; 0 if that is not known
  std::optional<Value> first;  // if given, they are exactly first, first + step and so on
  Value step = 1;

  Value at(std::uint64_t index) const {
    return static_cast<Value>(*first + game::Wide{step} * index);
  }
};

Domain domain_of(const game::Set& set);
Domain domain_of(const game::Bounds& values);
Domain domain_of(const Pool& pool, Id placeholder);

// A schema of a formula has the formula's atom counts without its size. Where the formula has a
// link for each value of a set, the schema has one link with a placeholder for the value, and the
// number of times that it repeats. When the shape of the link turns out to depend on the value, the
// site of that placeholder is done again, value by value.
class SchemaBuilder {
 public:
  // One that is not `on` writes every link out, and makes no placeholder.
  SchemaBuilder(Pool& pool, const game::BoundsAnalysis& bounds, bool on)
      : pool_(pool), bounds_(bounds), on_(on) {}

  bool on() const { return on_; }

  // Calls `add_links` for each index below `count`, or once with none for all of them. It appends
  // to `links`. `site` is any node that tells this chain from the others under construction.
  void repeat(Id site, std::uint64_t count, Ids& links,
              const std::function<void(std::optional<std::uint64_t>)>& add_links);

  // `local` is a bound name whose values include all that the placeholder stands for.
  Id placeholder(Id site, const Domain& domain, std::optional<game::LocalId> local = std::nullopt);

  // These leave for the site to blame, unless what they ask is the same for all its values.
  void need_value(Id term);
  void need_apart(Id left, Id right);
  void need_apart(std::span<const Id> terms);

  // Whether every value of a term that holds placeholders is known to be in the set.
  bool always_in(Id term, const game::Set& set);

 private:
  struct Redo {
    Id site;
  };

  bool holds_all(const game::Set& set, game::Interval values);
  bool may_meet(Id left, Id right);
  std::optional<game::WideInterval> hull_of(Id term);

  Pool& pool_;
  const game::BoundsAnalysis& bounds_;
  bool on_;
  std::unordered_set<Id> uneven_sites_;
};

}  // namespace gdlz::logic
