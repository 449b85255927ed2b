#include "encode/compact/compact.hpp"

#include "encode/compact/datalog/passes.hpp"
#include "encode/compact/datalog/size.hpp"
#include "encode/compact/emit.hpp"
#include "encode/compact/game_clauses.hpp"
#include "encode/compact/rules/rule_builder.hpp"
#include "encode/compact/turns.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::encode::compact {
namespace {

// Chooses digits for the large variables that had to be split anyway, and says whether any is new.
bool choose_digits(const Lowering& lowering, const RuleBuilder& builder, StorageChoices& choices) {
  bool any = false;
  for (std::uint32_t id = 0; id < lowering.draft.game.fluents.size(); ++id) {
    for (const Store& store : lowering.storage.stores(id)) {
      if (!builder.digits().split_fluents().contains(store.fluent)) continue;
      if (lowering.shop.program[store.fluent].columns.back().size() <= lowering.shop.budget.step)
        continue;
      any |= choices.by_digit.insert(id).second;
    }
  }
  return any;
}

void optimise(Program& program, const Budget& budget) {
  const std::size_t max_rows = std::max(budget.table, 100.0);
  inline_helpers(program);
  find_reachable(program);
  prune(program, max_rows);
  inline_helpers(program);
  prune(program, max_rows);
  latch_patterns(program, max_rows);
  inline_helpers(program);
  restrict_lists(program);
  prune(program, max_rows);
  fuse_tables(program, budget.fused / 2);
  ground_small_rules(program);
  prune(program, max_rows);
  separate_repeats(program);
  trim_tables(program);
  order_literals(program);
}

Error limit_error_at(const Draft& draft, std::uint32_t origin, const TooLarge& failure,
                     const Limits& limits) {
  const SourcePtr source = origin == 0 ? nullptr : draft.game.source;
  const Span span = draft.program.origins[origin].span;
  if (failure.hint.empty())
    return limit_error(source, span, failure.what(), limits.max_rules, "--max-rules");
  return {Error::Kind::limit, source, span, failure.what(), failure.hint};
}

struct Attempt {
  Program program;
  bool uses_digits = false;
};

Attempt encode_with(const Draft& draft, const Budget& budget) {
  std::optional<Lowering> lowering;
  try {
    StorageChoices choices{.cycles = find_cycles(draft, budget)};
    while (true) {
      lowering.emplace(draft, budget, choices);
      RuleBuilder builder(lowering->shop);
      for (Clause& clause : game_clauses(*lowering, choices)) builder.add(std::move(clause));
      if (choose_digits(*lowering, builder, choices)) continue;
      optimise(lowering->shop.program, budget);
      return {std::move(lowering->shop.program), builder.digits().was_used()};
    }
  } catch (const TooLarge& failure) {
    throw limit_error_at(draft, lowering ? lowering->shop.origin : 0, failure, budget.limits);
  }
}

}  // namespace

void encode(Draft& draft, const Options& options) {
  // Decimal digits are easier to read and fewer, but each kind of step takes a larger table.
  constexpr double max_decimal_bytes = 64'000;
  constexpr Value small_base = 5;
  constexpr double worthwhile_share = 0.8;
  constexpr double max_slowdown = 10;

  Attempt best = encode_with(draft, Budget(options));
  const Size decimal = estimate_size(best.program);
  if (best.uses_digits && decimal.bytes > max_decimal_bytes && Budget(options).base > small_base) {
    Attempt other = encode_with(draft, Budget(options, small_base));
    const Size small = estimate_size(other.program);
    if (small.bytes < worthwhile_share * decimal.bytes &&
        small.calls < max_slowdown * decimal.calls)
      best = std::move(other);
  }
  emit(best.program, draft);
}

}  // namespace gdlz::encode::compact
