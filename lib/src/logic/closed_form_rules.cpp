#include <algorithm>

#include "logic/attempt.hpp"
#include "logic/closed_form.hpp"
#include "logic/rewriter.hpp"

// The closed forms of whole rules. Those of one formula are in closed_form.cpp.
namespace gdlz::logic {
namespace {

// So that a long game is counted as surely as a short one.
constexpr std::uint64_t steps_per_byte = 8;
// How many numbers of a rule are written in decimal.
constexpr std::uint64_t numbers_per_rule = 8;

template <class Builder>
ClosedForms count_rules(Pool& pool, Builder builder, ClosedFormCounter counter,
                        std::span<const game::Rule> rules) {
  ClosedForms forms;
  forms.rules.resize(rules.size());
  forms.schemas.resize(rules.size());
  for (std::size_t i = 0; i < rules.size(); ++i) {
    // A rule that is too much leaves half of the work to those after it.
    const std::uint64_t kept = i + 1 < rules.size() ? pool.work().left() / 2 : 0;
    pool.work().allow(pool.work().left() - kept);
    attempt([&] {
      forms.schemas[i] = builder.members(*rules[i].formula);
      ClosedForm form = counter.of(forms.schemas[i]);
      pool.work().spend(numbers_per_rule * steps_for_bits(bits_of(form.translated.most)));
      forms.rules[i] = std::move(form);
    });
    pool.work().allow(pool.work().left() + kept);
  }
  return forms;
}

}  // namespace

bool ClosedForms::is_whole() const {
  return std::ranges::all_of(rules, [](const auto& rule) { return rule.has_value(); });
}

ClosedForm ClosedForms::total() const {
  ClosedForm sum;
  for (const auto& rule : rules) {
    if (rule) sum.add(*rule);
  }
  return sum;
}

ClosedForms closed_forms(Pool& pool, std::span<const game::Rule> rules,
                         std::optional<Interval> interval, std::uint64_t steps) {
  pool.work().allow(steps + steps_per_byte * pool.game().source->text().size());
  if (!interval) return count_rules(pool, Unroller(pool, true), {pool, std::nullopt}, rules);
  return count_rules(pool, Rewriter(pool, *interval, true), {pool, interval->size()}, rules);
}

}  // namespace gdlz::logic
