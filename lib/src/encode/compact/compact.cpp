#include "encode/compact/compact.hpp"

#include "encode/compact/emit.hpp"
#include "encode/compact/game_clauses.hpp"
#include "encode/compact/passes/size.hpp"
#include "encode/compact/pipeline.hpp"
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
      if (lowering.shop.program[store.fluent].columns.back().size() <=
          lowering.shop.thresholds.step)
        continue;
      any |= choices.by_digit.insert(id).second;
    }
  }
  return any;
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
  Pipeline pipeline;
  bool uses_digits = false;
};

Attempt encode_with(const Draft& draft, const Thresholds& thresholds, const Options& options,
                    const datalog::Symbols& symbols) {
  std::optional<Lowering> lowering;
  try {
    StorageChoices choices{.cycles = find_cycles(draft, thresholds)};
    while (true) {
      lowering.emplace(draft, thresholds, choices);
      RuleBuilder builder(lowering->shop);
      for (Clause& clause : game_clauses(*lowering, choices)) builder.add(std::move(clause));
      if (choose_digits(*lowering, builder, choices)) continue;
      return {Pipeline(std::move(lowering->shop.program), thresholds, options, symbols),
              builder.digits().was_used()};
    }
  } catch (const TooLarge& failure) {
    throw limit_error_at(draft, lowering ? lowering->shop.origin : 0, failure, thresholds.limits);
  }
}

}  // namespace

void encode(Draft& draft, const Options& options) {
  check_pass_names(options);
  const datalog::Symbols symbols = symbol_names(draft);
  const Thresholds usual(options);
  Attempt best = encode_with(draft, usual, options, symbols);
  const Size decimal = estimate_size(best.pipeline.untuned());
  if (best.uses_digits && decimal.bytes > Thresholds::decimal_bytes &&
      usual.base > Thresholds::small_base) {
    Attempt other =
        encode_with(draft, Thresholds(options, Thresholds::small_base), options, symbols);
    const Size small = estimate_size(other.pipeline.untuned());
    const double slowdown =
        Thresholds::small_base_calls * (decimal.bytes > Thresholds::large_bytes ? 2 : 1);
    if (small.bytes < Thresholds::small_base_share * decimal.bytes &&
        small.calls < slowdown * decimal.calls)
      best = std::move(other);
  }
  emit(std::move(best.pipeline).finish(), draft);
}

}  // namespace gdlz::encode::compact
