#include "logic/schema.hpp"

#include <algorithm>

namespace gdlz::logic {
namespace {

constexpr std::uint64_t steps_per_redo = 60;
// More terms than this are not compared in pairs.
constexpr std::size_t most_compared = 128;
// Calls that pass on `i + 1` and `i + 2` double the distinct terms at each level, but not the
// values.
constexpr std::size_t deepest_argument = 4;

// A longer list is not looked through for even steps.
constexpr std::uint64_t longest_progression = 64;

}  // namespace

Domain domain_of(const game::Set& set) {
  if (set.empty() || set.width() != 1) return {set.size()};
  if (set.is_range() || set.size() == 1) return {set.size(), set.at(0), set.step()};
  const game::Wide step = game::Wide{set.at(1)} - set.at(0);
  if (set.size() > longest_progression || !game::is_integer(step)) return {set.size()};
  for (std::uint64_t row = 2; row < set.size(); ++row) {
    if (set.at(row) != set.at(row - 1) + step) return {set.size()};
  }
  return {set.size(), set.at(0), static_cast<Value>(step)};
}

Domain domain_of(const game::Bounds& values) {
  const std::uint64_t integers = game::Interval{values.low, values.high}.size();
  if (values.symbols.empty()) return {integers, values.low};
  return integers > 0 ? Domain{integers + values.symbols.size()}
                      : domain_of(game::Set::of(1, values.symbols));
}

Domain domain_of(const Pool& pool, Id placeholder) {
  const Node node = pool[placeholder];
  const Node first = pool[node[2]];
  return {static_cast<std::uint64_t>(pool[node[1]].payload),
          first.kind == Kind::value ? std::optional(first.payload) : std::nullopt,
          pool[node[3]].payload};
}

void SchemaBuilder::repeat(Id site, std::uint64_t count, Ids& links,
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

Id SchemaBuilder::placeholder(Id site, const Domain& domain, std::optional<game::LocalId> local) {
  const std::array parts{site, pool_.value(static_cast<Value>(domain.size)),
                         pool_.value(domain.first), pool_.value(domain.step)};
  return pool_.make(Kind::placeholder, local ? Value{*local} : -1, parts);
}

void SchemaBuilder::need_value(Id term) {
  const Node node = pool_[term];
  if (!node.traits.open) return;
  if (node.kind == Kind::placeholder) throw Redo{node[0]};
  for (const Id part : node.parts()) need_value(part);
}

void SchemaBuilder::need_apart(Id left, Id right) {
  if (!on_ || left == right || !may_meet(left, right)) return;
  const Node first = pool_[left];
  if (!first.traits.stateful) {
    need_value(left);
    need_value(right);
  }
  for (std::size_t i = 0; i < first.arity; ++i) need_apart(first[i], pool_[right][i]);
}

void SchemaBuilder::need_apart(std::span<const Id> terms) {
  if (terms.size() < 2) return;
  for (const Id term : terms) {
    if (!pool_[term].traits.open) continue;
    if (terms.size() > most_compared) need_value(term);
    for (const Id other : terms) need_apart(term, other);
  }
}

bool SchemaBuilder::may_meet(Id left, Id right) {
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

bool SchemaBuilder::always_in(Id term, const game::Set& set) {
  if (pool_[term].depth > deepest_argument) return false;
  const Node node = pool_[term];
  if (node.kind == Kind::placeholder && node.payload >= 0) {
    const game::Bounds& values = bounds_.of_local(node.payload);
    if (!std::ranges::all_of(values.symbols, [&](Value s) { return set.contains(s); }))
      return false;
    return !values.has_integers() || holds_all(set, {values.low, values.high});
  }
  const auto hull = hull_of(term);
  return hull && !hull->empty() && !hull->overflows() && holds_all(set, hull->clamped());
}

bool SchemaBuilder::holds_all(const game::Set& set, game::Interval values) {
  if (!set.contains(values.low) || !set.contains(values.high)) return false;
  if (set.is_range() && set.step() == 1) return true;
  for (Value value = values.low; value < values.high; ++value) {
    pool_.work().spend(1);
    if (!set.contains(value)) return false;
  }
  return true;
}

// Only of sums and differences, which are never undefined.
std::optional<game::WideInterval> SchemaBuilder::hull_of(Id term) {
  pool_.work().spend(1);
  const Node node = pool_[term];
  if (node.kind == Kind::value) return game::WideInterval{node.payload, node.payload};
  if (node.kind == Kind::placeholder && node.payload >= 0) {
    const game::Bounds& values = bounds_.of_local(node.payload);
    return game::WideInterval{values.low, values.high};
  }
  if (!node.is(game::Op::add) && !node.is(game::Op::negate)) return std::nullopt;
  game::WideInterval sum{0, 0};
  for (const Id part : node.parts()) {
    const auto hull = hull_of(part);
    if (!hull) return std::nullopt;
    sum = image(game::Op::add, sum, *hull);
  }
  return node.is(game::Op::negate) ? image(game::Op::negate, sum) : sum;
}

}  // namespace gdlz::logic
