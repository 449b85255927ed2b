// legal(P,mark(X)) :- true(cell(X,b)) & ~done

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "gdl/keywords.hpp"
#include "gdl/reader.hpp"
#include "source/unicode.hpp"

namespace gdlz::gdl {
namespace {

bool is_infix_letter(char byte) {
  constexpr std::string_view signs = "(),&|~%\":;.?=\\!<>[]{}";
  return static_cast<unsigned char>(byte) > ' ' && signs.find(byte) == std::string_view::npos;
}

class InfixReader : Reader {
 public:
  using Reader::Reader;

  Program run() && {
    while (skip_blanks()) read_rule();
    return finish();
  }

 private:
  void read_rule() {
    const std::uint32_t start = at_;
    variables_.clear();
    variable_names_.clear();
    Rule rule{read_term(Place::head, 0)};
    if (take(":-")) {
      const TermId body = read_formula(0);
      if (program_.terms.functor(body) == keyword::and_) {
        for (const TermId part : program_.terms.arguments(body))
          rule.body.push_back(as_literal(part));
      } else {
        rule.body.push_back(as_literal(body));
      }
    }
    take(".");
    add_rule(std::move(rule), start, end_);
  }

  // `&` binds tighter than `|`. Prolog's comma stands for it too.
  TermId read_formula(std::size_t depth) {
    const auto joined = [&](TermId connective, const std::vector<TermId>& parts) {
      return parts.size() == 1 ? parts[0] : program_.terms.compound(connective, parts);
    };
    std::vector<TermId> options;
    do {
      std::vector<TermId> literals;
      do {
        literals.push_back(read_literal(depth));
      } while (take("&") || take(","));
      options.push_back(joined(keyword::and_, literals));
    } while (take("|"));
    return joined(keyword::or_, options);
  }

  TermId read_literal(std::size_t depth) {
    skip_blanks();
    const std::uint32_t start = at_;
    check_depth(depth, start);
    if (take("~")) return program_.terms.compound(keyword::not_, {read_literal(depth + 1)});
    if (!take("(")) return read_term(Place::body, depth);
    const TermId formula = read_formula(depth + 1);
    close(start, "`&`, `|` or `)`");
    return formula;
  }

  TermId read_term(Place place, std::size_t depth) {
    const Span word = read_word(place);
    const char first = text_[word.begin];
    TermId term =
        (first >= 'A' && first <= 'Z') || first == '_' ? variable_at(word) : constant_at(word);
    if (take("(")) {
      const std::uint32_t opening = at_ - 1;
      check_depth(depth + 1, word.begin);
      if (program_.terms.is_variable(term)) {
        stop(word, "a variable cannot name a relation or a function",
             "a name that starts with a capital letter is a variable");
      }
      const bool holds_literals = place == Place::body && is_connective(term);
      std::vector<TermId> arguments;
      do {
        arguments.push_back(holds_literals ? read_literal(depth + 1)
                                           : read_term(Place::argument, depth + 1));
      } while (take(","));
      close(opening, "`,` or `)`");
      term = program_.terms.compound(term, arguments);
    }
    check_sentence(term, place, {word.begin, end_});
    return term;
  }

  // A full stop is part of a word only inside it, as in `0.5`.
  Span read_word(Place place) {
    skip_blanks();
    const std::uint32_t start = at_;
    if (take("\"")) {
      const std::size_t closing = text_.find_first_of("\"\n", at_);
      if (closing == std::string_view::npos || text_[closing] != '"') {
        stop({start, at_}, "this `\"` is never closed");
      }
      return {start, end_ = at_ = closing + 1};
    }
    const auto is_letter_at = [&](std::size_t at) {
      return at < text_.size() && is_infix_letter(text_[at]);
    };
    while (is_letter_at(at_) || (at_ > start && is_letter_at(at_ + 1) && text_[at_] == '.')) ++at_;
    if (at_ > start) return {start, end_ = at_};
    stop_at_sign(place == Place::head ? "a rule" : place == Place::body ? "a literal" : "a term");
  }

  // Names here tell case apart and KIF's do not, so two that would meet get a number.
  TermId variable_at(Span word) {
    const std::string_view written = program_.source->text(word);
    if (const auto known = variables_.find(written); known != variables_.end())
      return known->second;
    std::string name = folded(written);
    std::erase(name, '_');
    if (name.empty()) name = "any";
    while (!variable_names_.insert(name).second) name += std::to_string(variable_names_.size());
    const TermId variable = program_.terms.variable(name);
    if (written != "_") variables_.emplace(written, variable);
    return variable;
  }

  void close(std::uint32_t opening, std::string_view expected) {
    if (take(")")) {
      end_ = at_;
    } else if (at_ == text_.size() ||
               text_.substr(end_, at_ - end_).find('\n') != std::string::npos) {
      stop({opening, opening + 1}, "this `(` is never closed");
    } else {
      stop_at_sign(expected);
    }
  }

  [[noreturn]] void stop_at_sign(std::string_view expected) {
    if (at_ == text_.size()) {
      stop({end_, end_}, fmt::format("expected {}, but the file ends", expected));
    }
    const Span sign = {at_,
                       at_ + static_cast<std::uint32_t>(first_character(text_.substr(at_)).bytes)};
    const char byte = text_[at_];
    stop(sign, fmt::format("expected {}, but found `{}`", expected, program_.source->text(sign)),
         byte == '?'   ? "in infix GDL a variable starts with a capital letter, and has no `?`"
         : byte == ';' ? "in infix GDL a comment starts with `%`, and `|` means or"
                       : "a rule is written like `p(X) :- q(X,a) & ~r(X) & distinct(X,b)`");
  }

  std::uint32_t end_ = 0;                         // of the last word or `)`
  std::map<std::string_view, TermId> variables_;  // of the rule at hand
  absl::flat_hash_set<std::string> variable_names_;
};

}  // namespace

Program read_infix(const SourcePtr& source, const Limits& limits, Diagnostics* warnings) {
  return InfixReader(source, Syntax::infix, limits, warnings).run();
}

}  // namespace gdlz::gdl
