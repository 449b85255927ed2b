#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "game/arithmetic.hpp"
#include "support/id_set.hpp"

namespace gdlz::prove {

using game::Wide;

// Thrown for a game that cannot be put to the solver. It is then neither proved nor refuted.
struct Unsupported {
  std::string reason;
};

// A formula or an integer term: twice the number of its node, plus 1 for a formula's negation.
enum class Term : std::uint32_t {};
constexpr Term yes{0};
constexpr Term no{1};
constexpr std::uint32_t node_of(Term term) { return static_cast<std::uint32_t>(term) / 2; }
constexpr bool is_negated(Term term) { return static_cast<std::uint32_t>(term) % 2 == 1; }
constexpr Term operator!(Term term) { return Term{static_cast<std::uint32_t>(term) ^ 1U}; }

// A bound of this size stands for none.
constexpr Wide infinite = Wide{1} << 100;

struct Node {
  enum class Kind : std::uint8_t {
    // Formulas.
    flag,  // a free Boolean
    conjunction,
    is_zero,
    at_most_zero,
    // Integers.
    input,      // free within low..high
    linear,     // `constant` plus each of `args` times its factor; no argument is linear
    choice,     // if args[0] then args[1] else args[2]
    product,    //
    quotient,   // rounded down; the divisor is at least 1
    remainder,  // of the same
  };
  Kind kind = Kind::conjunction;
  std::vector<Term> args;
  std::vector<Wide> factors;
  Wide constant = 0;
  // The rest follows from the above, except in an input.
  Wide low = 0;
  Wide high = 1;
  std::uint32_t newest = 0;  // the last flag or input that it depends on

  bool is_formula() const { return kind <= Kind::at_most_zero; }
};

// Quantifier-free formulas over the integers, shared and folded as they are made. A comparison of
// terms that depend only on flags becomes a formula over the flags, so that a game without wide
// numbers is a plain SAT problem.
//
// Nodes are numbered as they are made, and that order steers the solver. So two arguments of one
// call must not both make terms, unless they stand in braces.
class Terms {
 public:
  struct Summand {
    Wide factor;
    Term term;
  };
  struct Case {
    Wide value;
    Term condition;
  };
  using Cases = std::vector<Case>;  // by value; exactly one condition holds

  // Throws Unsupported when its users have taken more steps than this.
  explicit Terms(std::uint64_t steps);
  void spend(std::uint64_t steps);
  void allow(std::uint64_t more_steps) { steps_left_ += more_steps; }

  const Node& operator[](Term term) const { return nodes_[node_of(term)]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(nodes_.size()); }
  std::optional<Wide> constant(Term term) const;

  Term flag();
  Term all(std::vector<Term> parts);
  Term any(std::vector<Term> parts);
  Term same(Term left, Term right);
  Term equal(Term left, Term right);
  Term equal(Term left, Wide right);
  Term at_most(Term left, Term right);
  Term within(Term term, Wide low, Wide high);

  Term number(Wide value);
  Term input(Wide low, Wide high);
  Term one_of(std::span<const Wide> values);               // chosen by new flags
  Term indicator(Term formula);                            // 1 or 0
  Term choose(Term condition, Term then, Term otherwise);  // of two formulas, or two integers
  Term sum(const std::vector<Summand>& summands, Wide constant = 0);
  Term minus(Term left, Term right) { return sum({{1, left}, {-1, right}}); }
  Term times(Term left, Term right);
  // `/` or `%` of the language. Any value where the divisor is 0.
  Term divide(Node::Kind kind, Term dividend, Term divisor);

  // A formula that is always true, which the solver gets whenever it gets `subject`.
  void add_lemma(Term subject, Term lemma) { lemmas_[node_of(subject)].push_back(lemma); }
  // The same for a term that is always 0. The equation stays arithmetic.
  void add_zero(Term subject, Term zero);
  std::span<const Term> lemmas(Term subject) const;

  // The nodes under `roots` that depend on a node from `first` on, each after its arguments.
  std::vector<Term> cone(std::vector<Term> roots, bool with_lemmas, std::uint32_t first = 0) const;

 private:
  Term make(Node node);
  Term compare(Node::Kind kind, Term term, Wide bound);
  std::optional<Term> compare_count(bool is_equation, const Node& node, Wide bound);
  Term divide_by_positive(Node::Kind kind, Term dividend, Term divisor);
  template <class Build>
  std::optional<Term> split(Term term, const Build& build);
  // None unless the term depends only on flags, and has few values.
  const Cases* cases(Term term, int depth = 0);
  std::optional<Cases> find_cases(const Node& node, int depth);
  template <class Apply>
  std::optional<Cases> combine(const Cases& left, const Cases& right, const Apply& apply);
  std::optional<Cases> merged(Cases cases);

  std::deque<Node> nodes_;
  IdSet known_;
  absl::flat_hash_map<std::uint32_t, std::vector<Term>> lemmas_;
  absl::flat_hash_map<Term, const Cases*> cases_;
  std::deque<Cases> case_lists_;
  std::uint64_t steps_left_;
};

// What a product, quotient or remainder makes of two values.
Wide apply_operator(Node::Kind kind, Wide left, Wide right);

}  // namespace gdlz::prove
