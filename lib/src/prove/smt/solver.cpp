#include "prove/smt/solver.hpp"

#include <algorithm>

namespace gdlz::prove {
namespace {

// The solvers do not count what it takes to start and to read a formula.
constexpr std::uint64_t steps_to_start = 10'000;
constexpr std::uint64_t steps_to_read_a_node = 40;

}  // namespace

Answer Solver::check(Term formula, std::span<const Term> assumptions, std::uint64_t effort) {
  values_.clear();
  reply_ = {Answer::unsatisfiable};
  if (formula == no) return reply_.answer;
  std::vector<Term> roots(assumptions.begin(), assumptions.end());
  roots.push_back(formula);
  const Question question{formula, assumptions, terms_.cone(std::move(roots), true), effort};
  const bool is_boolean =
      std::ranges::all_of(question.cone, [&](Term term) { return terms_[term].is_formula(); });
  if (is_boolean) {
    reply_ = ask_cadical(terms_, question);
  } else {
    if (!z3_) z3_.emplace(terms_);
    reply_ = z3_->ask(question);
  }
  steps_ += steps_to_start + steps_to_read_a_node * question.cone.size() + reply_.steps;
  return reply_.answer;
}

Wide Solver::value(Term term) {
  while (values_.size() <= node_of(term)) {
    const auto id = static_cast<std::uint32_t>(values_.size());
    const auto chosen = reply_.model.find(id);
    values_.push_back(chosen != reply_.model.end() ? chosen->second
                                                   : evaluate(terms_[Term{2 * id}]));
  }
  return is_negated(term) ? 1 - values_[node_of(term)] : values_[node_of(term)];
}

// What the model leaves open may be anything.
Wide Solver::evaluate(const Node& node) const {
  const auto of = [&](Term arg) {
    return is_negated(arg) ? 1 - values_[node_of(arg)] : values_[node_of(arg)];
  };
  switch (node.kind) {
    case Node::Kind::flag:
    case Node::Kind::input:
      return std::clamp<Wide>(0, node.low, node.high);
    case Node::Kind::conjunction:
      return std::ranges::all_of(node.args, [&](Term arg) { return of(arg) != 0; }) ? 1 : 0;
    case Node::Kind::is_zero:
      return of(node.args[0]) == 0 ? 1 : 0;
    case Node::Kind::at_most_zero:
      return of(node.args[0]) <= 0 ? 1 : 0;
    case Node::Kind::choice:
      return of(node.args[of(node.args[0]) != 0 ? 1 : 2]);
    case Node::Kind::linear: {
      Wide total = node.constant;
      for (std::size_t i = 0; i < node.args.size(); ++i)
        total += apply_operator(Node::Kind::product, node.factors[i], of(node.args[i]));
      return total;
    }
    default:
      return apply_operator(node.kind, of(node.args[0]), of(node.args[1]));
  }
}

}  // namespace gdlz::prove
