#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "explore/eval.hpp"
#include "game/constant.hpp"

namespace gdlz::explore {

// Evaluates the parts of an expression one at a time, under bound names that the caller sets, and
// puts their values in words.
class Inquiry {
 public:
  // Where an expression stands: the text that its spans point into, and the stage that it reads.
  struct Site {
    const Source* text = nullptr;
    std::size_t stage = 0;
  };

  Inquiry(const game::Game& game, const Path& path, const Limits& limits);

  bool holds(const game::Expr& formula, Site site);
  std::optional<Value> value(const game::Expr& term, Site site);
  std::optional<std::vector<Value>> values(std::span<const game::ExprPtr> terms, Site site);

  void bind(game::LocalId local, Value value) { constants_[local] = value; }
  game::Set set(const game::SetExpr& set) { return constants_.set(set); }
  // Calls `visit` under each binding until it returns true, and says whether it did. `pinned` gives
  // the only value to try for a name, if there is one. Gives up after very many bindings in all.
  bool find(std::span<const game::Binder> binders, const std::function<bool()>& visit,
            const std::function<std::optional<Value>(game::LocalId)>& pinned = {});
  bool gave_up() const { return bindings_left_ == 0; }

  // `n = 3`, for each name that the binders bind.
  std::vector<std::string> bindings(std::span<const game::Binder> binders) const;
  Value local(game::LocalId id) const { return constants_.locals()[id]; }
  // `n = 3`, `heap(m) = 2` and so on, for what the operands of the expression read.
  std::vector<std::string> facts(const game::Expr& expr, Site site);
  // `heap(m) = 2`, `x / y is undefined` or `full is true`.
  std::string verdict(const game::Expr& expr, Site site);

 private:
  void add_facts(const game::Expr& term, Site site, std::vector<std::string>& found);
  void add_atom_facts(const game::Expr& atom, Site site, std::vector<std::string>& found);
  void add_absence(const game::Expr& reference, Site site, std::vector<std::string>& found);

  const game::Game& game_;
  const Path& path_;
  PathEvaluator evaluator_;
  game::Constants constants_;
  std::uint64_t bindings_left_ = 1'000'000;
};

// Whether the checker made `part` in place of a form that the author wrote, such as `_` or `wins`.
bool is_part_of_form(const game::Expr& part, const game::Expr& whole);

// The author's text on one line, cut if it is long.
std::string quote(const Source& text, Span span);

}  // namespace gdlz::explore
