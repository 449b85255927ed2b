#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gdlz::gdl {

// A term or a sentence. Equal terms of one pool have equal ids, and ids are dense.
using TermId = std::uint32_t;

// Every pool starts with these constants, so they can be compared with any functor.
namespace keyword {
enum : TermId {
  role,
  init,
  true_,
  next,
  legal,
  does,
  goal,
  terminal,
  base,
  input,
  not_,
  or_,
  and_,
  distinct,
  random,
  sees,
  gdl,
  count,  // how many there are; not a keyword
};
}  // namespace keyword

// A pool of hash-consed terms. Spans and views into it last only until the next term is made.
class Terms {
 public:
  Terms();

  TermId constant(std::string_view name);
  TermId integer(std::int64_t value);
  TermId variable(std::string_view name);  // without the `?`
  // `functor` is a constant. With no arguments the result is `functor` itself.
  TermId compound(TermId functor, std::span<const TermId> arguments);
  TermId compound(TermId functor, std::initializer_list<TermId> arguments);

  std::size_t size() const;
  bool is_variable(TermId term) const;
  bool is_compound(TermId term) const;
  bool is_ground(TermId term) const;
  TermId functor(TermId term) const;  // a constant or a variable is its own
  std::span<const TermId> arguments(TermId term) const;
  std::string_view name(TermId term) const;  // of the functor; without the `?`

  // Appends the term's variables that `variables` lacks, left to right.
  void collect_variables(TermId term, std::vector<TermId>& variables) const;
  std::string text(TermId term) const;  // as KIF
};

}  // namespace gdlz::gdl
