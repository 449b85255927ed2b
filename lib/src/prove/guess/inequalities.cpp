#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "game/arithmetic.hpp"
#include "game/walk.hpp"
#include "prove/guess/guesses.hpp"

namespace gdlz::prove {
namespace {

using game::Value;
using game::Wide;

constexpr std::size_t most_paired_measures = 24;
constexpr std::size_t most_conditions = 48;
constexpr std::size_t most_values_of_a_condition = 12;
constexpr std::size_t most_values_in_a_set = 4;
constexpr int thresholds_tried = 3;

// A bound that plays seldom reach is likely a number of the rules.
std::set<Value> thresholds_of(const game::Game& game) {
  std::set<Value> literals = {0};
  for_each_part(game, [&](const game::Expr& part) {
    if (part.op == game::Op::literal && !game::is_symbol(part.value)) literals.insert(part.value);
  });
  return literals;
}

// The places of the measures that change, those of single numbers and small families first.
std::vector<std::size_t> few_that_change(const Observations& seen, bool with_flags) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < seen.measures.size(); ++i) {
    const Measure::Kind kind = seen.measures[i].kind;
    const auto [low, high] = std::ranges::minmax(seen.values[i]);
    if (low < high && kind <= Measure::Kind::total && (with_flags || kind != Measure::Kind::flag))
      places.push_back(i);
  }
  std::ranges::stable_sort(places, {}, [&](std::size_t i) {
    const Measure& measure = seen.measures[i];
    return measure.kind == Measure::Kind::total ? 4 : measure.fluent->instances.size();
  });
  places.resize(std::min(places.size(), most_paired_measures));
  return places;
}

std::string plus(const std::string& text, Wide constant) {
  if (constant == 0) return text;
  return fmt::format("{} {} {}", text, constant < 0 ? '-' : '+',
                     constant < 0 ? -constant : constant);
}

std::string flag_text(const Measure& flag, bool holds) {
  if (holds) return flag.formula;
  return flag.fluent->is_prop() ? '!' + flag.formula : fmt::format("!({})", flag.formula);
}

// `x <= k * t + c`, where t is a counter that every change of x comes with.
void guess_rates(const Observations& seen, std::size_t x, std::size_t t, Guesses& guesses) {
  Wide rise = 0;
  Wide fall = 0;
  Wide direction = 0;
  for (const auto [from, to] : seen.samples.steps()) {
    const Wide change = Wide{seen.values[x][to]} - seen.values[x][from];
    const Wide ticks = Wide{seen.values[t][to]} - seen.values[t][from];
    if (direction == 0) direction = ticks;
    if (ticks != direction && (ticks != 0 || change != 0)) return;
    rise = std::max(rise, change);
    fall = std::min(fall, change);
  }
  if (direction != 1 && direction != -1) return;
  for (const Wide rate : {rise, fall}) {
    if (rate >= -1 && rate <= 1) continue;
    const std::string line = plus(fmt::format("{} * {}", rate * direction, seen.measures[t].text),
                                  seen.values[x][0] - rate * direction * seen.values[t][0]);
    guesses.push_back(fmt::format("{} {} {}", seen.measures[x].text, rate > 0 ? "<=" : ">=", line));
  }
}

}  // namespace

void guess_bounds(const game::Game& game, const Observations& seen, Guesses& guesses) {
  const std::set<Value> thresholds = thresholds_of(game);
  for (std::size_t i = 0; i < seen.measures.size(); ++i) {
    const Measure& measure = seen.measures[i];
    const bool is_variable = measure.kind == Measure::Kind::variable;
    if (!is_variable && measure.kind != Measure::Kind::total) continue;
    const std::set<Value> values(seen.values[i].begin(), seen.values[i].end());
    const Value low = *values.begin();
    const Value high = *values.rbegin();
    const auto at_least = [&](Value bound) {
      if (measure.range != nullptr ? bound > measure.range->min() : !measure.counted || bound != 0)
        guesses.push_back(fmt::format("{} >= {}", measure.text, bound));
    };
    const auto at_most = [&](Value bound) {
      if (measure.range == nullptr || bound < measure.range->max())
        guesses.push_back(fmt::format("{} <= {}", measure.text, bound));
    };
    at_least(low);
    at_most(high);
    if (!is_variable) continue;
    auto below = thresholds.lower_bound(low);
    auto above = thresholds.upper_bound(high);
    for (int tried = 0; tried < thresholds_tried; ++tried) {
      if (below != thresholds.begin()) at_least(*--below);
      if (above != thresholds.end()) at_most(*above++);
    }
    std::uint64_t stride = 0;
    for (const Value value : values)
      stride = std::gcd(stride, static_cast<std::uint64_t>(Wide{value} - low));
    if (stride > 1)
      guesses.push_back(fmt::format("{} % {} = {}", measure.text, stride,
                                    *game::apply(game::Op::modulo, low, stride)));
    if (values.size() <= most_values_in_a_set && Wide{high} - low >= std::ssize(values))
      guesses.push_back(fmt::format("{} in {{{}}}", measure.text, fmt::join(values, ", ")));
  }
}

// A true relation is nearly always tight at the start, and one that holds by chance is not.
void guess_differences(const Observations& seen, Guesses& guesses) {
  const std::vector<std::size_t> places = few_that_change(seen, false);
  for (const std::size_t x : places) {
    for (const std::size_t y : places) {
      if (x == y) continue;
      const auto greatest = [&](Wide first, Wide second) -> std::optional<Wide> {
        const Wide start = first * seen.values[x][0] + second * seen.values[y][0];
        Wide most = start;
        for (std::size_t i = 0; i < seen.values[x].size() && most <= start + 1; ++i)
          most = std::max(most, first * seen.values[x][i] + second * seen.values[y][i]);
        return most <= start + 1 ? std::optional(most) : std::nullopt;
      };
      const std::string& left = seen.measures[x].text;
      const std::string& right = seen.measures[y].text;
      if (const auto most = greatest(1, -1)) guesses.push_back(left + " <= " + plus(right, *most));
      guess_rates(seen, x, y, guesses);
      if (x > y) continue;
      if (const auto most = greatest(1, 1))
        guesses.push_back(fmt::format("{} + {} <= {}", left, right, *most));
      if (const auto most = greatest(-1, -1))
        guesses.push_back(fmt::format("{} + {} >= {}", left, right, -*most));
    }
  }
}

void guess_conditional_bounds(const Observations& seen, Guesses& guesses) {
  const std::vector<std::size_t> places = few_that_change(seen, true);
  std::size_t conditions = 0;
  const auto guess_under = [&](std::size_t c, const std::string& condition, const auto& holds) {
    if (++conditions > most_conditions) return;
    for (const std::size_t x : places) {
      const Measure& measure = seen.measures[x];
      const auto [low, high] = std::ranges::minmax(seen.values[x]);
      Value least = high;
      Value most = low;
      for (std::size_t i = 0; i < seen.values[x].size(); ++i) {
        if (!holds(seen.values[c][i])) continue;
        least = std::min(least, seen.values[x][i]);
        most = std::max(most, seen.values[x][i]);
      }
      if (x == c || (least == low && most == high)) continue;
      const auto add = [&](const std::string& text) {
        guesses.push_back(fmt::format("{} -> {}", condition, text));
      };
      if (measure.kind == Measure::Kind::flag) {
        add(flag_text(measure, least == 1));
        continue;
      }
      if (least > low) add(fmt::format("{} >= {}", measure.text, least));
      if (most < high) add(fmt::format("{} <= {}", measure.text, most));
    }
  };
  for (const std::size_t c : places) {
    const Measure& measure = seen.measures[c];
    if (measure.kind == Measure::Kind::total) continue;
    std::set<Value> values(seen.values[c].begin(), seen.values[c].end());
    const Value low = *values.begin();
    if (measure.kind == Measure::Kind::variable && values.size() > 2)
      guess_under(c, fmt::format("{} > {}", measure.text, low),
                  [&](Value each) { return each > low; });
    if (values.size() > most_values_of_a_condition) values = {low};
    for (const Value value : values) {
      guess_under(c,
                  measure.kind == Measure::Kind::flag ? flag_text(measure, value == 1)
                                                      : fmt::format("{} = {}", measure.text, value),
                  [&](Value each) { return each == value; });
    }
  }
}

}  // namespace gdlz::prove
