#pragma once

#include <functional>

#include "game/bounds.hpp"
#include "game/constant.hpp"
#include "logic/pool.hpp"
#include "logic/schema.hpp"

namespace gdlz::logic {

// From a checked formula to one in the pool, with quantifiers and sums unrolled, definitions put in
// place, a recursive one round by round, and `in`, `<=`, `>=`, `!=` and `score` rewritten. What
// depends on the state stays in the atoms, each of which goes through `finish`.
class Unroller {
 public:
  explicit Unroller(Pool& pool, bool schema = false,
                    std::function<Id(Id atom)> finish = std::identity{});

  // A formula for each instance of the outermost `forall`s of a closed formula.
  Ids members(const game::Expr& rule);

  // As Pool::make, but it evaluates indices, and replaces a call by the definition's body once no
  // argument reads the state.
  Id make(Kind kind, Value payload, std::span<const Id> parts);

  struct Branches {
    Id condition;
    Id then;
    Id otherwise;
  };
  Branches branches(Id choice);

  Id fixed(Id term);  // its value, if it has no variables
  SchemaBuilder& schemas() { return schemas_; }
  game::BoundsAnalysis& bounds() { return bounds_; }

 private:
  void add_members(const game::Expr& rule, Ids& members);
  void for_each(std::span<const game::Binder> binders, Ids& links,
                const std::function<void()>& add_links, bool schema = true);

  Id formula(const game::Expr& expr);
  Id connective(Kind kind, const game::Expr& expr);
  Id quantifier(Kind kind, const game::Expr& expr);
  Id atom(Kind kind, Value payload, std::span<const Id> parts);
  Id comparison(const game::Expr& expr);
  Id either(Kind first, Kind second, Id left, Id right);
  Id membership(const game::Expr& expr);
  Id in_range(Id term, Id low, Id high);
  Id in_set(std::span<const Id> tuple, const game::Set& set);

  Id term(const game::Expr& expr);
  Ids terms(const game::Expr& expr);
  Id sum(const game::Expr& expr);
  Id closure(Kind kind, const game::Expr& expr);
  Id constant(const game::Expr& expr);
  Id body_of(Id call);
  Id round_body(const Node& call);
  std::uint32_t round_of(std::uint32_t definition);
  bool accepts(const game::Family& family, std::span<const Id> arguments);

  game::Set set_of(const game::SetExpr& set);
  bool pass_locals(const game::Expr& expr);
  void pay_for_constants();

  Pool& pool_;
  std::function<Id(Id)> finish_;
  game::BoundsAnalysis bounds_;
  SchemaBuilder schemas_;
  game::Constants constants_;
  Ids locals_;  // by LocalId
  // By definition: the round whose body is being built, or 0.
  std::vector<std::uint32_t> rounds_;
  Memo values_;
  Memo expansions_;  // of calls and choices
};

}  // namespace gdlz::logic
