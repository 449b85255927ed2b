#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <optional>
#include <tuple>
#include <unordered_map>

#include "logic/integer_range.hpp"
#include "logic/pool.hpp"

// Only for files that compute with counts; the others take them as text, from count.hpp.
namespace gdlz::logic {

using Natural = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

// The size of formulas, found without writing them out.
struct SizeBounds {
  Natural atoms;
  Natural least;  // |Sub| is at least this
  Natural most;   // and at most this

  void add(const SizeBounds& other);
  void narrow(const Natural& at_least, const Natural& at_most);
};

struct ClosedForm {
  Natural members;  // how many formulas are counted
  SizeBounds source;
  SizeBounds translated;
  Natural atoms_at_end;  // translated at the last stage of a play, where ○φ is ⊤
  Natural estimate;
  Natural variable_atoms;  // occurrences of atoms that hold a variable
  Natural value_lists;     // and of atoms ⟨z̄⟩ that hold none
  std::size_t eta = 0;
  std::size_t horizon = 0;  // how many stages ahead the formulas read
  bool has_calls = false;   // of definitions not yet put in place, which `translated` leaves out

  void add(const ClosedForm& other);
};

// The closed forms, on formulas or on schemas of them. With μ values, an atom with η variables
// becomes μ^η copies of itself and μ + ... + μ^η atoms x(q).
class ClosedFormCounter {
 public:
  // With no μ, the translation is along a play and removes no variable.
  ClosedFormCounter(Pool& pool, std::optional<std::uint64_t> mu) : pool_(pool), mu_(mu) {}

  ClosedForm of(std::span<const Id> formulas);

 private:
  // An atom's variables, how many of the first of them show in its translation whatever the others
  // are, for ⟨...⟩ its length, and whether it has a prime.
  using Shape = std::tuple<std::size_t, std::size_t, std::size_t, bool>;

  const ClosedForm& of_formula(Id formula);
  ClosedForm of_connective(const Node& node);
  Shape shape_of(Id atom);
  ClosedForm of_shape(const Shape& shape);

  Pool& pool_;
  std::optional<std::uint64_t> mu_;
  std::unordered_map<Id, ClosedForm> connectives_;
  std::map<Shape, ClosedForm> shapes_;
  ClosedForm call_{.members = 1,
                   .source = {1, 1, 1},
                   .translated = {1, 1, 1},
                   .atoms_at_end = 1,
                   .has_calls = true};
};

struct ClosedForms {
  std::vector<std::optional<ClosedForm>> rules;  // none for a rule on which the work ran out
  std::vector<Ids> schemas;                      // of each rule's members

  bool is_whole() const;
  ClosedForm total() const;
};

// The closed forms of each rule, from a schema of it: nothing is written out. With no interval the
// translation is that along a play. It sets the pool's work, to `steps` and what grows with the
// text.
ClosedForms closed_forms(Pool& pool, std::span<const game::Rule> rules,
                         std::optional<Interval> interval, std::uint64_t steps);

// The work of writing the number in decimal, or of finding it as a power.
std::uint64_t steps_for_bits(std::uint64_t bits);
std::uint64_t bits_of(const Natural& number);

}  // namespace gdlz::logic
