#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "game/game.hpp"

namespace gdlz::game {

// What is known of the values that a term takes where it is defined. It may hold values that never
// occur, but misses none.
struct Bounds {
  // The integers lie in low..high. There are none if low > high.
  Value low = 0;
  Value high = -1;
  bool unbounded = false;      // it reads an unbounded variable: low..high is every integer
  bool overflows = false;      // its known bounds pass 64 bits; never so in a loaded game
  std::vector<Value> symbols;  // sorted
  bool has_integers() const { return low <= high; }
  bool empty() const { return !has_integers() && symbols.empty(); }
  bool contains(Value value) const;
  bool meets(const Bounds& other) const;
  std::optional<Value> only_value() const;
};

Bounds bounds_of(const Set& set, std::size_t column = 0);

// Interval analysis of terms. It enumerates no range, and visits each definition once. A bound name
// takes the bounds of its binder's set, whatever conditions stand around the term.
class BoundsAnalysis {
 public:
  // Knows every bound name in the game's declarations, rules and assertions.
  explicit BoundsAnalysis(const Game& game);

  // Makes known the names that `binders` bind, or all that are bound inside `expr`.
  void bind(const Binder& binder);
  void bind_all(const Expr& expr);

  Bounds of(const Expr& term);
  Bounds of(const SetExpr& set, std::size_t column = 0);
  const Bounds& of_local(LocalId local) const { return locals_[local]; }
  const Bounds& of_variable(std::uint32_t fluent);

 private:
  Bounds of_reference(const Expr& term);
  Bounds of_arithmetic(const Expr& term);
  Bounds of_total(const Expr& term);
  Bounds of_list_item(const Expr& term);
  const Bounds& of_definition(std::uint32_t definition);

  const Game& game_;
  std::vector<Bounds> locals_;
  std::map<std::uint32_t, Bounds> variables_;
  std::map<std::uint32_t, Bounds> definitions_;
  std::map<std::pair<std::string, std::size_t>, Bounds> named_sets_;  // by column
};

}  // namespace gdlz::game
