#pragma once

// The Spirit X3 parsers that the grammar is made of. They read tokens and have no attributes: the
// tree is made by the Builder in their context.

#include <boost/spirit/home/x3.hpp>

#include "syntax/grammar.hpp"

namespace gdlz::syntax::combinators {

namespace x3 = boost::spirit::x3;

// Matches when `match(cursor, builder)` says so, which may move the cursor.
template <typename Match>
struct Primitive : x3::parser<Primitive<Match>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr explicit Primitive(Match function) : match(function) {}

  template <typename Context, typename... Unused>
  bool parse(const Token*& first, const Token* /*last*/, const Context& context,
             Unused&&... /*unused*/) const {
    return match(first, x3::get<Builder>(context));
  }

  Match match;
};

// Runs `around(cursor, builder, parse)`, in which `parse()` runs the subject.
template <typename Subject, typename Around>
struct Directive : x3::parser<Directive<Subject, Around>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr Directive(Subject parser, Around function) : subject(parser), around(function) {}

  template <typename Context, typename... Unused>
  bool parse(const Token*& first, const Token* last, const Context& context,
             Unused&&... /*unused*/) const {
    return around(first, x3::get<Builder>(context),
                  [&] { return subject.parse(first, last, context, x3::unused, x3::unused); });
  }

  Subject subject;
  Around around;
};

constexpr auto token(Tok kind) {
  return Primitive([kind](const Token*& at, Builder& /*builder*/) {
    if (at->kind != kind) return false;
    ++at;
    return true;
  });
}

// One word among those of its kind. As a name, it has a meaning in one place only.
constexpr auto word(std::string_view text, Tok kind = Tok::name) {
  return Primitive([text, kind](const Token*& at, Builder& builder) {
    if (at->kind != kind || builder.text(*at) != text) return false;
    ++at;
    return true;
  });
}

constexpr auto infix(Tok kind, Operator op) {
  return Primitive([kind, op](const Token*& at, Builder& builder) {
    if (at->kind != kind) return false;
    builder.infix(op);
    ++at;
    return true;
  });
}

// The last alternative: nothing else may stand here.
constexpr auto expected(std::string_view what) {
  return Primitive(
      [what](const Token*& at, Builder& /*builder*/) -> bool { throw Unexpected(at, what); });
}

constexpr auto need(Tok kind, std::string_view what) {
  return Primitive([kind, what](const Token*& at, Builder& /*builder*/) {
    if (at->kind != kind) throw Unexpected(at, what);
    ++at;
    return true;
  });
}

// When `subject` matches, calls the builder's `step` with the phrase and `arguments`.
template <typename Subject, typename Step, typename... Arguments>
constexpr auto build(Subject subject, Step step, Arguments... arguments) {
  return Directive(subject, [=](const Token*& at, Builder& builder, const auto& parse) {
    Builder::Phrase phrase = builder.begin(at);
    if (!parse()) return false;
    phrase.last = at;
    (builder.*step)(phrase, arguments...);
    return true;
  });
}

// Every cycle of the grammar passes through this, just after a token, which bounds the stack.
template <typename Subject>
constexpr auto nested(Subject subject) {
  return Directive(subject, [](const Token*& at, Builder& builder, const auto& parse) {
    builder.descend(at[-1]);
    const bool matched = parse();
    builder.ascend();
    return matched;
  });
}

}  // namespace gdlz::syntax::combinators
