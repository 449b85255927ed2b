#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "source/source.hpp"
#include "syntax/token.hpp"

namespace gdlz::editor {

using syntax::Tok;

// A token, with what its neighbours say of it. Unlike the syntax tree, lexemes keep the author's
// signs and parentheses, and a half-written item has them too.
struct Lexeme {
  enum class Role : std::uint8_t {
    keyword,  // the word that starts a declaration
    operand,
    prefix,   // also a quantifier
    infix,    // also `,`, `:`, `;` and `where`
    postfix,  // the prime
    open,     // a bracket, or the `<` of `<t, ...>`
    close,
    branch,  // `if`, `then` and `else`
  };

  Tok kind = Tok::end;
  Role role = Role::operand;
  bool starts_item = false;
  Span span;
  // Of an opening bracket, the closing one; of `if`, its `then`; of `then`, its `else`. 0 if none.
  std::uint32_t partner = 0;

  bool is_quantifier() const { return kind == Tok::forall || kind == Tok::exists; }
};

struct Lexemes {
  SourcePtr source;
  std::vector<Lexeme> list;  // the last is of kind `end`; a `;` that ends no item is left out
  std::vector<Span> comments;

  std::string_view text(std::size_t index) const { return source->text(list[index].span); }
  // Where the item that holds this lexeme starts, and where the next one does.
  std::size_t item_begin(std::size_t index) const;
  std::size_t item_end(std::size_t index) const;
  // The next lexeme, but past all that a bracket or an `if ... else` holds.
  std::size_t skip(std::size_t index) const;
  // The first lexeme that ends after the offset, or the last of all.
  std::size_t after(std::uint32_t offset) const;
};

// Mistakes are passed over. Throws only past a limit.
Lexemes lex(const SourcePtr& source, const Limits& limits);

}  // namespace gdlz::editor
