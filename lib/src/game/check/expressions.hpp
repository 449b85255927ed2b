#pragma once

#include <span>
#include <vector>

#include "game/check/context.hpp"
#include "syntax/tree.hpp"

// From syntax to checked expressions. All of these report errors and then throw Abandoned.
namespace gdlz::game::check {

// formulas.cpp
ExprPtr formula(Context& context, const syntax::Node& node);
ExprPtr term(Context& context, const syntax::Node& node);
ExprPtr integer_term(Context& context, const syntax::Node& node);
ExprPtr formula_or_term(Context& context, const syntax::Node& node);
// `score(r) = t` is a formula here, wherever a head may stand.
ExprPtr rule_formula(Context& context, const syntax::Node& node);

// For the files of this header.
// As `formula_or_term`, but the test for overflow is left to the term around it.
ExprPtr operand(Context& context, const syntax::Node& node);
ExprPtr integer_operand(Context& context, const syntax::Node& node);
// Finishes `expr`, within the limit on nesting.
ExprPtr make(Context& context, Expr expr);
ExprPtr as_term(Context& context, ExprPtr expr);
ExprPtr as_integer(Context& context, ExprPtr expr);

// terms.cpp
ExprPtr arithmetic_chain(Context& context, const syntax::Node& node);
ExprPtr negated(Context& context, const syntax::Node& node);
ExprPtr function(Context& context, const syntax::Node& node);  // add, sub, min, max or abs
ExprPtr conditional(Context& context, const syntax::Node& node);

// references.cpp
ExprPtr named(Context& context, const syntax::Node& node);
ExprPtr primed(Context& context, const syntax::Node& node);

// wildcards.cpp
bool is_wildcard(const Context& context, const syntax::Node& node);
// The name that a `_` stands for. It waits in `context.wildcards` for the atom around it.
ExprPtr wildcard(Context& context, Span span, const Set& values);
// Every value that a parameter of the family may have.
Set values_of_parameter(Context& context, const Family& family, std::size_t position);
// Binds the wildcards from `first` on around `expr`, if it is a formula.
ExprPtr bind_wildcards(Context& context, ExprPtr expr, std::size_t first);
void check_no_wildcard(Context& context, std::size_t first = 0);  // is waiting
bool binds_wildcard(const Game& game, const Expr& expr);

// unrolled.cpp
ExprPtr extreme(Context& context, const syntax::Node& node);  // min or max over binders
SetExpr comprehension(Context& context, const syntax::Node& node);

// sets.cpp
// The bindings of closed binders under which a constant condition holds.
Set bindings_where(Context& context, std::span<const Binder> binders, const Expr& condition);
// A set that reads no bound name is evaluated.
SetExpr set(Context& context, const syntax::Node& node);

// Keeps the names of some binders in scope while it lives.
class Bound {
 public:
  // In a declaration, `where` narrows the binders' sets, and leaves no condition.
  enum class Place { expression, declaration };

  Bound(Context& context, const std::vector<syntax::Binder>& binders,
        Place place = Place::expression);
  Bound(const Bound&) = delete;
  Bound& operator=(const Bound&) = delete;
  ~Bound() { release(); }

  std::vector<Binder> binders() const;
  const std::vector<ExprPtr>& conditions() const { return conditions_; }  // of its `where`s
  void warn_of_unused() const;

 private:
  void bind(const syntax::Binder& written);
  void narrow(const Expr& condition);
  void release();

  Context& context_;
  std::size_t outer_;
  std::size_t outer_branches_;
  std::vector<LocalId> locals_;
  std::vector<ExprPtr> conditions_;
};

// Checks every node, so that one run reports the errors of all.
template <typename Check>
std::vector<ExprPtr> each(Context& context, std::span<const syntax::Node> nodes,
                          const Check& check) {
  std::vector<ExprPtr> checked;
  checked.reserve(nodes.size());
  for (const syntax::Node& node : nodes) attempt([&] { checked.push_back(check(context, node)); });
  if (checked.size() < nodes.size()) throw Abandoned();
  return checked;
}

}  // namespace gdlz::game::check
