#include <doctest/doctest.h>

#include <regex>
#include <string>

#include "support/files.hpp"
#include "syntax/words.hpp"

namespace gdlz::test {

TEST_CASE("the editors' syntax files know every reserved word") {
  const std::string vim = read_file(project_path("packaging/editors/vim/syntax/gdlz.vim"));
  const std::string code = read_file(project_path("packaging/editors/vscode/gdlz.tmLanguage.json"));
  for (const std::string_view reserved : syntax::reserved_words()) {
    const std::string word(reserved);
    CAPTURE(word);
    CHECK(std::regex_search(vim, std::regex("syntax keyword .* " + word + "\\b")));
    CHECK(std::regex_search(code, std::regex("[(|]" + word + "[|)]")));
  }
}

}  // namespace gdlz::test
