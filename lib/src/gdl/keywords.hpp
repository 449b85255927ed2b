#pragma once

#include <optional>

#include "gdl/terms.hpp"

namespace gdlz::gdl {

constexpr bool is_keyword(TermId name) { return name < keyword::count; }

constexpr bool is_connective(TermId name) {
  return name == keyword::not_ || name == keyword::or_ || name == keyword::and_;
}

// The relations that a player asks about.
constexpr bool is_interface(TermId name) {
  return name <= keyword::input && name != keyword::true_ && name != keyword::does;
}

// How many arguments GDL gives a keyword, where it says.
constexpr std::optional<std::size_t> keyword_arity(TermId name) {
  switch (name) {
    case keyword::terminal:
      return 0;
    case keyword::role:
    case keyword::init:
    case keyword::true_:
    case keyword::next:
    case keyword::base:
    case keyword::not_:
      return 1;
    case keyword::legal:
    case keyword::does:
    case keyword::goal:
    case keyword::input:
    case keyword::distinct:
      return 2;
    default:
      return std::nullopt;
  }
}

// The relations whose last argument is a fluent.
constexpr bool holds_fluent(TermId name) {
  return name == keyword::init || name == keyword::true_ || name == keyword::next ||
         name == keyword::base;
}

// The relations whose arguments are a role and a move.
constexpr bool holds_move(TermId name) {
  return name == keyword::legal || name == keyword::does || name == keyword::input;
}

}  // namespace gdlz::gdl
