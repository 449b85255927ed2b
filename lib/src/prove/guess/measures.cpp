#include "prove/guess/measures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "explore/move.hpp"

namespace gdlz::prove {
namespace {

using game::Value;

constexpr std::size_t most_flags_of_a_fluent = 12;
constexpr std::size_t most_variables_of_a_fluent = 64;
constexpr std::size_t most_slices = 4;  // of a family by one column: often by agent
constexpr std::size_t most_values_counted = 16;
constexpr std::size_t most_of_a_kind = 96;

// The values whose instances are worth counting: `true`, or those of a var over a few.
std::vector<Value> values_to_count(const game::Fluent& fluent) {
  if (fluent.is_prop()) return {1};
  if (fluent.is_unbounded()) return {};
  const game::Set& set = fluent.ranges[0];
  const bool is_board = set.size() <= 4 && fluent.instances.size() > most_slices;
  if (set.size() > most_values_counted || (fluent.type != game::Type::symbol && !is_board))
    return {};
  std::vector<Value> values;
  for (std::uint64_t i = 0; i < set.size(); ++i) values.push_back(set.at(i));
  return values;
}

class MeasureMaker {
 public:
  explicit MeasureMaker(const game::Game& game) : game_(game) {}

  void add_instances(const game::Fluent& fluent) {
    const std::vector<Value> values = values_to_count(fluent);
    const std::size_t size = fluent.instances.size();
    for (std::size_t row = 0; row < size && size <= most_variables_of_a_fluent; ++row) {
      const std::string name = explore::show_instance(game_, fluent, row);
      Measure measure{.text = name, .parts = {{fluent.first_slot + row}}, .fluent = &fluent};
      if (fluent.type == game::Type::integer) {
        if (!fluent.is_unbounded()) measure.range = &fluent.ranges[row];
        add(measure);
        if (size == 1)
          add({Measure::Kind::parity, fmt::format("({} % 2)", name), "", measure.parts});
      } else if (size * values.size() <= most_flags_of_a_fluent) {
        measure.kind = Measure::Kind::flag;
        for (const Value value : std::span(values).first(values.size() == 2 ? 1 : values.size())) {
          measure.formula = test(fluent, name, value);
          measure.text = fmt::format("(if {} then 1 else 0)", measure.formula);
          measure.counted = value;
          add(measure);
        }
      }
    }
  }

  void add_totals(const FamilyText& family) {
    if (family.fluent().instances.size() == 1) return;
    add_slice(family, std::nullopt, 0);
    for (std::size_t c = 0; c < family.columns().size() && family.columns().size() > 1; ++c) {
      const FamilyText::Column& column = family.columns()[c];
      if (column.values.size() > (column.has_symbols() ? most_values_counted : most_slices))
        continue;
      for (const Value value : column.values) add_slice(family, c, value);
    }
  }

  std::vector<Measure> take() {
    std::ranges::stable_sort(measures_, {}, &Measure::kind);
    return std::move(measures_);
  }

 private:
  void add(Measure measure) {
    if (std::ranges::count(measures_, measure.kind, &Measure::kind) <
        std::ptrdiff_t{most_of_a_kind})
      measures_.push_back(std::move(measure));
  }

  std::string test(const game::Fluent& fluent, const std::string& reference, Value value) const {
    return fluent.is_prop() ? reference
                            : fmt::format("{} = {}", reference, game::show(game_, value));
  }

  // The totals over the instances that have `value` in the column `fixed`.
  void add_slice(const FamilyText& family, std::optional<std::size_t> fixed, Value value) {
    const game::Fluent& fluent = family.fluent();
    const std::string binders = family.binders(family.all_columns() & ~(fixed ? 1U << *fixed : 0));
    const std::string reference = family.reference(fixed, value);
    const auto add_total = [&](std::string text, std::optional<Value> counted,
                               std::optional<std::size_t> weights) {
      Measure measure{weights ? Measure::Kind::position : Measure::Kind::total,
                      std::move(text),
                      "",
                      {},
                      counted,
                      &fluent};
      for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
        if (fixed && fluent.instances.at(row, *fixed) != value) continue;
        measure.parts.push_back(
            {fluent.first_slot + row, weights ? fluent.instances.at(row, *weights) : 1});
      }
      add(std::move(measure));
    };
    if (fluent.type == game::Type::integer && family.is_product())
      add_total(fmt::format("sum({}: {})", binders, reference), {}, {});
    for (const Value counted : values_to_count(fluent)) {
      const std::string holds = test(fluent, reference, counted);
      add_total(fmt::format("count({}: {})", binders, holds), counted, {});
      // How far the pieces have come, or the number that a group of props stands for.
      for (std::size_t c = 0; c < family.columns().size(); ++c) {
        const FamilyText::Column& column = family.columns()[c];
        if (c == fixed || column.has_symbols()) continue;
        if (fixed && !family.columns()[*fixed].has_symbols()) continue;
        add_total(fmt::format("sum({}: if {} then {} else 0)", binders, holds, column.name),
                  counted, c);
      }
    }
  }

  const game::Game& game_;
  std::vector<Measure> measures_;
};

}  // namespace

// It wraps around where a sum passes 64 bits, which only spoils a guess.
Value Measure::of(const game::State& state) const {
  std::uint64_t total = 0;
  for (const auto [slot, weight] : parts) {
    const Value value = !counted ? state[slot] : state[slot] == *counted ? 1 : 0;
    total += static_cast<std::uint64_t>(weight) * static_cast<std::uint64_t>(value);
  }
  return static_cast<Value>(kind == Kind::parity ? total % 2 : total);
}

std::vector<Measure> measures_of(const game::Game& game, const std::vector<FamilyText>& families) {
  MeasureMaker maker(game);
  for (const game::Fluent& fluent : game.fluents) maker.add_instances(fluent);
  for (const FamilyText& family : families) maker.add_totals(family);
  return maker.take();
}

}  // namespace gdlz::prove
