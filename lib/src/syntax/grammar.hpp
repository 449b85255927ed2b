#pragma once

#include <exception>
#include <string_view>

#include "syntax/builder.hpp"

namespace gdlz::syntax {

// The grammar wanted something else at a token.
struct Unexpected : std::exception {
  Unexpected(const Token* token, std::string_view what) : at(token), wanted(what) {}

  const Token* at;
  std::string_view wanted;  // such as "',' or ')'"
};

enum class Start {
  item,         // without its `;`
  value,        // a formula, a term or a list
  expressions,  // with commas between them
};

// Reads as many tokens as belong to `start` into `builder`, and returns the one after them. The
// tokens must end with one of kind `end`. Throws Unexpected.
const Token* read(Start start, const Token* first, Builder& builder);

}  // namespace gdlz::syntax
