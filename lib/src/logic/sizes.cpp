#include "logic/sizes.hpp"

#include <algorithm>
#include <numeric>

#include "logic/attempt.hpp"

namespace gdlz::logic {
namespace {

// Building takes at least this for each subformula.
constexpr std::uint64_t steps_per_subformula = 2;
// A walk is much cheaper than making the nodes was.
constexpr std::uint64_t visits_per_step = 4;

// The general conversion is slow, and a long game has many small counts.
std::string decimal(const Natural& number) {
  return bits_of(number) <= 64 ? std::to_string(static_cast<std::uint64_t>(number)) : number.str();
}

Count exactly(const Natural& number) {
  const std::string digits = decimal(number);
  return {digits, digits};
}

Count at_least(const Natural& number) { return {decimal(number), ""}; }

Size size_of(const Extent& extent, bool is_whole) {
  if (!is_whole) return {at_least(extent.least), at_least(extent.atoms)};
  return {{decimal(extent.least), decimal(extent.most)}, exactly(extent.atoms)};
}

Growth growth_of(const Tally& tally, bool is_whole, const Size& source, const Size& translated) {
  const auto count = is_whole ? exactly : at_least;
  return {count(tally.members), source, translated, count(tally.eta), count(tally.estimate)};
}

std::vector<std::size_t> smallest_first(const Extents& extents) {
  std::vector<std::size_t> order(extents.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t left, std::size_t right) {
    return extents[left] && (!extents[right] || extents[left]->most < extents[right]->most);
  });
  return order;
}

}  // namespace

Extents extents_of(const Tallies& tallies, Extent Tally::*side) {
  Extents extents(tallies.size());
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    if (tallies[i]) extents[i] = *tallies[i].*side;
  }
  return extents;
}

Sizes SizeCounter::count(const Extents& extents,
                         const std::function<std::optional<Ids>(std::size_t)>& build) {
  Sizes sizes{.each = std::vector<Size>(extents.size())};
  Natural atoms;
  for (const auto& extent : extents) atoms += extent ? extent->atoms : 0;
  const bool is_worth_building = !most_atoms_ || atoms <= *most_atoms_;
  Extent total;
  bool is_whole = true;
  all_.clear();
  for (const std::size_t set : smallest_first(extents)) {
    std::optional<Extent> extent = extents[set];
    bool is_built = false;
    const Natural cost = steps_per_subformula * (extent ? extent->least : 1);
    if (is_worth_building && cost <= pool_.work().left()) {
      attempt([&] {
        const std::optional<Ids> formulas = build(set);
        if (!formulas) return;
        extent = measure(*formulas, extent);
        is_built = true;
      });
    }
    sizes.each[set] = size_of(extent.value_or(Extent{}), extent.has_value());
    is_whole = is_whole && extent;
    if (!extent) continue;
    total.atoms += extent->atoms;
    total.least = std::max(total.least, extent->least);
    if (!is_built) total.most += extent->most;
  }
  total.least = std::max<Natural>(total.least, all_.size());
  total.most += all_.size();
  sizes.total = size_of(total, is_whole);
  return sizes;
}

Extent SizeCounter::measure(const Ids& formulas, const std::optional<Extent>& known) {
  const Natural atoms = known ? known->atoms : tallier_.of(formulas).source.atoms;
  Ids spelt;
  for (const Id formula : formulas) spelt.push_back(spell_out(pool_, formula, spelt_));
  own_.clear();
  for (const Id formula : spelt) own_.add(pool_, formula);
  pool_.work().spend(1 + own_.size() / visits_per_step);
  for (const Id formula : spelt) all_.add(pool_, formula);
  return {atoms, own_.size(), own_.size()};
}

Growths combine(const Tallies& tallies, const Sizes& source, const Sizes& translated) {
  Growths growths;
  Tally total;
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    const Tally tally = tallies[i].value_or(Tally{});
    total.add(tally);
    growths.rules.push_back(
        growth_of(tally, tallies[i].has_value(), source.each[i], translated.each[i]));
  }
  const bool is_whole =
      std::ranges::all_of(tallies, [](const auto& tally) { return tally.has_value(); });
  growths.total = growth_of(total, is_whole, source.total, translated.total);
  return growths;
}

}  // namespace gdlz::logic
