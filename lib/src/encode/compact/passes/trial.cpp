#include "encode/compact/passes/trial.hpp"

#include <cmath>

#include "encode/compact/passes/passes.hpp"
#include "encode/compact/tuning/forecast.hpp"

namespace gdlz::encode::compact {
namespace {

Costs costs_in_order(Program program, const Thresholds& thresholds) {
  for (const auto pass :
       {inline_helpers, fuse_tables, split_rules, separate_repeats, order_literals})
    pass(program, thresholds);
  return estimate_costs(program);
}

}  // namespace

bool keep_if_cheaper(Program& program, Program other, const Thresholds& thresholds) {
  const Costs before = costs_in_order(program, thresholds);
  const Costs after = costs_in_order(other, thresholds);
  if (before.prover == 0 || after.prover == 0 ||
      std::log(after.prover / before.prover) + loss(before.network, after.network, thresholds) >= 0)
    return false;
  program = std::move(other);
  return true;
}

}  // namespace gdlz::encode::compact
