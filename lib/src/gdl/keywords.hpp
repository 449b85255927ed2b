#pragma once

#include <charconv>
#include <optional>

#include "gdl/terms.hpp"

namespace gdlz::gdl {

constexpr bool is_keyword(TermId name) { return name < keyword::count; }

constexpr bool is_connective(TermId name) {
  return name == keyword::not_ || name == keyword::or_ || name == keyword::and_;
}

// The relations that a player asks about.
constexpr bool is_interface(TermId name) {
  return name == keyword::sees ||
         (name <= keyword::input && name != keyword::true_ && name != keyword::does);
}

// Those of them that decide the game. `base` and `input` only describe it.
constexpr bool is_game_relation(TermId name) {
  return is_interface(name) && name != keyword::base && name != keyword::input;
}

// The relations that the state and the move give, and no rule does.
constexpr bool is_given(TermId name) { return name == keyword::true_ || name == keyword::does; }

// Older rulesheets use these words, which GDL took later, as names of their own.
constexpr bool is_late_keyword(TermId name) {
  return name == keyword::base || name == keyword::input || name == keyword::sees;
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
    case keyword::sees:
    case keyword::distinct:
      return 2;
    default:
      return std::nullopt;
  }
}

// A goal's value as players read it, to whom `050` and `+50` are 50.
inline std::optional<int> goal_value(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  const char* const end = text.data() + text.size();
  int value = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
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
