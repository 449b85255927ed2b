#include "explore/eval.hpp"

#include <unordered_map>

#include "explore/machine/machine.hpp"

namespace gdlz::explore {

struct PathEvaluator::Parts {
  struct Compiled {
    const Node* node = nullptr;
    Registers registers;  // for the expression's free names
  };

  Parts(const game::Game& game, const Limits& limits) : machine(game, limits) {}

  const Compiled& compile(const game::Expr& expr) {
    Compiled& result = compiled[&expr];
    if (result.node != nullptr) return result;
    Compiler::Scope scope;
    for (const game::LocalId local : expr.free_locals) {
      scope[local] = machine.pool().new_local({});
      result.registers.push_back(scope[local]->id);
    }
    result.node = machine.compiler().compile(expr, std::move(scope));
    return result;
  }

  Value evaluate(const game::Expr& expr, std::size_t stage, std::span<const Value> locals) {
    const Compiled& code = compile(expr);
    machine.begin(stage, {});
    for (std::size_t i = 0; i < code.registers.size(); ++i) {
      machine.set_register(code.registers[i], locals[expr.free_locals[i]]);
    }
    return machine.value(*code.node);
  }

  Machine machine;
  std::unordered_map<const game::Expr*, Compiled> compiled;
};

PathEvaluator::PathEvaluator(const game::Game& game, const Path& path, const Limits& limits)
    : parts_(std::make_unique<Parts>(game, limits)) {
  for (std::size_t stage = 0; stage < path.states.size(); ++stage) {
    parts_->machine.set_state(stage, path.states[stage]);
    if (stage < path.moves.size()) parts_->machine.set_move(stage, &path.moves[stage]);
  }
}

PathEvaluator::~PathEvaluator() = default;

bool PathEvaluator::holds(const game::Expr& formula, std::size_t stage,
                          std::span<const Value> locals) {
  return parts_->evaluate(formula, stage, locals) != 0;
}

std::optional<Value> PathEvaluator::value(const game::Expr& term, std::size_t stage,
                                          std::span<const Value> locals) {
  const Value result = parts_->evaluate(term, stage, locals);
  return result == undefined ? std::nullopt : std::optional(result);
}

}  // namespace gdlz::explore
