#pragma once

#include "encode/compact/rules/program_builder.hpp"

namespace gdlz::encode::compact {

// A set of states: the values that each slot may have. A proposition's are 0 and 1.
using Box = std::vector<Values>;

// A set with the values of both: their union while that is short, and then an interval with a step.
Values join(const Values& left, const Values& right);

// Evaluates nodes in a set of states at once. It may give values that never occur, but misses none.
class AbstractEvaluator {
 public:
  struct OutOfSteps {};

  // `slots` are the ground reads and atoms that a Box describes. Any other may have any value.
  AbstractEvaluator(const ProgramBuilder& builder, const Nodes& slots);

  void set_state(const Box& box);
  // The ground `does` atoms that hold. With none, any may.
  void set_move(const Nodes& move);

  // Where a term is defined. A formula has 0 or 1.
  Values values(Node node) { return evaluate(node).values; }
  bool may_hold(Node formula) { return values(formula).contains(1); }
  bool must_hold(Node formula) { return !values(formula).contains(0); }

  // Restricts variables and reads for as long as it lives.
  class Scope {
   public:
    explicit Scope(AbstractEvaluator& evaluator)
        : evaluator_(evaluator), size_(evaluator.restrictions_.size()) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

    void restrict(Node leaf, Values values);
    // Cuts from both ends of the leaf's values those at which `guard` cannot hold. False if none is
    // left.
    bool refine(Node leaf, Node guard);

   private:
    AbstractEvaluator& evaluator_;
    std::size_t size_;
  };

  std::int64_t steps_left = 0;  // at 0, evaluation throws OutOfSteps

 private:
  struct Result {
    Values values;
    bool total = true;
  };

  Result evaluate(Node node);
  Result evaluate_term(Node term, const std::vector<Result>& args);
  Result evaluate_formula(Node formula, const std::vector<Result>& args);
  Result look_up(Node node, const std::vector<Result>& args);
  Result call(Node atom, const std::vector<Result>& args);

  const ProgramBuilder& builder_;
  std::map<RelationId, std::vector<std::size_t>> slots_of_;
  Nodes slots_;
  Box box_;
  Nodes move_;
  std::vector<std::pair<Node, Values>> restrictions_;
  std::set<RelationId> running_;  // helpers, which may call themselves
  // By node id, each with the `version_` of the fields above for which it holds.
  std::vector<std::pair<std::uint64_t, Result>> known_;
  std::uint64_t version_ = 1;
};

}  // namespace gdlz::encode::compact
