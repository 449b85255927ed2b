#pragma once

#include <functional>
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

  std::optional<Value> value(const Expr& term);  // none when it is undefined
  bool holds(const Expr& formula);
  Set set(const SetExpr& set);
  // Binds the family's parameters to `arguments`, and says whether they are one of its instances.
  bool bind(const Family& family, std::span<const Value> arguments);
  // Calls `visit` under each binding, last binder fastest, until it returns false. Returns
  // whether it went through them all.
  bool for_each(std::span<const Binder> binders, const std::function<bool()>& visit);

 private:
  const Game& game_;
  Limits limits_;
  std::vector<Value> locals_;
};

}  // namespace gdlz::game
