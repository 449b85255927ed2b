#include "editor/description.hpp"

#include <sstream>

#include "editor/lexemes.hpp"
#include "source/unicode.hpp"

namespace gdlz::editor {

std::string first_comment(const Source& game, const Limits& limits) {
  const std::string own(game.text(game.files().front().span));
  const Lexemes lexemes = lex(std::make_shared<const Source>(game.name(), own), limits);
  std::string words;
  for (std::size_t i = 0; i < lexemes.comments.size(); ++i) {
    const Span span = lexemes.comments[i];
    std::string_view comment = game.text(span);
    const bool is_block = comment.starts_with("/*");
    if (i > 0) {
      const std::string_view gap = game.text({lexemes.comments[i - 1].end, span.begin});
      const bool is_next_line = gap.find_first_not_of(" \t\n") == std::string_view::npos &&
                                gap.find('\n') == gap.rfind('\n');
      if (is_block || !is_next_line) break;
    }
    if (is_block) comment = comment.substr(2, comment.size() - 4);
    std::istringstream lines{std::string(comment)};
    for (std::string line; std::getline(lines, line);) {
      line.erase(0, line.find_first_not_of(is_block ? " \t*" : "/"));
      std::istringstream parts(line);
      for (std::string word; parts >> word;) words += (words.empty() ? "" : " ") + word;
    }
    if (is_block) break;
  }
  return without_controls(words, U"");
}

}  // namespace gdlz::editor
