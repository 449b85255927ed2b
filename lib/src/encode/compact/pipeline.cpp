#include "encode/compact/pipeline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "datalog/verify.hpp"
#include "encode/compact/arithmetic/tables.hpp"
#include "encode/compact/passes/passes.hpp"
#include "encode/compact/tuning/forecast.hpp"
#include "encode/compact/tuning/tuner.hpp"
#include "gdlz/text.hpp"
#include "source/diagnostic.hpp"
#include "source/internal_error.hpp"

namespace gdlz::encode::compact {
namespace {

constexpr auto required = Pass::Use::required;
constexpr auto optimising = Pass::Use::optimising;

constexpr Pass inlining = {"inline", "Replace a helper by its rules, where that copies little",
                           optimising, inline_helpers};
constexpr Pass pruning = {"prune", "Drop rules that cannot fire and literals that cannot fail",
                          optimising, prune};

// The passes, in the order in which they run. Those with no function are stages of generate.cpp.
constexpr Pass pass_table[] = {
    {"ranges", "Narrow wide variables and parameters to what play can reach", optimising},
    {"clauses", "Give `legal`, `next`, `terminal` and `goal` a formula each", required},
    {"lower", "Write the formulas as Datalog rules and tables", required,
     [](Program&, const Thresholds&) {}},
    {"share-helpers", "Keep one of several helpers that have the same rules", optimising,
     share_helpers},
    inlining,
    {"reachable", "Narrow each column to the values that play can reach", optimising,
     find_reachable},
    pruning,
    inlining,
    {"unfold-negations", "Negate one literal in place of a helper that computes its arguments",
     optimising, unfold_negations},
    {"assume-legal", "Drop the tests that a legal move passes anyway", optimising, assume_legal},
    pruning,
    {"derive-heights", "Work out a variable that only restates the board, and store none",
     optimising, derive_heights},
    {"pack-fluents", "Store two variables that are read together as one, where that is cheaper",
     optimising, pack_fluents},
    {"bind-moves", "Let a helper read its place from the move, where that is cheaper", optimising,
     bind_moves},
    inlining,
    {"list-domains", "List in `base` and `input` just what can occur", required, restrict_lists},
    pruning,
    {"fuse-tables", "Join a rule's tables into one, where that one is small", optimising,
     fuse_tables},
    {"share-lists", "List a wide parameter's values by its table of digits", optimising,
     share_lists},
    pruning,
    {"split-rules", "Move a part of a rule with very many ground instances into a helper",
     optimising, split_rules},
    {"separate-repeats", "Leave no variable twice in one literal", required, separate_repeats},
    {"trim-tables", "Drop the rows that no rule can use, and share tables", optimising,
     trim_tables},
    {"order", "Put each body in a safe order, the fewest expected answers first", required,
     order_literals},
    {"tune", "Play at random in models of players, and keep the cheapest form of each rule",
     optimising, tune},
    {"name-tables", "Name each table after the operation that it holds", optimising, name_tables},
};

// Scripts may still name these passes of earlier releases, which then changes nothing.
constexpr std::string_view former_passes[] = {"ground-static", "latch-patterns"};

const Pass* row_of(decltype(Pass::run) run) {
  return std::ranges::find(pass_table, run, &Pass::run);
}

bool is_named_in(const std::vector<std::string>& names, const Pass& pass) {
  return std::ranges::find(names, pass.name) != names.end();
}

Pass pass_named(const std::string& name) {
  std::vector<std::string> known;
  for (const Pass& pass : pass_table) {
    if (pass.name == name) return pass;
    known.emplace_back(pass.name);
  }
  if (std::ranges::count(former_passes, name) > 0) return {};
  const std::string nearest = nearest_name(name, known);
  throw Error(Error::Kind::usage, fmt::format("there is no pass '{}'", name),
              nearest.empty() ? "`gdlz translate --list-passes` lists them"
                              : fmt::format("did you mean '{}'?", nearest));
}

}  // namespace

std::vector<Pass> passes() {
  std::vector<Pass> all;
  for (const Pass& pass : pass_table) {
    if (std::ranges::count(all, pass.name, &Pass::name) == 0) all.push_back(pass);
  }
  return all;
}

void check_pass_names(const Options& options) {
  for (const std::string& name : options.dumped_passes) pass_named(name);
  for (const std::string& name : options.skipped_passes) {
    if (pass_named(name).use != required) continue;
    throw Error(Error::Kind::usage, fmt::format("the pass '{}' cannot be skipped", name),
                "it is no optimisation: players could not load the rulesheet without it");
  }
}

Pipeline::Pipeline(Program program, const Thresholds& thresholds, const Options& options,
                   const datalog::Symbols& symbols)
    : program_(std::move(program)),
      thresholds_(thresholds),
      options_(&options),
      symbols_(&symbols) {
  for (const Pass* pass = pass_table; pass != row_of(tune); ++pass) run(*pass);
}

Program Pipeline::finish() && {
  // The tuner and the estimate share one random play.
  const Playouts playouts = play_at_random(program_);
  if (!is_named_in(options_->skipped_passes, *row_of(tune)))
    tune_for(program_, thresholds_, playouts);
  show_and_verify(*row_of(tune));
  for (const Pass* pass = row_of(tune) + 1; pass != std::end(pass_table); ++pass) run(*pass);
  if (options_->on_estimate) options_->on_estimate(estimate_network(program_, playouts));
  if (!dumps_.empty()) options_->dump(dumps_);
  return std::move(program_);
}

void Pipeline::run(const Pass& pass) {
  if (pass.run == nullptr) return;
  if (!is_named_in(options_->skipped_passes, pass)) pass.run(program_, thresholds_);
  show_and_verify(pass);
}

void Pipeline::show_and_verify(const Pass& pass) {
  const bool is_ordered = &pass >= row_of(order_literals);
  if (is_named_in(options_->dumped_passes, pass)) {
    dumps_ +=
        fmt::format("% after {}{}\n{}", pass.name,
                    is_ordered ? ": " + describe_costs(program_) : "", print(program_, *symbols_));
  }
  if (!options_->verify_passes) return;
  if (const auto findings = datalog::verify(program_, is_ordered); !findings.empty())
    throw InternalError(
        fmt::format("after the pass '{}', {}", pass.name, fmt::join(findings, "; ")));
}

}  // namespace gdlz::encode::compact
