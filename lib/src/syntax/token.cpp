#include "syntax/token.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>

#include "source/messages.hpp"
#include "source/unicode.hpp"
#include "syntax/words.hpp"

namespace gdlz::syntax {
namespace {

struct Spelling {
  std::string_view text;
  Tok kind;
  std::string_view meant = {};  // for a slip, the sign to write instead
};

// The first that fits is taken, so a sign comes before those that it starts with.
// clang-format off
constexpr auto signs = std::to_array<Spelling>({
    {"(", Tok::open_round}, {")", Tok::close_round}, {",", Tok::comma}, {";", Tok::semicolon},
    {"&&", Tok::conjunction, "&"}, {"&", Tok::conjunction},
    {"||", Tok::disjunction, "|"}, {"|", Tok::disjunction},
    {"==", Tok::equal, "="}, {"=>", Tok::implication, "->"}, {"=<", Tok::less_equal, "<="},
    {"=", Tok::equal}, {"!=", Tok::not_equal}, {"!", Tok::negation},
    {"<->", Tok::equivalence}, {"<−>", Tok::equivalence}, {"<–>", Tok::equivalence},
    {"<-->", Tok::equivalence, "<->"}, {"<=>", Tok::equivalence, "<->"},
    {"<=", Tok::less_equal}, {"<", Tok::less}, {">=", Tok::greater_equal}, {">", Tok::greater},
    {"-->", Tok::implication, "->"}, {"->", Tok::implication}, {"-", Tok::minus},
    {"/\\", Tok::conjunction, "&"}, {"\\/", Tok::disjunction, "|"}, {"/=", Tok::not_equal, "!="},
    {"~=", Tok::not_equal, "!="}, {"~", Tok::negation, "!"},
    {"+", Tok::plus}, {"*", Tok::times}, {"/", Tok::divide}, {"%", Tok::modulo},
    {"'", Tok::prime}, {"^", Tok::caret}, {":=", Tok::defined_as}, {":", Tok::colon},
    {"...", Tok::dots, ".."}, {"..", Tok::dots},
    {"[", Tok::open_square}, {"]", Tok::close_square},
    {"{", Tok::open_curly}, {"}", Tok::close_curly},
    {"¬", Tok::negation}, {"∧", Tok::conjunction}, {"∨", Tok::disjunction},
    {"→", Tok::implication}, {"↔", Tok::equivalence}, {"○", Tok::next}, {"◯", Tok::next},
    {"⟨", Tok::open_angle}, {"⟩", Tok::close_angle},
    {"\u3008", Tok::open_angle}, {"\u3009", Tok::close_angle},
    {"≤", Tok::less_equal}, {"≥", Tok::greater_equal}, {"≠", Tok::not_equal},
    {"∀", Tok::forall}, {"⋀", Tok::forall}, {"∃", Tok::exists}, {"⋁", Tok::exists},
    {"∈", Tok::in}, {"⊤", Tok::builtin}, {"⊥", Tok::builtin},
    {"−>", Tok::implication}, {"–>", Tok::implication},
    {"−", Tok::minus}, {"–", Tok::minus}, {"\u2010", Tok::minus}, {"\u2011", Tok::minus},
    {"′", Tok::prime}, {"’", Tok::prime}, {"‘", Tok::prime},
    {"`", Tok::prime, "'"}, {"´", Tok::prime, "'"}, {"—", Tok::minus, "-"}, {"…", Tok::dots, ".."},
    {"⇒", Tok::implication, "->"}, {"⇔", Tok::equivalence, "<->"}, {"≔", Tok::defined_as, ":="},
    {"×", Tok::times, "*"}, {"·", Tok::times, "*"}, {"∗", Tok::times, "*"}, {"÷", Tok::divide, "/"},
});

constexpr auto keywords = std::to_array<Spelling>({
    {"game", Tok::game}, {"const", Tok::constant}, {"set", Tok::set}, {"agents", Tok::agents},
    {"bounds", Tok::bounds}, {"prop", Tok::prop}, {"var", Tok::var}, {"action", Tok::action},
    {"define", Tok::define}, {"assert", Tok::assertion}, {"forall", Tok::forall},
    {"exists", Tok::exists}, {"in", Tok::in}, {"by", Tok::by}, {"if", Tok::if_},
    {"then", Tok::then}, {"else", Tok::else_}, {"next", Tok::next}, {"sum", Tok::sum},
    {"count", Tok::count},
});
// clang-format on

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

Tok kind_of_word(std::string_view word) {
  if (!is_reserved(word)) return Tok::name;
  const auto* found = std::find_if(keywords.begin(), keywords.end(),
                                   [&](const Spelling& keyword) { return keyword.text == word; });
  return found == keywords.end() ? Tok::builtin : found->kind;
}

std::string_view hint_for_stray(char32_t code) {
  switch (code) {
    case '#':
      return "a comment starts with '//'";
    case '.':
      return "an item ends with ';', a range is written '1..5', and a quantifier's body follows "
             "':'";
    case U'“':
    case U'”':
      return "names have no quotes, and the text of a 'kif' item has straight ones";
    case '?':
      return "a bound name has no '?'; a choice is written 'if c then s else t'";
    case U'∉':
      return "write '!(t in SET)'";
    default:
      return "a name is a letter or '_', then letters, digits or '_'";
  }
}

// How many of the last tokens each open a level of nesting, given that count for those before.
std::uint64_t openers_after(const std::vector<Token>& tokens, std::uint64_t openers) {
  const Tok kind = tokens.back().kind;
  if (kind == Tok::name || kind == Tok::builtin) return openers;
  const bool is_sign = kind == Tok::minus && tokens.size() > 1 && tokens.end()[-2].kind == kind;
  const bool opens =
      is_sign || kind == Tok::open_round || kind == Tok::negation || kind == Tok::next;
  return opens ? openers + 1 : 0;
}

class Tokenizer {
 public:
  Tokenizer(const SourcePtr& source, Diagnostics& errors)
      : source_(source), text_(source->text()), errors_(errors) {}

  std::vector<Token> run(const Limits& limits) {
    std::vector<Token> tokens;
    std::uint64_t openers = 0;
    do {
      const bool starts_line = skip_gap() || tokens.empty();
      start_ = at_;
      const Tok kind = read();
      tokens.push_back({kind, starts_line, span()});
      // The grammar would refuse this too, but only after megabytes of it had been listed.
      openers = openers_after(tokens, openers);
      if (openers / 2 > limits.max_nesting) throw nesting_error(source_, span(), limits);
    } while (tokens.back().kind != Tok::end);
    return tokens;
  }

 private:
  std::string_view rest() const { return text_.substr(at_); }
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  Span span() const {
    return {static_cast<std::uint32_t>(start_), static_cast<std::uint32_t>(at_)};
  }
  std::string quoted() const { return source_->excerpt(span(), 40); }
  void skip_line() { at_ = std::min(text_.find('\n', at_), text_.size()); }

  Tok report(std::string message, std::string_view hint) {
    if (errors_.size() <= most_messages) {
      errors_.push_back({Severity::error, source_, span(), std::move(message), std::string(hint)});
    }
    return Tok::mistake;
  }

  // Says whether a line ended.
  bool skip_gap() {
    const std::size_t from = at_;
    while (true) {
      if (peek() == ' ' || (peek() >= '\t' && peek() <= '\r')) {
        ++at_;
      } else if (rest().starts_with("//")) {
        skip_line();
      } else if (rest().starts_with("/*")) {
        skip_block_comment();
      } else if (peek() == '#') {
        start_ = at_++;
        if (rest().starts_with("define ")) {
          report("GDLZ has no '#define'", "a constant is declared as in 'const k = 4;'");
        } else {
          report("'#' does not start a comment", hint_for_stray('#'));
        }
        skip_line();
      } else {
        return text_.substr(from, at_ - from).find('\n') != std::string_view::npos;
      }
    }
  }

  void skip_block_comment() {
    start_ = at_;
    at_ += 2;
    const std::size_t end = text_.find("*/", at_);
    if (end == std::string_view::npos) report("this comment is never closed", "end it with '*/'");
    at_ = end == std::string_view::npos ? text_.size() : end + 2;
  }

  Tok read() {
    if (at_ == text_.size()) return Tok::end;
    if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) return read_number();
    if (peek() == '"') return read_string();
    if (const std::size_t length = word_length(rest())) {
      at_ += length;
      return kind_of_word(text_.substr(start_, length));
    }
    for (const Spelling& sign : signs) {
      if (sign.text[0] != peek() || !rest().starts_with(sign.text)) continue;
      at_ += sign.text.size();
      if (!sign.meant.empty()) {
        report(fmt::format("'{}' is not a sign of GDLZ", sign.text),
               fmt::format("write '{}' for '{}'", sign.meant, sign.text));
      }
      return sign.kind;
    }
    const Character stray = first_character(rest());
    at_ += stray.bytes;
    return report(fmt::format("unexpected character '{}' (U+{:04X})",
                              text_.substr(start_, stray.bytes), std::uint32_t{stray.code}),
                  hint_for_stray(stray.code));
  }

  Tok read_string() {
    while (peek() == '"') {  // a doubled quote stands for one
      at_ = std::min(text_.find_first_of("\"\n", at_ + 1), text_.size());
      if (peek() != '"') return report("this text is never closed", "end it with '\"' on its line");
      ++at_;
    }
    return Tok::string;
  }

  void skip_digits() {
    while (is_digit(peek())) ++at_;
  }

  bool at_group_of_thousands() const {
    return (peek() == ',' || peek() == '_' || peek() == '\'') && is_digit(peek(1)) &&
           is_digit(peek(2)) && is_digit(peek(3)) && !is_digit(peek(4));
  }

  // `1,500` may well be two numbers, but no one writes `000` for a number.
  bool skip_thousands() {
    const std::size_t from = at_;
    if (from - start_ > 3 || from < plain_until_) return false;
    bool certain = false;
    for (; at_group_of_thousands(); at_ += 4) certain = certain || peek() != ',' || peek(1) == '0';
    if (!certain) plain_until_ = std::exchange(at_, from);
    return certain;
  }

  Tok read_number() {
    skip_digits();
    if (skip_thousands()) {
      std::string digits = quoted();
      std::erase_if(digits, [](char byte) { return !is_digit(byte); });
      return report(fmt::format("'{}' has a thousands separator", quoted()),
                    fmt::format("write {}", digits));
    }
    if (peek() == '.' && is_digit(peek(1))) {
      ++at_;
      skip_digits();
      return report(fmt::format("'{}' is a decimal, and GDLZ has only integers", quoted()),
                    "scale the values up, or divide with '/'; a range has two dots, as in '1..5'");
    }
    const std::string_view suffix = rest().substr(0, word_length(rest()));
    if (!suffix.empty() && !is_reserved(suffix)) {
      at_ += suffix.size();
      return report(fmt::format("'{}' is neither an integer nor a name", quoted()),
                    "an integer has only digits, a name starts with a letter, and a product "
                    "needs '*'");
    }
    std::int64_t value = 0;
    if (std::from_chars(text_.data() + start_, text_.data() + at_, value).ec != std::errc{}) {
      return report(fmt::format("the integer {} passes 64 bits", quoted()),
                    "the largest is 9223372036854775807");
    }
    return Tok::integer;
  }

  const SourcePtr& source_;
  std::string_view text_;
  Diagnostics& errors_;
  std::size_t start_ = 0;  // of the token being read
  std::size_t at_ = 0;
  std::size_t plain_until_ = 0;  // the commas before this are known to part numbers
};

}  // namespace

std::vector<Token> tokenize(const SourcePtr& source, const Limits& limits, Diagnostics& errors) {
  return Tokenizer(source, errors).run(limits);
}

}  // namespace gdlz::syntax
