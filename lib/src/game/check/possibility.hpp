#pragma once

#include <string>
#include <vector>

#include "game/check/context.hpp"

namespace gdlz::game::check {

// What a formula may be in some state and binding. A flag is false only where that is certain.
struct Possibility {
  bool may_hold = true;
  bool may_fail = true;
};

// Judges formulas by the bounds of their terms, and by which heads the game has rules for.
class PossibilityAnalysis {
 public:
  explicit PossibilityAnalysis(Context& context);

  Possibility of(const Expr& formula);
  // For a formula that never holds; may be empty.
  std::string why_never(const Expr& formula);

 private:
  Possibility of_atom(const Expr& atom);
  Possibility of_comparison(const Expr& comparison);
  Possibility of_junction(const Expr& junction);
  Possibility of_quantifier(const Expr& quantifier);

  Context& context_;
  std::vector<bool> is_ever_set_;    // by fluent
  std::vector<bool> is_ever_legal_;  // by action
  bool ever_ends_ = false;
  bool is_ever_won_ = false;
  std::vector<Possibility> definitions_;
};

}  // namespace gdlz::game::check
