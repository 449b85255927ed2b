#pragma once

#include <optional>

#include "support/random/signature.hpp"

namespace gdlz::test {

// Whether a term may be undefined in some states. None is undefined in all, which is an error.
enum class Defined { always, sometimes };

struct Binders {
  std::string text;  // `i1 in side, i2 in agents`
  Texts names;
};

// Makes random terms and formulas over a signature, with parentheses around all that is compound.
// `depth` bounds their nesting.
class Expressions {
 public:
  Expressions(Dice& dice, const Signature& signature) : dice_(dice), signature_(signature) {}

  // The names stay in scope until `forget_names`.
  Binders bind(const Shape& shape);
  std::string bind(const Domain& domain);
  void forget_names() { locals_.clear(); }

  std::string formula(int depth);
  // Each of these three starts a new atom. `cost` then says how many cases its expansion has.
  std::string integer_term(int depth, Defined defined);
  std::string value_in(const Domain& domain, int depth, Defined defined);
  Texts arguments(const Shape& shape, int depth, Defined defined);
  double cost() const { return cost_; }

  // True if the arguments are defined and belong to the shape.
  static std::string are_in(const Shape& shape, const Texts& arguments);
  // `legal(r, a(t))` or `does(r, a(t))`, now and then in the paper's form.
  std::string move_atom(const std::string& verb, const std::string& agent,
                        const std::string& action, const Texts& arguments);

  // What conditions may read so far. These only grow, so nothing can depend on itself.
  std::vector<Family> formulas;  // defines, and `terminal` and `wins`
  std::vector<Family> terms;     // defines
  std::vector<Family> legal_actions;
  bool reads_does = false;

 private:
  struct Local {
    std::string name;
    const Domain* domain = nullptr;
    bool whole = true;  // it takes every value of the domain
  };

  std::string new_local(const Domain& domain, bool whole = true);
  std::optional<std::string> local_in(const Domain& domain, bool whole = false);
  Binders quantifier_binders(int& instances);

  std::string atom(int depth);
  std::string comparison(int depth);
  std::string symbol_test(int depth);
  std::string membership(int depth);
  std::string tuple_test();
  std::string call(int depth);
  std::string move_test(int depth);
  std::string condition_in_term(int depth);

  std::string integer(int depth, Defined defined);
  std::string leaf(int depth, Defined defined);
  std::string product(int depth, Defined defined);
  std::string aggregate(int depth, Defined defined);
  std::string constant();
  std::string list_index(int depth, Defined defined);
  std::optional<std::string> reference(const Domain* domain, int depth, Defined defined);
  bool afford(double cost);

  std::string member(const Domain& domain, int depth);
  std::string near_member(const Domain& domain, int depth);
  std::string roaming(const Domain& domain, int depth);
  Texts indices(const Shape& shape, int depth, Defined defined);

  Dice& dice_;
  const Signature& signature_;
  std::vector<Local> locals_;
  double cost_ = 1;
  int repeats_ = 1;  // how often the enclosing sums repeat the term at hand
};

}  // namespace gdlz::test
