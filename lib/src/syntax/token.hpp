#pragma once

#include <cstdint>
#include <vector>

#include "source/diagnostic.hpp"

namespace gdlz::syntax {

// The kinds of token. A sign of the paper's is of the same kind as its ASCII form.
enum class Tok : std::uint8_t {
  end,
  mistake,  // already reported
  integer,
  string,
  name,
  builtin,  // a reserved word that stands where a name can, such as `legal`
  // Words that start an item.
  game,
  constant,
  set,
  agents,
  bounds,
  prop,
  var,
  action,
  define,
  assertion,
  // Other words.
  forall,
  exists,
  in,
  by,
  if_,
  then,
  else_,
  next,
  sum,
  count,
  // Signs.
  negation,
  conjunction,
  disjunction,
  implication,
  equivalence,
  equal,
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  plus,
  minus,
  times,
  divide,
  modulo,
  prime,
  caret,
  comma,
  colon,
  semicolon,
  defined_as,
  dots,
  open_round,
  close_round,
  open_square,
  close_square,
  open_curly,
  close_curly,
  open_angle,
  close_angle,
};

struct Token {
  Tok kind = Tok::end;
  bool starts_line = false;
  Span span;
};

constexpr bool starts_item(Tok kind) { return kind >= Tok::game && kind <= Tok::assertion; }
constexpr bool is_word(Tok kind) { return kind >= Tok::name && kind <= Tok::count; }

// The last token is `end`. Appends to `errors`; a slip such as `==` is reported and read as meant.
std::vector<Token> tokenize(const SourcePtr& source, const Limits& limits, Diagnostics& errors);

}  // namespace gdlz::syntax
