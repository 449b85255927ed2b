#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <optional>
#include <tuple>
#include <unordered_map>

#include "logic/pool.hpp"

// Only for files that compute with counts; the others take them as text, from count.hpp.
namespace gdlz::logic {

using Natural = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

// The size of formulas, found without writing them out.
struct Extent {
  Natural atoms;
  Natural least;  // |Sub| is at least this
  Natural most;   // and at most this

  void add(const Extent& other);
};

struct Tally {
  Natural members;  // how many formulas are tallied
  Extent source;
  Extent translated;
  Natural atoms_at_end;  // translated at the last stage of a play, where ○φ is ⊤
  Natural estimate;
  std::size_t eta = 0;
  std::size_t horizon = 0;  // how many stages ahead the formulas read
  bool has_calls = false;   // of definitions not yet put in place, which `translated` leaves out

  void add(const Tally& other);
};

// The closed forms, on formulas or on sketches of them. With μ values, an atom with η variables
// becomes μ^η copies of itself and μ + ... + μ^η atoms x(q).
class Tallier {
 public:
  // With no μ, the translation is along a play and removes no variable.
  Tallier(Pool& pool, std::optional<std::uint64_t> mu) : pool_(pool), mu_(mu) {}

  Tally of(std::span<const Id> formulas);

 private:
  // An atom's variables, how many of the first of them show in its translation whatever the others
  // are, for ⟨...⟩ its length, and whether it has a prime.
  using Shape = std::tuple<std::size_t, std::size_t, std::size_t, bool>;

  const Tally& of_formula(Id formula);
  Tally of_connective(const Node& node);
  Shape shape_of(Id atom);
  Tally of_shape(const Shape& shape);

  Pool& pool_;
  std::optional<std::uint64_t> mu_;
  std::unordered_map<Id, Tally> connectives_;
  std::map<Shape, Tally> shapes_;
  Tally call_{.members = 1,
              .source = {1, 1, 1},
              .translated = {1, 1, 1},
              .atoms_at_end = 1,
              .has_calls = true};
};

// The work of writing the number in decimal, or of finding it as a power.
std::uint64_t steps_for_bits(std::uint64_t bits);
std::uint64_t bits_of(const Natural& number);

}  // namespace gdlz::logic
