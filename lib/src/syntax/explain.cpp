#include "syntax/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "gdlz/text.hpp"
#include "source/unicode.hpp"
#include "syntax/words.hpp"

namespace gdlz::syntax {
namespace {

using Advice = std::pair<std::string_view, std::string_view>;

constexpr auto foreign_words = std::to_array<Advice>({
    {"and", "write '&' for 'and'"},
    {"or", "write '|' for 'or'"},
    {"not", "write '!' for 'not'"},
    {"implies", "write '->' for 'implies'"},
    {"iff", "write '<->' for 'iff'"},
    {"xor", "write '!(a <-> b)' for 'a xor b'"},
    {"mod", "write '%' for 'mod'"},
    {"div", "write '/' for 'div'"},
    {"is", "write '=' for 'is'"},
    {"to", "a range is written '1..5'"},
    {"step", "a range with a step is written '0..100 by 5'"},
    {"where", "'where' follows a binder, as in 'forall x in SET where condition: ...'"},
    {"for", "a rule for many values is written 'forall x in SET: ...'"},
    {"elif", "write 'else if'"},
});

constexpr auto foreign_items = std::to_array<Advice>({
    {"role", "agents"},
    {"roles", "agents"},
    {"player", "agents"},
    {"players", "agents"},
    {"int", "var"},
    {"variable", "var"},
    {"bool", "prop"},
    {"fluent", "prop"},
    {"move", "action"},
    {"def", "define"},
    {"let", "define"},
    {"constant", "const"},
    {"enum", "set"},
    {"init", "initial ->"},
    {"import", "include"},
    {"random", "chance"},
    {"percepts", "percept"},
});

template <std::size_t size>
std::string_view advice_for(const std::array<Advice, size>& table, std::string_view word) {
  const auto* found = std::find_if(table.begin(), table.end(),
                                   [&](const Advice& row) { return row.first == word; });
  return found == table.end() ? "" : found->second;
}

// A syntax error with the tokens around it.
class Slip {
 public:
  Slip(const Source& source, const Token* first, const Token* at, std::string_view wanted)
      : source_(source), first_(first), at_(at), wanted_(wanted) {}

  std::string hint() const {
    for (const auto guess :
         {&Slip::about_order, &Slip::about_words, &Slip::about_numbers, &Slip::about_what_follows,
          &Slip::about_pairs, &Slip::about_found, &Slip::about_wanted}) {
      if (std::string text = (this->*guess)(); !text.empty()) return text;
    }
    return {};
  }

 private:
  std::string text(const Token* token) const { return source_.excerpt(token->span, 40); }
  Tok before(std::ptrdiff_t steps = 1) const {
    return at_ - first_ >= steps ? at_[-steps].kind : Tok::end;
  }
  bool follows(Tok previous, Tok found) const { return before() == previous && at_->kind == found; }

  // Says whether the rest of the item has this word.
  bool is_ahead(std::string_view word) const {
    for (const Token* token = at_; token->kind != Tok::end && token->kind != Tok::semicolon;
         ++token) {
      if (source_.text(token->span) == word) return true;
    }
    return false;
  }

  // Whole constructs that other languages put in another order.
  std::string about_order() const {
    if (at_ == first_ + 1 && text(first_) == "include") {
      return "the path goes in double quotes, as in 'include \"grid.gdlz\";'";
    }
    if (wanted_ == "'}'" && at_->kind == Tok::colon && is_ahead("in")) {
      return "a set of bindings is written '{x in SET where condition}'";
    }
    if (first_->kind == Tok::if_ && (wanted_ == "'then'" || wanted_ == "'else'")) {
      return "a rule is 'condition -> head'";
    }
    if (before() == Tok::minus && before(2) == Tok::less && at_->kind == Tok::negation) {
      return "there is no '<-'; a rule is 'condition -> head'";
    }
    if (at_->kind == Tok::else_ && wanted_ == "';'") {
      return "a rule has no 'else'; write a second rule with the opposite condition";
    }
    if (at_->kind == Tok::if_ && is_ahead("else") && !is_ahead("then")) {
      return "a choice is written 'if c then s else t'";
    }
    if (unclosed() != nullptr && is_ahead("for")) {
      return "the binders come first: 'sum(x in SET: t)', 'count(x in SET: p)', 'exists x in SET: "
             "p'";
    }
    if (at_ == first_ + 2 && at_->kind == Tok::name && starts_item(first_->kind) &&
        (text(at_ - 1) == "int" || text(at_ - 1) == "bool")) {
      return "a declaration names no type: write 'const k = 4;', 'var x: 0..5;' or 'prop p;'";
    }
    return {};
  }

  std::string about_word(const Token* token) const {
    if (token->kind != Tok::name) return {};
    const std::string word = text(token);
    const std::string lower = lower_case(word);
    if (is_reserved(lower)) {
      return fmt::format("keywords are in lower case: write '{}' for '{}'", lower, word);
    }
    if (const auto meant = advice_for(foreign_items, lower); token == first_ && !meant.empty()) {
      return fmt::format("did you mean '{}'?", meant);
    }
    if (lower == "not" && token[1].kind == Tok::in) return "write '!(t in SET)'";
    // An infix word that the grammar has passed was a name, as in `var step in 0..5`.
    const bool is_operator = token == at_ || lower == "not" || lower == "for";
    if (const auto advice = advice_for(foreign_words, lower); is_operator && !advice.empty()) {
      return std::string(advice);
    }
    if (token == at_ || !is_word(at_->kind) || at_->starts_line) return {};
    const auto words = reserved_words();
    const std::string near = nearest_name(word, {words.begin(), words.end()});
    return near.empty() || word.size() < 3 ? "" : fmt::format("did you mean '{}'?", near);
  }

  std::string about_words() const {
    if (wanted_ == "a name" && is_word(at_->kind)) {
      return fmt::format("'{}' is a reserved word; choose another name", text(at_));
    }
    for (const Token* token : {at_, at_ == first_ ? at_ : at_ - 1}) {
      if (std::string advice = about_word(token); !advice.empty()) return advice;
    }
    // `Sum(x in S: t)` reads well as far as the colon.
    for (const Token* token = at_; token-- != first_;) {
      if (token->kind == Tok::name && is_reserved(lower_case(text(token))))
        return about_word(token);
    }
    return {};
  }

  std::string about_numbers() const {
    const Token* group = at_->kind == Tok::comma ? at_ + 1 : at_;
    if (group == first_ || group->kind != Tok::integer || text(group).size() != 3) return {};
    const Token* head = group[-1].kind == Tok::comma && group - first_ > 1 ? group - 2 : group - 1;
    if (head->kind != Tok::integer || head->span.end + 1 != group->span.begin) return {};
    return fmt::format("an integer has no thousands separator: write {}{}", text(head),
                       text(group));
  }

  std::string about_what_follows() const {
    if (at_->kind == Tok::colon && at_[1].kind == Tok::minus && wanted_ == "';'" &&
        !starts_item(first_->kind)) {
      return "a rule is 'condition -> head'";
    }
    const auto is_arrow = [](const Token& token) {
      return token.kind == Tok::implication || token.kind == Tok::equivalence;
    };
    if (first_->kind == Tok::builtin && wanted_ == "';'" && std::none_of(first_, at_, is_arrow) &&
        (at_->kind == Tok::colon || at_->kind == Tok::defined_as)) {
      if (text(first_) == "initial") return "the initial state is given by 'initial -> ...;'";
      return text(first_) == "score" ? "a goal value is given by 'score(r) = t'"
                                     : "a rule is 'condition -> head' or 'head <-> condition'";
    }
    if (at_->kind == Tok::negation && at_[1].kind == Tok::in) return "write '!(t in SET)'";
    if (follows(Tok::name, Tok::minus) && starts_item(first_->kind) &&
        at_[-1].span.end == at_->span.begin)
      return "a name has no '-'; write '_'";
    return {};
  }

  std::string about_pairs() const {
    if (follows(Tok::less, Tok::greater)) return "write '!=' for '<>'";
    if (follows(Tok::times, Tok::times)) return "there are no powers; multiply, or use a list";
    if (follows(Tok::prime, Tok::prime))
      return "a name takes one prime; in an assertion, use 'next'";
    if (follows(Tok::prime, Tok::open_round)) return "the prime goes last, as in heap(m)'";
    if (follows(Tok::open_round, Tok::close_round)) return "a name without arguments takes no '()'";
    if (follows(Tok::plus, Tok::equal) || follows(Tok::minus, Tok::equal) ||
        follows(Tok::plus, Tok::plus)) {
      return "an effect is written x' = x + 1";
    }
    if (wanted_ == "']'" && at_->kind == Tok::comma) {
      return "each index has its own brackets, as in cost[i][j]";
    }
    if (wanted_ == "']'" && at_->kind == Tok::colon) {
      return "the keys of a table are names, as in [tea: 2]; a list is indexed from 1";
    }
    if (before() == Tok::comma && !is_word(at_->kind)) return "remove the ',' before it";
    return {};
  }

  std::string about_found() const {
    const bool wants_operand = wanted_ == "a formula or a term";
    switch (at_->kind) {
      case Tok::defined_as:
        return "':=' is only for 'define'; a constant takes '=', and an effect is written x' = t";
      case Tok::caret:
        return "'^' only names an action's agent, as in noop^r; there are no powers";
      case Tok::dots:
        return "a range stands alone, as in 'x in 1..5', with no brackets around it";
      case Tok::open_square:
        return "'[...]' is the value of a 'const'; a set is '{a, b}' or '1..5', and a family is "
               "declared as 'cell(x in 1..3)'";
      case Tok::if_:
        return wanted_ == "';'" ? "the condition comes first: 'condition -> head'" : "";
      case Tok::plus:
        return wants_operand ? "a positive integer has no sign" : "";
      case Tok::in:
        return wanted_ == "')'" && before(2) == Tok::open_round
                   ? "binders take no parentheses, as in 'forall x in 1..3: p(x)'"
                   : "";
      case Tok::open_curly:
        if (first_->kind == Tok::constant)
          return "a list is written [1, 2]; a set is named with 'set'";
        return "a set goes after 'in', or is named with 'set'; agents are listed without braces";
      case Tok::next:
        return wants_operand ? "'next' takes a formula; a variable's next value is written x'" : "";
      case Tok::negation:
        return wants_operand ? "formulas are compared with '<->', and the other agent is '-r'" : "";
      case Tok::modulo:
        return at_ == first_ ? "a comment starts with '//'" : "";
      case Tok::string:
        return "names are written without quotes";
      default:
        if (!wants_operand || !is_word(at_->kind)) return {};
        return at_->starts_line && starts_item(at_->kind)
                   ? "the item before this line is not finished"
                   : fmt::format("'{}' is a reserved word", text(at_));
    }
  }

  std::string about_wanted() const {
    if (wanted_ == "'in'" && before(2) == Tok::comma && at_->kind == Tok::close_round &&
        !starts_item(first_->kind))
      return "the binders end with ':', as in 'sum(i in 1..3: i)'";
    if (wanted_ == "'in'" && at_->kind == Tok::open_round)
      return "arguments do not nest; give each its own set, as in 'write(x in 1..3, y in 1..3)'";
    if (wanted_ == "'in'") return "each bound name has its own set, as in 'x in 1..3, y in 1..3'";
    if (wanted_ == "':'") return "the binders end with ':', as in 'forall x in 1..3: p(x)'";
    if (wanted_ == "'else'") return "'if' is a term and needs both branches; for formulas use '->'";
    if (wanted_ == "':='") return "a definition is written 'define name := ...;'";
    if (wanted_ == "'('") return "write 'sum(x in SET: term)' or 'count(x in SET: formula)'";
    if (wanted_ == "a name" && before() == Tok::open_round) {
      return "a parameter is a name and its set, as in 'cell(x in 1..3)'";
    }
    if (const Token* open = unclosed(); open != nullptr && wanted_.size() == 3) {
      const Position at = source_.position(open->span.begin);
      return fmt::format("the '{}' at {}:{} is still open", text(open), at.line, at.column);
    }
    return wanted_ == "';'" ? about_item_end() : "";
  }

  std::string about_item_end() const {
    if (at_->kind == Tok::close_round) return "this ')' closes nothing";
    if (first_->kind == Tok::var && at_->kind == Tok::in) {
      return "write 'var x: 0..5;', or 'var x: 0..5 = 0;' with its first value";
    }
    if (first_->kind == Tok::prop && (at_->kind == Tok::colon || at_->kind == Tok::equal)) {
      return "a 'prop' is true or false, and starts false; what has a range is a 'var'";
    }
    if (at_->kind == Tok::comma && text(first_) == "chance") {
      return "a game has one chance mover; for two dice, give its action two parameters";
    }
    if (at_->kind == Tok::comma) {
      return starts_item(first_->kind) && first_->kind != Tok::assertion
                 ? "only 'agents', 'prop', 'var', 'action' and 'percept' take comma lists"
                 : "join formulas with '&'";
    }
    if (first_->kind == Tok::game && at_->kind != Tok::end) {
      return "a title is one name, such as connect_four";
    }
    if (starts_item(at_->kind) || at_->kind == Tok::end) return "every item ends with ';'";
    return is_word(at_->kind) ? "an operator, a ',' or a ';' is missing before this" : "";
  }

  const Token* unclosed() const {
    int closed = 0;
    for (const Token* token = at_; token-- != first_;) {
      const Tok kind = token->kind;
      if (kind == Tok::close_round || kind == Tok::close_square || kind == Tok::close_curly) {
        ++closed;
      } else if (kind == Tok::open_round || kind == Tok::open_square || kind == Tok::open_curly) {
        if (closed-- == 0) return token;
      }
    }
    return nullptr;
  }

  const Source& source_;
  const Token* first_;
  const Token* at_;
  std::string_view wanted_;
};

}  // namespace

Diagnostic explain(const SourcePtr& source, const Token* first, const Token* at,
                   std::string_view wanted) {
  Diagnostic error{.source = source, .span = at->span};
  if (at->kind == Tok::end) {
    if (at != first) error.span = {at[-1].span.end, at[-1].span.end};
    error.message = fmt::format("expected {}, but the {} ends", wanted,
                                at->span.begin < source->text().size() ? "line" : "text");
  } else {
    error.message = fmt::format("expected {}, found '{}'", wanted, source->excerpt(at->span, 40));
  }
  error.hint = Slip(*source, first, at, wanted).hint();
  return error;
}

std::optional<Diagnostic> mistaken_kif(const SourcePtr& source, std::string_view wanted) {
  const std::string_view text = source->text();
  std::size_t start = text.find_first_not_of(" \t\n");
  while (start < text.size() && text[start] == ';') {
    start = text.find_first_not_of(" \t\n", text.find('\n', start));
  }
  if (start >= text.size()) return std::nullopt;
  const bool is_infix = (text[start] == '%' || text.substr(start).starts_with("role(")) &&
                        text.find("role(") != std::string::npos;
  if (text[start] != '(' && !is_infix) return std::nullopt;
  std::string packed = lower_case(text);
  std::erase_if(packed, [](char byte) { return byte == ' ' || byte == '\t' || byte == '\n'; });
  if (!is_infix && packed.find("(role") == std::string::npos &&
      packed.find("(<=") == std::string::npos) {
    return std::nullopt;
  }
  const auto offset = static_cast<std::uint32_t>(start);
  return Diagnostic{
      Severity::error,
      source,
      {offset, offset + 1},
      fmt::format("this is {} rulesheet, not {}", is_infix ? "an infix GDL" : "a KIF", wanted),
      fmt::format("'gdlz import' turns {} into GDLZ", is_infix ? "it" : "KIF")};
}

bool looks_like_play(const std::vector<Token>& tokens) {
  constexpr std::array others = {Tok::integer,    Tok::comma,       Tok::minus,
                                 Tok::open_round, Tok::close_round, Tok::end};
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Tok kind = tokens[i].kind;
    const bool fits = kind == Tok::name
                          ? tokens[i].starts_line || tokens[i - 1].kind != Tok::name
                          : std::find(others.begin(), others.end(), kind) != others.end();
    if (!fits) return false;
  }
  return tokens.front().kind == Tok::name;
}

}  // namespace gdlz::syntax
