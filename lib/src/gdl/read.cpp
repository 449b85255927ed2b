#include "gdl/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/replace.hpp>

#include "gdl/keywords.hpp"
#include "source/messages.hpp"
#include "source/unicode.hpp"

namespace gdlz::gdl {
namespace {

constexpr std::string_view arrow = "<=";

bool is_kif_space(char byte) { return static_cast<unsigned char>(byte) <= ' '; }
bool ends_word(char byte) {
  return is_kif_space(byte) || byte == '(' || byte == ')' || byte == ';';
}

std::string folded(std::string_view word) {
  std::string text(word);
  bool ascii = true;
  for (char& byte : text) {
    if (byte >= 'A' && byte <= 'Z') byte += 'a' - 'A';
    ascii &= static_cast<unsigned char>(byte) < 0x80;
  }
  return ascii ? text : boost::replace_all_copy(lower_case(text), "\u2212", "-");
}

// Where a term stands decides what it may be.
enum class Place { head, body, argument };

class Reader {
 public:
  Reader(const SourcePtr& source, const Limits& limits) : text_(source->text()), limits_(limits) {
    program_.source = source;
  }

  Program run() && {
    if (!skip_blanks()) stop({}, "the file holds no rules", "a rulesheet starts like (role white)");
    refuse_other_languages();
    // Game servers send a rulesheet inside one more pair of parentheses.
    const std::uint32_t start = at_;
    const bool wrapped = take('(') && skip_blanks() && text_[at_] == '(';
    if (!wrapped) at_ = start;
    while (wrapped ? !closes(start) : skip_blanks()) read_rule();
    if (skip_blanks()) stop({at_, at_ + 1}, "text follows the `)` that closes the rulesheet");
    if (!errors_.empty()) throw Error(Error::Kind::input, std::move(errors_));
    return std::move(program_);
  }

 private:
  void refuse_other_languages() {
    const std::string_view rest = text_.substr(at_);
    if (rest.front() == '(') return;
    const Span first = {at_, at_ + static_cast<std::uint32_t>(peek_word().size())};
    if (boost::icontains(rest, "\n(role") || boost::icontains(rest, " (role")) return;
    if (rest.starts_with("//") || rest.starts_with("/*") || boost::contains(rest, "agents")) {
      stop(first, "this is GDLZ, but a KIF rulesheet is expected",
           "give the file the extension .gdlz, or make KIF of it with `gdlz translate`");
    }
    if (boost::contains(rest, "role(")) {
      stop(first, "this is infix GDL, but a KIF rulesheet is expected",
           "KIF writes `a(X) :- b(X)` as (<= (a ?x) (b ?x))");
    }
  }

  void read_rule() {
    const std::uint32_t start = at_;
    if (text_[at_] == ')') {
      stop({at_, at_ + 1}, "this `)` closes nothing", "the rule before it may end too early");
    }
    Rule rule;
    if (take('(') && skip_blanks() && peek_word() == arrow) {
      at_ += arrow.size();
      rule_start_ = start;
      if (closes(start)) return report({start, at_}, "this rule has no head");
      rule.head = read_term(Place::head, 1);
      while (!closes(start)) rule.body.push_back(as_literal(read_term(Place::body, 1)));
    } else {
      at_ = rule_start_ = start;
      rule.head = read_term(Place::head, 0);
    }
    rule.origin = program_.origins.size();
    program_.origins.push_back({.span = {start, at_}});
    program_.rules.push_back(std::move(rule));
  }

  Literal as_literal(TermId atom) const {
    const Terms& terms = program_.terms;
    bool negated = false;
    for (; terms.functor(atom) == keyword::not_ && terms.arity(atom) == 1; negated = !negated) {
      atom = terms.arguments(atom)[0];
    }
    return {atom, negated};
  }

  TermId read_term(Place place, std::size_t depth) {
    const std::uint32_t start = at_;
    const TermId term = take('(') ? read_list(place, start, depth + 1) : read_word();
    if (place != Place::argument) check_sentence(term, place, {start, at_});
    return term;
  }

  TermId read_list(Place place, std::uint32_t start, std::size_t depth) {
    if (depth > limits_.max_nesting) {
      throw limit_error(program_.source, {start, at_}, "the nesting of this term",
                        limits_.max_nesting, "--max-nesting");
    }
    if (closes(start)) stop({start, at_}, "these parentheses are empty");
    if (text_[at_] == '(' || text_[at_] == '?') {
      stop({at_, at_ + 1}, "a name must follow `(`",
           "only a constant can name a relation or a function");
    }
    if (peek_word() == arrow && place != Place::argument) stop_at_open_rule();
    const std::uint32_t name_start = at_;
    const TermId name = read_word();
    const bool starts_line = start > 0 && text_[start - 1] == '\n';
    if (starts_line && text_.substr(name_start, at_ - name_start) == arrow) stop_at_open_rule();

    const Place inner = place == Place::body && is_connective(name) ? place : Place::argument;
    const std::size_t first = pending_.size();
    while (!closes(start)) {
      const TermId argument = read_term(inner, depth);
      pending_.push_back(argument);
    }
    const TermId term = program_.terms.compound(name, std::span(pending_).subspan(first));
    pending_.resize(first);
    return term;
  }

  TermId read_word() {
    const std::string_view word = peek_word();
    at_ += word.size();
    if (word == "?") report({at_ - 1, at_}, "a variable needs a name after `?`");
    const std::string name = folded(word);
    if (name.front() == '?') return program_.terms.variable(std::string_view(name).substr(1));
    return program_.terms.constant(name);
  }

  void check_sentence(TermId sentence, Place place, Span span) {
    const Terms& terms = program_.terms;
    const TermId name = terms.functor(sentence);
    if (terms.is_variable(sentence)) return report(span, "a variable cannot stand for a sentence");
    if (terms.name(name) == arrow) return report(span, "`<=` comes first in its parentheses");
    const bool given = name == keyword::true_ || name == keyword::does || name == keyword::distinct;
    if (place == Place::head && (given || is_connective(name))) {
      return report(span, fmt::format("`{}` cannot be a fact or a rule's head", terms.name(name)),
                    name == keyword::true_ ? "use `init` or `next`" : "");
    }
    const auto arity = keyword_arity(name);
    // Older rulesheets use `base` and `input`, which GDL took later, as names of their own.
    if (arity && *arity != terms.arity(sentence) && name != keyword::base &&
        name != keyword::input) {
      report(span, fmt::format("`{}` takes {} argument{}, but has {}", terms.name(name), *arity,
                               *arity == 1 ? "" : "s", terms.arity(sentence)));
    }
  }

  // Whether any text is left.
  bool skip_blanks() {
    while (at_ < text_.size() && (is_kif_space(text_[at_]) || text_[at_] == ';')) {
      at_ = text_[at_] == ';' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
    }
    return at_ < text_.size();
  }

  bool take(char byte) {
    if (text_[at_] != byte) return false;
    ++at_;
    return true;
  }

  bool closes(std::uint32_t opening) {
    if (!skip_blanks()) stop({opening, opening + 1}, "this `(` is never closed");
    return take(')');
  }

  std::string_view peek_word() const {
    const std::string_view rest = text_.substr(at_);
    return rest.substr(0, std::ranges::find_if(rest, ends_word) - rest.begin());
  }

  void report(Span span, std::string message, std::string hint = {}) {
    errors_.push_back(
        {Severity::error, program_.source, span, std::move(message), std::move(hint)});
    if (errors_.size() == most_messages) throw Error(Error::Kind::input, std::move(errors_));
  }

  [[noreturn]] void stop(Span span, std::string message, std::string hint = {}) {
    report(span, std::move(message), std::move(hint));
    throw Error(Error::Kind::input, std::move(errors_));
  }

  [[noreturn]] void stop_at_open_rule() {
    // What was reported of this rule came from reading on past its end.
    std::erase_if(errors_,
                  [&](const Diagnostic& error) { return error.span.begin >= rule_start_; });
    stop({rule_start_, rule_start_ + 1}, "this `(` is never closed",
         fmt::format("another rule starts inside it, on line {}",
                     program_.source->position(at_).line));
  }

  std::string_view text_;
  Limits limits_;
  std::uint32_t at_ = 0;
  std::uint32_t rule_start_ = 0;
  std::vector<TermId> pending_;  // the arguments of the lists that are open
  Program program_;
  Diagnostics errors_;
};

}  // namespace

Program read(const SourcePtr& source, const Limits& limits) { return Reader(source, limits).run(); }

}  // namespace gdlz::gdl
