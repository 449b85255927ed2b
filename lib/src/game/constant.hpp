#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "game/game.hpp"

namespace gdlz::game {

// Evaluates what reads neither the state nor the move, under the bound names' current values.
// Calls of definitions are remembered. Throws a limit Error when one evaluation takes more than
// `max_instances` bindings, or a value passes 64 bits.
class Constants {
 public:
  explicit Constants(const Game& game, const Limits& limits = {});

  Value& operator[](LocalId local);
  std::span<const Value> locals() const { return locals_; }  // by LocalId
  // Binds the binder's names to one of `rows`, which is its set.
  void bind(const Binder& binder, const Set& rows, std::uint64_t row);

  std::optional<Value> value(const Expr& term);  // none when it is undefined
  bool holds(const Expr& formula);
  Set set(const SetExpr& set);
  // Binds the family's parameters to `arguments`, and says whether they are one of its instances.
  bool bind(const Family& family, std::span<const Value> arguments);
  // Calls `visit` under each binding, last binder fastest, until it returns false. Returns
  // whether it went through them all.
  bool for_each(std::span<const Binder> binders, const std::function<bool()>& visit);
  // The same, but the whole loop counts as one evaluation. `span` is blamed if it is too long.
  bool for_each_within_limit(std::span<const Binder> binders, Span span,
                             const std::function<bool()>& visit);
  // Stands in for the calls of a recursive definition, while the checker works one out.
  std::function<bool(std::span<const Value>)> recursive_call;
  std::uint64_t steps() const { return steps_; }  // that the last evaluation took

 private:
  class Evaluation;

  bool bind_each(std::span<const Binder> binders, std::uint64_t& bindings,
                 const std::function<bool()>& visit);
  std::optional<std::vector<Value>> values(std::span<const ExprPtr> terms);
  std::optional<Value> arithmetic(const Expr& term);
  std::optional<Value> total(const Expr& term);
  std::optional<Value> call(const Expr& call);
  bool compare(const Expr& comparison);
  [[noreturn]] void overflow(const Expr& term) const;
  [[noreturn]] void too_many_bindings() const;

  const Game& game_;
  Limits limits_;
  std::vector<Value> locals_;
  std::map<std::pair<std::uint32_t, std::vector<Value>>, std::optional<Value>> calls_;
  // Of the evaluation under way.
  std::size_t depth_ = 0;
  std::uint64_t bindings_ = 0;
  std::uint64_t steps_ = 0;
  Span span_;
};

}  // namespace gdlz::game
