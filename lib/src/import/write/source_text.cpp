#include "import/write/source_text.hpp"

#include <algorithm>

#include "source/unicode.hpp"

namespace gdlz::import {
namespace {

constexpr std::string_view blanks = " \t\n\v\f\r";

std::string_view trimmed(std::string_view text, std::string_view padding) {
  const std::size_t first = text.find_first_not_of(padding);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(padding) + 1 - first);
}

}  // namespace

SourceText::SourceText(const Source& source, gdl::Syntax syntax)
    : source_(source), comment_sign_(syntax == gdl::Syntax::kif ? ';' : '%') {
  const bool is_infix = syntax == gdl::Syntax::infix;
  const std::string word_ends = std::string(blanks) + (is_infix ? "()%,&|~:." : "();");
  const std::string_view text = source.text();
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end =
        text[at] == comment_sign_ ? text.find('\n', at) : text.find_first_of(word_ends, at);
    const std::string_view word = text.substr(at, end - at);
    at = end == at ? at + 1 : end;
    if (word.starts_with(comment_sign_)) continue;
    std::string lower = lower_case(word);
    // In infix form a capital starts a variable, and says nothing of the constant of that name.
    if (lower != word && !(is_infix && lower[0] != word[0]))
      spellings_.try_emplace(std::move(lower), word);
  }
}

std::string SourceText::spelling(std::string_view name) const {
  const auto found = spellings_.find(name);
  return found == spellings_.end() ? std::string(name) : found->second;
}

std::vector<std::string> SourceText::comments_above(Span span) const {
  std::vector<std::string> comments;
  const Position start = source_.position(span.begin);
  const bool starts_line = source_.line(start.line).find_first_not_of(blanks) + 1 >= start.column;
  if (!starts_line) return {};
  for (std::uint32_t number = start.line - 1; number > 0; --number) {
    const std::string_view line = trimmed(source_.line(number), blanks);
    if (!line.starts_with(comment_sign_)) break;
    const std::string_view words = trimmed(line, ";% \t=-*#");
    // Rules that were commented out would only mislead.
    if (words.starts_with('(') || words.starts_with(')') || words.find(":-") != words.npos)
      return {};
    if (!words.empty()) comments.emplace_back(words);
  }
  std::ranges::reverse(comments);
  return comments;
}

}  // namespace gdlz::import
