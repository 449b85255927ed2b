#include "gdl/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/replace.hpp>

#include "gdl/keywords.hpp"
#include "gdl/reader.hpp"
#include "source/messages.hpp"
#include "source/unicode.hpp"

namespace gdlz::gdl {
namespace {

constexpr std::string_view blanks = " \t\n\f";

bool starts_like_gdlz(std::string_view text) {
  return text.starts_with("//") || text.starts_with("/*") || text.starts_with("game ") ||
         text.starts_with("agents ");
}

std::string_view trimmed(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
}

}  // namespace

std::optional<Syntax> guess_syntax(const Source& source) {
  const std::string_view text = trimmed(source.text());
  if (text.starts_with('(') || text.starts_with(';')) return Syntax::kif;
  if (text.starts_with('%') || text.starts_with("role(")) return Syntax::infix;
  // Only a rule of infix GDL starts with a term and has no `;` after it.
  const std::string_view first_line = text.substr(0, text.find('\n'));
  const std::size_t after_word = first_line.find_first_of("( ");
  const bool starts_rule = after_word != std::string_view::npos &&
                           (text[after_word] == '(' || boost::contains(first_line, ":-"));
  if (starts_rule && !starts_like_gdlz(text) && !boost::contains(first_line, ";") &&
      boost::contains(text, "role(")) {
    return Syntax::infix;
  }
  return std::nullopt;
}

Program read(const SourcePtr& source, const Limits& limits, Diagnostics* warnings) {
  std::optional<Syntax> syntax = guess_syntax(*source);
  const std::string_view text = trimmed(source->text());
  if (!syntax && !boost::icontains(text, "\n(role") && !boost::icontains(text, " (role")) {
    if (starts_like_gdlz(text) || (boost::contains(text, "agents") && boost::contains(text, ";"))) {
      const auto start = static_cast<std::uint32_t>(source->text().size() - text.size());
      const auto length =
          static_cast<std::uint32_t>(std::min(text.find_first_of(blanks), text.size()));
      throw Error(Error::Kind::input, source, {start, start + length},
                  "this is GDLZ, but a KIF rulesheet is expected",
                  "give the file the extension .gdlz, or make KIF of it with `gdlz translate`");
    }
    if (boost::iends_with(source->name(), ".hrf") || boost::contains(text, "role(")) {
      syntax = Syntax::infix;
    }
  }
  return (syntax == Syntax::infix ? read_infix : read_kif)(source, limits, warnings);
}

Reader::Reader(const SourcePtr& source, Syntax syntax, const Limits& limits, Diagnostics* warnings)
    : text_(source->text()),
      program_{.source = source, .syntax = syntax},
      limits_(limits),
      warnings_(warnings) {
  if (skip_blanks()) return;
  stop({}, "the file holds no rules",
       syntax == Syntax::kif ? "a rulesheet starts like (role white)"
                             : "a rulesheet starts like role(white)");
}

bool Reader::skip_blanks() {
  const char comment = program_.syntax == Syntax::kif ? ';' : '%';
  while (at_ < text_.size() &&
         (static_cast<unsigned char>(text_[at_]) <= ' ' || text_[at_] == comment)) {
    at_ = text_[at_] == comment ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
  }
  return at_ < text_.size();
}

bool Reader::take(std::string_view sign) {
  if (!skip_blanks() || !text_.substr(at_).starts_with(sign)) return false;
  at_ += sign.size();
  return true;
}

std::string Reader::folded(std::string_view word) {
  std::string text(word);
  bool ascii = true;
  for (char& byte : text) {
    if (byte >= 'A' && byte <= 'Z') byte += 'a' - 'A';
    ascii &= static_cast<unsigned char>(byte) < 0x80;
  }
  return ascii ? text : boost::replace_all_copy(lower_case(text), "\u2212", "-");
}

TermId Reader::constant_at(Span word) {
  const Source& source = *program_.source;
  const TermId term = program_.terms.constant(folded(source.text(word)));
  if (warnings_ == nullptr) return term;
  Span& first = first_spellings_.try_emplace(term, word).first->second;
  if (first.begin == first.end || source.text(first) == source.text(word)) return term;
  warnings_->push_back(
      {Severity::warning, program_.source, word,
       fmt::format("`{}` and `{}` on {} are one name in two capitalisations", source.text(word),
                   source.text(first), source.line_name(first.begin)),
       "GDL ignores case, but some players do not"});
  first = {};
  return term;
}

Literal Reader::as_literal(TermId atom) const {
  const Terms& terms = program_.terms;
  bool negated = false;
  for (; terms.functor(atom) == keyword::not_ && terms.arity(atom) == 1; negated = !negated) {
    atom = terms.arguments(atom)[0];
  }
  return {atom, negated};
}

void Reader::add_rule(Rule rule, std::uint32_t start, std::uint32_t end) {
  rule.origin = program_.origins.size();
  program_.origins.push_back({.span = {start, end}});
  program_.rules.push_back(std::move(rule));
}

Program Reader::finish() {
  if (!errors_.empty()) throw Error(Error::Kind::input, std::move(errors_));
  return std::move(program_);
}

void Reader::check_depth(std::size_t depth, std::uint32_t start) const {
  if (depth <= limits_.max_nesting) return;
  throw limit_error(program_.source, {start, at_}, "the nesting of this term", limits_.max_nesting,
                    "--max-nesting");
}

void Reader::check_sentence(TermId sentence, Place place, Span span) {
  if (place == Place::argument) return;
  const Terms& terms = program_.terms;
  const TermId name = terms.functor(sentence);
  if (terms.is_variable(sentence)) return report(span, "a variable cannot stand for a sentence");
  if (terms.name(name) == "<=") return report(span, "`<=` comes first in its parentheses");
  if (place == Place::head &&
      (is_given(name) || name == keyword::distinct || is_connective(name))) {
    return report(span, fmt::format("`{}` cannot be a fact or a rule's head", terms.name(name)),
                  name == keyword::true_ ? "use `init` or `next`" : "");
  }
  const auto arity = keyword_arity(name);
  if (arity && *arity != terms.arity(sentence) && !is_late_keyword(name)) {
    report(span, fmt::format("`{}` takes {}, but has {}", terms.name(name),
                             counted(*arity, "argument"), terms.arity(sentence)));
  }
}

void Reader::warn_once(Span span, std::string_view message, std::string_view hint) {
  if (warnings_ == nullptr || !warned_.insert(message).second) return;
  warnings_->push_back(
      {Severity::warning, program_.source, span, std::string(message), std::string(hint)});
}

void Reader::report(Span span, std::string message, std::string hint) {
  errors_.push_back({Severity::error, program_.source, span, std::move(message), std::move(hint)});
  if (errors_.size() == most_messages) throw Error(Error::Kind::input, std::move(errors_));
}

void Reader::stop(Span span, std::string message, std::string hint) {
  report(span, std::move(message), std::move(hint));
  throw Error(Error::Kind::input, std::move(errors_));
}

}  // namespace gdlz::gdl
