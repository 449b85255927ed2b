#include "logic/sketcher.hpp"

#include <algorithm>

namespace gdlz::logic {
namespace {

constexpr std::uint64_t steps_per_redo = 60;
// More terms than this are not compared in pairs.
constexpr std::size_t most_compared = 128;
// Calls that pass on `i + 1` and `i + 2` double the distinct terms at each level, but not the
// values.
constexpr std::size_t deepest_argument = 4;

}  // namespace

void Sketcher::repeat(Id site, std::uint64_t count, Ids& links,
                      const std::function<void(std::optional<std::uint64_t>)>& add_links) {
  if (on_ && count > 1 && !uneven_sites_.contains(site)) {
    const std::size_t start = links.size();
    try {
      add_links(std::nullopt);
      if (links.size() == start) return;
      const Id all =
          pool_.make(Kind::repeat, static_cast<Value>(count), std::span(links).subspan(start));
      links.resize(start);
      links.push_back(all);
      return;
    } catch (const Redo& redo) {
      if (redo.site != site) throw;
      links.resize(start);
      uneven_sites_.insert(site);
      pool_.work().spend(steps_per_redo);
    }
  }
  pool_.work().for_each(count, add_links);
}

Id Sketcher::placeholder(Id site, std::optional<game::LocalId> local) {
  return pool_.make(Kind::placeholder, local ? Value{*local} : -1, {&site, 1});
}

void Sketcher::need_value(Id term) {
  const Node node = pool_[term];
  if (!node.traits.open) return;
  if (node.kind == Kind::placeholder) throw Redo{node[0]};
  for (const Id part : node.parts()) need_value(part);
}

void Sketcher::need_apart(Id left, Id right) {
  if (!on_ || left == right || !may_meet(left, right)) return;
  const Node first = pool_[left];
  if (!first.traits.stateful) {
    need_value(left);
    need_value(right);
  }
  for (std::size_t i = 0; i < first.arity; ++i) need_apart(first[i], pool_[right][i]);
}

void Sketcher::need_apart(std::span<const Id> terms) {
  if (terms.size() < 2) return;
  for (const Id term : terms) {
    if (!pool_[term].traits.open) continue;
    if (terms.size() > most_compared) need_value(term);
    for (const Id other : terms) need_apart(term, other);
  }
}

bool Sketcher::may_meet(Id left, Id right) {
  if (left == right) return true;
  const Node first = pool_[left];
  const Node second = pool_[right];
  if (!first.traits.open && !second.traits.open) return false;
  if (!first.traits.stateful && !second.traits.stateful) return true;
  if (first.kind != second.kind || first.payload != second.payload) return false;
  pool_.work().spend(1);
  return std::ranges::equal(first.parts(), second.parts(),
                            [&](Id one, Id other) { return may_meet(one, other); });
}

bool Sketcher::always_in(Id term, const game::Set& set) {
  if (pool_[term].depth > deepest_argument) return false;
  const auto hull = hull_of(term);
  if (!hull || !std::ranges::all_of(hull->symbols, [&](Value s) { return set.contains(s); })) {
    return false;
  }
  if (!hull->has_integers()) return true;
  if (!set.contains(hull->low) || !set.contains(hull->high)) return false;
  if (set.is_range() && set.step() == 1) return true;
  for (Value value = hull->low; value < hull->high; ++value) {
    pool_.work().spend(1);
    if (!set.contains(value)) return false;
  }
  return true;
}

// Only of sums and differences, which are never undefined.
std::optional<game::Bounds> Sketcher::hull_of(Id term) {
  pool_.work().spend(1);
  const Node node = pool_[term];
  if (node.kind == Kind::value) return bounds_of(game::Set::of(1, {node.payload}));
  if (node.kind == Kind::placeholder && node.payload >= 0) return bounds_.of_local(node.payload);
  const bool negated = node.payload == static_cast<Value>(game::Op::negate);
  const bool added = node.payload == static_cast<Value>(game::Op::add);
  if (node.kind != Kind::operation || !(negated || added)) return std::nullopt;
  game::Bounds sum{.low = 0, .high = 0};
  for (const Id part : node.parts()) {
    const auto hull = hull_of(part);
    if (!hull || !hull->symbols.empty() ||
        __builtin_add_overflow(sum.low, negated ? -hull->high : hull->low, &sum.low) ||
        __builtin_add_overflow(sum.high, negated ? -hull->low : hull->high, &sum.high)) {
      return std::nullopt;
    }
  }
  return sum;
}

}  // namespace gdlz::logic
