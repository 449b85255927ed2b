// (<= (legal ?p (mark ?x)) (true (cell ?x b)) (not done))

#include <fmt/format.h>

#include <algorithm>

#include "gdl/keywords.hpp"
#include "gdl/reader.hpp"

namespace gdlz::gdl {
namespace {

constexpr std::string_view arrow = "<=";

bool ends_kif_word(char byte) {
  return static_cast<unsigned char>(byte) <= ' ' || byte == '(' || byte == ')' || byte == ';';
}

class KifReader : Reader {
 public:
  using Reader::Reader;

  Program run() && {
    // Game servers send a rulesheet inside one more pair of parentheses.
    const std::uint32_t start = at_;
    const bool wrapped = take("(") && skip_blanks() && text_[at_] == '(';
    if (!wrapped) at_ = start;
    while (wrapped ? !closes(start) : skip_blanks()) read_rule();
    if (skip_blanks()) stop({at_, at_ + 1}, "text follows the `)` that closes the rulesheet");
    return finish();
  }

 private:
  void read_rule() {
    const std::uint32_t start = rule_start_ = at_;
    if (text_[at_] == ')') {
      stop({at_, at_ + 1}, "this `)` closes nothing", "the rule before it may end too early");
    }
    Rule rule;
    if (take("(") && skip_blanks() && peek_word() == arrow) {
      at_ += arrow.size();
      if (closes(start)) return report({start, at_}, "this rule has no head");
      rule.head = read_term(Place::head, 1);
      while (!closes(start)) rule.body.push_back(as_literal(read_term(Place::body, 1)));
      if (rule.body.empty()) {
        warn_once({start, at_}, "a rule has no body",
                  "players treat this form differently; write a fact, or check the parentheses");
      }
    } else {
      at_ = start;
      rule.head = read_term(Place::head, 0);
    }
    add_rule(std::move(rule), start, at_);
  }

  TermId read_term(Place place, std::size_t depth) {
    const std::uint32_t start = at_;
    const TermId term = take("(") ? read_list(place, start, depth + 1) : read_word();
    check_sentence(term, place, {start, at_});
    return term;
  }

  TermId read_list(Place place, std::uint32_t start, std::size_t depth) {
    check_depth(depth, start);
    if (closes(start)) stop({start, at_}, "these parentheses are empty");
    if (text_[at_] == '(' || text_[at_] == '?') {
      stop({at_, at_ + 1}, "a name must follow `(`",
           "only a constant can name a relation or a function");
    }
    const bool starts_line = start > 0 && text_[start - 1] == '\n';
    if (peek_word() == arrow && (place != Place::argument || starts_line)) stop_at_open_rule();
    const TermId name = read_word();

    const Place inner = place == Place::body && is_connective(name) ? place : Place::argument;
    const std::size_t first = pending_.size();
    while (!closes(start)) {
      const TermId argument = read_term(inner, depth);
      pending_.push_back(argument);
    }
    if (pending_.size() == first) {
      warn_once({start, at_}, "a name with no arguments stands in parentheses",
                "some players take `(p)` and `p` for two things; drop the parentheses");
    }
    const TermId term = program_.terms.compound(name, std::span(pending_).subspan(first));
    pending_.resize(first);
    return term;
  }

  TermId read_word() {
    const std::uint32_t start = at_;
    const std::string_view word = peek_word();
    at_ += word.size();
    if (text_.substr(at_).starts_with(';')) {
      warn_once({start, at_ + 1}, "a comment touches a name",
                "some readers take `x;` for one word; put a space before `;`");
    }
    if (word == "?") report({start, at_}, "a variable needs a name after `?`");
    return word.front() == '?' ? program_.terms.variable(folded(word.substr(1)))
                               : constant_at({start, at_});
  }

  bool closes(std::uint32_t opening) {
    if (!skip_blanks()) stop({opening, opening + 1}, "this `(` is never closed");
    return take(")");
  }

  std::string_view peek_word() const {
    const std::string_view rest = text_.substr(at_);
    return rest.substr(0, std::ranges::find_if(rest, ends_kif_word) - rest.begin());
  }

  [[noreturn]] void stop_at_open_rule() {
    // What was reported of this rule came from reading on past its end.
    std::erase_if(errors_,
                  [&](const Diagnostic& error) { return error.span.begin >= rule_start_; });
    stop({rule_start_, rule_start_ + 1}, "this `(` is never closed",
         fmt::format("another rule starts inside it, on {}", program_.source->line_name(at_)));
  }

  std::uint32_t rule_start_ = 0;
  std::vector<TermId> pending_;  // the arguments of the lists that are open
};

}  // namespace

Program read_kif(const SourcePtr& source, const Limits& limits, Diagnostics* warnings) {
  return KifReader(source, Syntax::kif, limits, warnings).run();
}

}  // namespace gdlz::gdl
