#include "logic/sizes.hpp"

#include <algorithm>
#include <numeric>

#include "logic/attempt.hpp"
#include "logic/residual.hpp"

namespace gdlz::logic {
namespace {

// A walk is much cheaper than making the nodes was.
constexpr std::uint64_t visits_per_step = 8;
constexpr std::uint64_t small_share = 8;

// The general conversion is slow, and a long game has many small counts.
std::string decimal(const Natural& number) {
  return bits_of(number) <= 64 ? std::to_string(static_cast<std::uint64_t>(number)) : number.str();
}

Count between(const Natural& least, const Natural& most, bool is_whole) {
  return {decimal(least), is_whole ? decimal(most) : ""};
}

Size size_of(const SizeBounds& size, bool is_whole) {
  return {between(size.least, size.most, is_whole), between(size.atoms, size.atoms, is_whole)};
}

Growth growth_of(const ClosedForm& form, bool is_whole, const Size& source,
                 const Size& translated) {
  const auto count = [&](const Natural& number) { return between(number, number, is_whole); };
  return {count(form.members), source, translated, count(form.eta), count(form.estimate)};
}

std::vector<std::size_t> smallest_first(const std::vector<std::optional<SizeBounds>>& sets) {
  std::vector<std::size_t> order(sets.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t left, std::size_t right) {
    return sets[left] && (!sets[right] || sets[left]->most < sets[right]->most);
  });
  return order;
}

std::vector<std::optional<SizeBounds>> sides_of(const ClosedForms& forms,
                                                SizeBounds ClosedForm::*side) {
  std::vector<std::optional<SizeBounds>> sets(forms.rules.size());
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (forms.rules[i]) sets[i] = *forms.rules[i].*side;
  }
  return sets;
}

Theorem3 theorem_3_of(const game::Game& game, const SubformulaKinds& least,
                      const SubformulaKinds& most, std::uint64_t mu, std::size_t eta,
                      bool is_whole) {
  const std::uint64_t length = count_integer_variables(game);
  const Natural per_atom = 2 * pow(Natural(mu), eta);
  const auto sum = [&](const Natural& others, const Natural& atoms, const Natural& lists) {
    return between(others * least.others + atoms * least.variable_atoms + lists * least.value_lists,
                   others * most.others + atoms * most.variable_atoms + lists * most.value_lists,
                   is_whole);
  };
  return {.unchanged = sum(1, 0, 0),
          .mu = mu,
          .kappa = sum(0, 1, 0),
          .length = length,
          .k = sum(0, 0, 1),
          .variable_term = sum(0, per_atom, 0),
          .list_term = sum(0, 0, length),
          .total = sum(1, per_atom, length)};
}

}  // namespace

Sizes::Sizes(std::vector<std::optional<SizeBounds>> sets) : each(std::move(sets)) {
  for (const auto& set : each) total.add(set.value_or(SizeBounds{}));
}

Sizes::Sizes(const ClosedForms& forms, SizeBounds ClosedForm::*side)
    : Sizes(sides_of(forms, side)) {}

bool Sizes::is_whole() const {
  return std::ranges::all_of(each, [](const auto& set) { return set.has_value(); });
}

Size Sizes::of_set(std::size_t set) const {
  return size_of(each[set].value_or(SizeBounds{}), each[set].has_value());
}

Size Sizes::of_union() const { return size_of(total, is_whole()); }

SizeCounter::SizeCounter(Pool& pool, const Budget& budget)
    : pool_(pool), budget_(budget), sub_(pool, budget.subformulas) {
  pool.work().give_up_early();
}

bool SizeCounter::is_worth_building(const Sizes& sizes) const {
  return !budget_.most_atoms || sizes.total.atoms <= *budget_.most_atoms;
}

void SizeCounter::count(Sizes& sizes, const BuildSet& build, std::optional<Interval> interval) {
  has_all_ = false;
  if (!is_worth_building(sizes)) return;
  ClosedFormCounter counter(pool_, interval ? std::optional(interval->size()) : std::nullopt);
  TranslationAdder translations(sub_, pool_, interval.value_or(game::no_values));
  sub_.clear();
  Natural uncounted;  // the most that the sets which are not counted can add
  has_all_ = true;
  // When the union is known to pass the limit, only small sets are worth the time.
  const bool is_past_limit = sizes.total.least > budget_.subformulas;
  const std::uint64_t largest = budget_.subformulas / (is_past_limit ? small_share : 1);
  for (const std::size_t set : smallest_first(sizes.each)) {
    std::optional<SizeBounds>& size = sizes.each[set];
    const std::uint64_t before = sub_.size();
    bool is_counted = false;
    attempt([&] {
      if (before > budget_.subformulas || (size && size->least > largest)) return;
      const std::optional<Ids> formulas = build(set);
      if (!formulas) return;
      if (!size) {
        const ClosedForm form = counter.of(*formulas);
        size = interval ? form.translated : form.source;
        sizes.total.add(*size);
      }
      const std::size_t older_gates = sub_.gates();
      std::vector<Subformulas::Literal> members;
      for (const Id formula : *formulas) {
        members.push_back(interval ? translations.add(formula) : sub_.add(formula));
      }
      const std::uint64_t own = sub_.count(members, older_gates);
      size->least = size->most = own;
      is_counted = true;
      pool_.work().spend(1 + own / visits_per_step);
    });
    has_all_ = has_all_ && is_counted;
    if (!size || is_counted) continue;
    size->narrow(sub_.size() - before, size->most);
    uncounted += size->most - std::min<Natural>(size->most, sub_.size() - before);
  }
  sizes.total.narrow(sub_.size(), sub_.size() + uncounted);
}

Theorem3 SizeCounter::count_source(Sizes& sizes, const ClosedForms& forms, const BuildSet& build,
                                   std::optional<Interval> interval) {
  const bool is_finite = interval.has_value();
  SubformulaKinds least;
  if (is_worth_building(sizes) && sizes.total.most > budget_.subformulas) {
    pool_.work().allow(Work::unlimited);
    Ids all;
    for (std::size_t rule = 0; rule < sizes.each.size(); ++rule) {
      if (!sizes.each[rule]) continue;
      const Ids& schemas = forms.schemas[rule];
      sizes.each[rule]->narrow(least_subformulas(pool_, schemas, is_finite).all(),
                               sizes.each[rule]->most);
      all.insert(all.end(), schemas.begin(), schemas.end());
    }
    least = least_subformulas(pool_, all, is_finite);
    sizes.total.narrow(least.all(), sizes.total.most);
  }
  pool_.work().allow(budget_.building);
  count(sizes, build);

  const ClosedForm form = forms.total();
  SubformulaKinds most{form.variable_atoms, form.value_lists,
                       sizes.total.most - least.variable_atoms - least.value_lists};
  if (has_all_) {
    const Ids atoms = sub_.atoms();
    most = {.others = sub_.size() - atoms.size()};
    for (const Id atom : atoms) ++most.of(pool_[atom], is_finite);
    least = most;
  }
  const std::uint64_t mu = interval && !interval->empty() ? interval->size() - 1 : 0;
  return theorem_3_of(pool_.game(), least, most, mu, form.eta, forms.is_whole());
}

Growths combine(const ClosedForms& forms, const Sizes& source, const Sizes& translated,
                const Theorem3& theorem_3) {
  Growths growths{
      growth_of(forms.total(), forms.is_whole(), source.of_union(), translated.of_union())};
  growths.total.theorem_3 = theorem_3;
  for (std::size_t i = 0; i < forms.rules.size(); ++i) {
    growths.rules.push_back(growth_of(forms.rules[i].value_or(ClosedForm{}),
                                      forms.rules[i].has_value(), source.of_set(i),
                                      translated.of_set(i)));
  }
  return growths;
}

}  // namespace gdlz::logic
