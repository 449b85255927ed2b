#include <doctest/doctest.h>

#include <random>

#include "editor/lexemes.hpp"
#include "gdlz/editor.hpp"
#include "properties/seeds.hpp"
#include "support/files.hpp"
#include "support/random_game.hpp"
#include "syntax/parse.hpp"
#include "syntax/print.hpp"

namespace gdlz::test {
namespace {

// Only syntax errors stop it.
std::string laid_out(const std::string& text) {
  Workspace workspace({});
  workspace.set_text("g.gdlz", text);
  const Result<std::string> result = workspace.formatted("g.gdlz");
  REQUIRE_MESSAGE(result, result.rendered());
  return *result;
}

std::string tree_of(const std::string& text) {
  return syntax::print(syntax::parse(decode("g.gdlz", text)));
}

// The same tokens, with one of the fillers after each. A `#` in a filler becomes its own number.
std::string scrambled(const std::string& text, const std::vector<std::string>& fillers,
                      std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const editor::Lexemes lexemes = editor::lex(decode("g.gdlz", text), {});
  std::string result;
  for (std::size_t i = 0; i + 1 < lexemes.list.size(); ++i) {
    std::string filler = fillers[random() % fillers.size()];
    if (const std::size_t at = filler.find('#'); at != std::string::npos) {
      filler.insert(at + 1, std::to_string(i));
    }
    result.append(lexemes.text(i)).append(filler);
  }
  return result;
}

std::vector<std::string> numbered_comments(const std::string& text) {
  std::vector<std::string> found;
  for (std::size_t at = text.find('#'); at != std::string::npos; at = text.find('#', at + 1)) {
    found.push_back(text.substr(at, text.find_first_not_of("0123456789", at + 1) - at));
  }
  return found;
}

std::vector<std::string> games_to_format() {
  std::vector<std::string> texts;
  for (const auto& path : sample_games()) texts.push_back(read_file(path));
  for (const std::uint64_t seed : seeds(8)) texts.push_back(random_game(seed));
  return texts;
}

TEST_CASE("the layout depends on the tokens alone, and keeps the tree") {
  for (const std::string& text : games_to_format()) {
    const std::string plain = laid_out(scrambled(text, {" "}, 1));
    CHECK(laid_out(scrambled(text, {" ", "   ", "\n", "\t", " \r\n  "}, 2)) == plain);
    CHECK(tree_of(plain) == tree_of(text));
  }
}

TEST_CASE("comments stay in order wherever they stand, and a second run changes nothing") {
  std::vector<std::string> fillers = {" // #\n",          "\n// #\n",    " /* # */ ",
                                      "\n\n/* # */\n\n",  " /* #\n */ ", "\n/* # */ ",
                                      " /* # */ // x \n", "\n\n\n"};
  fillers.resize(40, " ");
  std::uint64_t seed = 0;
  for (const std::string& text : games_to_format()) {
    const std::string messy = scrambled(text, fillers, ++seed);
    const std::string once = laid_out(messy);
    CHECK(numbered_comments(once) == numbered_comments(messy));
    CHECK(tree_of(once) == tree_of(text));
    CHECK(laid_out(once) == once);
  }
}

TEST_CASE("spaces follow what a sign does") {
  CHECK(laid_out("x'=-x- -1;initial-><-1,x-1>&!p&a<b;") ==
        "x' = -x - -1;\ninitial -> <-1, x - 1> & !p & a < b;\n");
  CHECK(laid_out("⋀r∈agents:○ ¬ p ∧ next(q)∧does(go ^ - r (1));") ==
        "⋀ r ∈ agents: ○¬p ∧ next (q) ∧ does(go^-r(1));\n");
  CHECK(laid_out("bounds-3 .. 3;;var x(i in{1,2}) :0..k [ i ]by 2;") ==
        "bounds -3..3;\nvar x(i in {1, 2}): 0..k[i] by 2;\n");
}

TEST_CASE("a comment keeps the characters that the reader drops") {
  const std::string text = "// a\u00A0b \u0645\u06CC\u200C\u0631 e\u0301\nprop p;\n";
  CHECK(laid_out(text) == text);
  CHECK(laid_out("\uFEFF/* a\r\n b */\r\nprop  p;\r\n") == "/* a\n b */\nprop p;\n");
  CHECK(laid_out("// caf\xE9\nprop p;") == "// café\nprop p;\n");
}

TEST_CASE("a text with no items") {
  CHECK(laid_out("").empty());
  CHECK(laid_out("\n\n  // a  \n\n\n/* b */") == "// a\n\n/* b */\n");
}

}  // namespace
}  // namespace gdlz::test
