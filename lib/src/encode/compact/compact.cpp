#include "encode/compact/compact.hpp"

#include "encode/compact/emit.hpp"
#include "encode/compact/game_clauses.hpp"
#include "encode/compact/passes/marks.hpp"
#include "encode/compact/passes/passes.hpp"
#include "encode/compact/passes/size.hpp"
#include "encode/compact/passes/tested_values.hpp"
#include "encode/compact/rules/rule_builder.hpp"
#include "encode/compact/tuning/tune.hpp"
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

// The passes that find out what the rules can do.
void analyse(Program& program, const Thresholds& thresholds) {
  inline_helpers(program);
  find_reachable(program);
  prune(program, thresholds.joined);
  inline_helpers(program);
  unfold_negations(program, thresholds.joined);
  prune(program, thresholds.joined);
  latch_patterns(program, thresholds.joined);
}

// The passes that fit the rules to the players.
void shape(Program& program, const Thresholds& thresholds) {
  inline_helpers(program);
  restrict_lists(program);
  prune(program, thresholds.joined);
  fuse_tables(program, thresholds.fused / 2);
  ground_static_rules(program);
  prune(program, thresholds.joined);
  isolate_tests(program);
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
  std::optional<Program> with_vacancies;
  bool uses_digits = false;
};

Attempt finish_attempt(Program program, const Thresholds& thresholds, bool uses_digits) {
  analyse(program, thresholds);
  std::optional<Program> with_vacancies;
  if (!find_growth(program).empty() &&
      !store_vacancies(with_vacancies.emplace(program), thresholds.joined))
    with_vacancies.reset();
  shape(program, thresholds);
  if (with_vacancies) shape(*with_vacancies, thresholds);
  return {std::move(program), std::move(with_vacancies), uses_digits};
}

Attempt encode_with(const Draft& draft, const Thresholds& thresholds) {
  std::optional<Lowering> lowering;
  try {
    StorageChoices choices{.cycles = find_cycles(draft, thresholds)};
    while (true) {
      lowering.emplace(draft, thresholds, choices);
      RuleBuilder builder(lowering->shop);
      for (Clause& clause : game_clauses(*lowering, choices)) builder.add(std::move(clause));
      if (choose_digits(*lowering, builder, choices)) continue;
      return finish_attempt(std::move(lowering->shop.program), thresholds,
                            builder.digits().was_used());
    }
  } catch (const TooLarge& failure) {
    throw limit_error_at(draft, lowering ? lowering->shop.origin : 0, failure, thresholds.limits);
  }
}

Program tuned(Attempt attempt, std::span<const Value> agents) {
  // A larger state must be worth it.
  constexpr double worthwhile_share = 0.9;
  const std::optional<double> cost = tune(attempt.program, agents);
  if (cost && attempt.with_vacancies) {
    const std::optional<double> other = tune(*attempt.with_vacancies, agents);
    if (other && *other < worthwhile_share * *cost) return std::move(*attempt.with_vacancies);
  }
  return std::move(attempt.program);
}

}  // namespace

void encode(Draft& draft, const Options& options) {
  // Decimal digits are easier to read and fewer, but each kind of step takes a larger table.
  constexpr double max_decimal_bytes = 64'000;
  constexpr Value small_base = 5;
  constexpr double worthwhile_share = 0.8;
  constexpr double large_bytes = 100'000;

  Attempt best = encode_with(draft, Thresholds(options));
  const Size decimal = estimate_size(best.program);
  if (best.uses_digits && decimal.bytes > max_decimal_bytes &&
      Thresholds(options).base > small_base) {
    Attempt other = encode_with(draft, Thresholds(options, small_base));
    const Size small = estimate_size(other.program);
    const double max_slowdown = decimal.bytes > large_bytes ? 20 : 10;
    if (small.bytes < worthwhile_share * decimal.bytes &&
        small.calls < max_slowdown * decimal.calls)
      best = std::move(other);
  }
  emit(tuned(std::move(best), draft.game.agents), draft);
}

}  // namespace gdlz::encode::compact
