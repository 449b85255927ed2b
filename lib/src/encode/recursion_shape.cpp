#include "encode/recursion_shape.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <map>

#include "game/constant.hpp"
#include "gdl/graph.hpp"

namespace gdlz::encode {
namespace {

using game::Expr;
using game::Op;
using game::Value;

// Past this the calls are not listed, and any instance is taken to call any other.
constexpr std::uint64_t most_steps_for_calls = 30'000'000;
constexpr double chains_for_each_instance = 100;

class CallGraph {
 public:
  CallGraph(const game::Game& game, std::uint32_t id, const Limits& limits)
      : id_(id), definition_(game.definitions[id]), constants_(game, limits) {
    shape_.is_passed_on.assign(definition_.parameters.size(), true);
    note_calls(*definition_.body);
    std::vector<Value> cells;
    constants_.for_each_within_limit(definition_.binders, definition_.span, [&] {
      for (const game::LocalId local : definition_.parameters) cells.push_back(constants_[local]);
      return true;
    });
    instances_ = game::Set::of(definition_.parameters.size(), std::move(cells));
  }

  RecursionShape run() && {
    for (; is_known_ && caller_ < instances_.size(); ++caller_) {
      constants_.bind(definition_, instances_.row(caller_));
      add_edges(*definition_.body);
    }
    is_known_ ? measure_chains() : assume_the_worst();
    return std::move(shape_);
  }

 private:
  bool note_calls(const Expr& expr) {
    bool has_call = expr.op == Op::call && expr.id == id_;
    for (std::size_t i = 0; has_call && i < expr.args.size(); ++i) {
      const Expr& arg = *expr.args[i];
      if (arg.op != Op::local || arg.id != definition_.parameters[i])
        shape_.is_passed_on[i] = false;
      if (arg.reads.any()) is_known_ = false;
    }
    for (const game::ExprPtr& arg : expr.args) has_call = note_calls(*arg) || has_call;
    if (has_call) with_calls_.insert(&expr);
    return has_call;
  }

  // Whether a constant operand decides a conjunction, a disjunction or an implication.
  bool is_decided(const Expr& junction) {
    return std::ranges::any_of(junction.args, [&](const game::ExprPtr& part) {
      if (junction.op == Op::implication && &part != junction.args.data()) return false;
      return junction.op == Op::disjunction ? !part->reads.any() && constants_.holds(*part)
                                            : is_false(*part);
    });
  }

  bool is_false(const Expr& formula) {
    if (!formula.reads.any()) return !constants_.holds(formula);
    return formula.op == Op::conjunction && is_decided(formula);
  }

  void add_edges(const Expr& formula) {
    if (!with_calls_.contains(&formula)) return;
    if (++steps_ > most_steps_for_calls) is_known_ = false;
    if (formula.op == Op::call) return add_edge(formula);
    if (formula.binders.empty() && is_decided(formula)) return;
    constants_.for_each(formula.binders, [&] {
      for (const game::ExprPtr& part : formula.args) add_edges(*part);
      return is_known_;
    });
  }

  void add_edge(const Expr& call) {
    arguments_.clear();
    for (const game::ExprPtr& arg : call.args) {
      const auto value = constants_.value(*arg);
      if (!value) return;
      arguments_.push_back(*value);
    }
    if (const auto callee = instances_.find(arguments_)) edges_.emplace_back(caller_, *callee);
  }

  // The longest chain takes in whole components, callees first.
  void measure_chains() {
    const std::vector<std::uint32_t> component = gdl::component_numbers(instances_.size(), edges_);
    std::vector<std::uint64_t> sizes(instances_.size());
    for (const std::uint32_t number : component) ++sizes[number];
    for (auto& [caller, callee] : edges_) {
      caller = component[caller];
      callee = component[callee];
    }
    std::sort(edges_.begin(), edges_.end());
    std::vector<std::uint64_t> longest = sizes;
    std::vector<double> chains(sizes.size(), 1);
    for (const auto& [caller, callee] : edges_) {
      if (caller == callee) {
        shape_.is_cyclic = true;
        continue;
      }
      longest[caller] = std::max(longest[caller], sizes[caller] + longest[callee]);
      chains[caller] += chains[callee];
      if (chains[caller] > chains_for_each_instance * static_cast<double>(sizes.size()))
        shape_.is_exponential = true;
    }
    for (const std::uint64_t length : longest) shape_.rounds = std::max(shape_.rounds, length);
    if (shape_.is_cyclic && shape_.rounds > 2) shape_.is_exponential = true;
  }

  void assume_the_worst() {
    std::map<std::vector<Value>, std::uint64_t> sizes;  // by the arguments that are passed on
    for (std::uint64_t row = 0; row < instances_.size(); ++row) {
      std::vector<Value> key;
      for (std::size_t i = 0; i < instances_.width(); ++i) {
        if (shape_.is_passed_on[i]) key.push_back(instances_.at(row, i));
      }
      shape_.rounds = std::max(shape_.rounds, ++sizes[key]);
    }
    shape_.is_cyclic = true;
    shape_.is_exponential = shape_.rounds > 2;
  }

  std::uint32_t id_;
  const game::Definition& definition_;
  game::Constants constants_;
  game::Set instances_;
  absl::flat_hash_set<const Expr*> with_calls_;
  bool is_known_ = true;  // which instances each calls
  std::uint32_t caller_ = 0;
  std::uint64_t steps_ = 0;
  std::vector<Value> arguments_;
  std::vector<gdl::Edge> edges_;
  RecursionShape shape_;
};

}  // namespace

RecursionShape recursion_shape(const game::Game& game, std::uint32_t definition,
                               const Limits& limits) {
  return CallGraph(game, definition, limits).run();
}

}  // namespace gdlz::encode
