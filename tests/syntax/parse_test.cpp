#include "syntax/parse.hpp"

#include <doctest/doctest.h>

#include <string>
#include <utility>
#include <vector>

#include "syntax/shape.hpp"

namespace gdlz::syntax {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

std::string read_as(const std::string& text) {
  return test::shape(parse_expression(test::text_source(text)));
}

}  // namespace

TEST_CASE("operators bind as the language says") {
  const Pairs cases = {
      {"a <-> b -> c | d & !e", "(a <-> (b -> (c | (d & (! e)))))"},
      {"!x = 3", "(! (x = 3))"},
      {"next x = 3 & p", "((next (x = 3)) & p)"},
      {"1 <= s <= heap(m)", "(1 <= s <= (heap m))"},
      {"a + b * -c % 2 - -3", "(a + (b * (neg c) % 2) - -3)"},
      {"-x' - g[i]", "((neg (' x)) - (g[] i))"},
      {"p & forall i in s: q | r <-> t", "(p & (forall [i s] ((q | r) <-> t)))"},
      {"!exists (i, j) in s, k in 0..n + 1 by 2: p",
       "(! (exists [i j s] [k (range 0 (n + 1) 2)] p))"},
      {"2 * if p then 1 else a + b < 3 & q", "(((2 * (if p 1 (a + b))) < 3) & q)"},
      {"(x, y) in {(1, 2)} | x in 1..2",
       "(((tuple x y) in (set (tuple 1 2))) | (x in (range 1 2)))"},
      {"<1, x - 1>->next<-1,2>", "((values 1 (x - 1)) -> (next (values -1 2)))"},
      {"x<-1", "(x < -1)"},
      {"does(go^r(1)) & legal(noop^-r)", "((does (go^ r 1)) & (legal (noop^ (neg r))))"},
      {"f(1,500) /* c */ // d", "(f 1 500)"},
      {"role & init & not & kif & nextone", "(role & init & not & kif & nextone)"},
  };
  for (const auto& [text, expected] : cases) CHECK(read_as(text) == expected);
}

TEST_CASE("the paper's signs mean the same as the ASCII ones") {
  const Pairs cases = {
      {"¬a ∧ b ∨ ⊤ → ⊥ ↔ ○c ∧ ◯⟨1, 2⟩", "!a & b | true -> false <-> next c & next <1, 2>"},
      {"∀ i ∈ s: ⋀ j ∈ s: ∃ k ∈ s: ⋁ l ∈ s: i ≤ j ≥ k ≠ l",
       "forall i in s: forall j in s: exists k in s: exists l in s: i <= j >= k != l"},
      {"x′ = −1 −> y’ = x − 2 <−> ⟨0>", "x' = -1 -> y' = x - 2 <-> <0>"},
  };
  for (const auto& [signs, ascii] : cases) CHECK(read_as(signs) == read_as(ascii));
}

TEST_CASE("'kif' starts an item only before a name and '='") {
  const File file = parse(test::text_source("prop kif; kif a = \"A-1\"; kif -> kif';"));
  REQUIRE(file.size() == 3);
  CHECK(file[1].declarations[0].spelling == "A-1");
  CHECK(file[2].kind == Item::Kind::rule);
}

TEST_CASE("a play has a joint move on each line") {
  std::vector<std::string> lines;
  for (const PlayLine& line :
       parse_play(test::text_source("// c\r\n\ngo(−1, a), noop // d\n/* e\n*/ noop,go(2,b)"))) {
    lines.push_back(test::shape(make_node(Kind::list, line.moves)));
  }
  CHECK(lines == std::vector<std::string>{"(list (go -1 a) noop)", "(list noop (go 2 b))"});
  CHECK(parse_play(test::text_source("")).empty());
}

TEST_CASE("nesting is limited at exactly the stated depth") {
  CHECK_NOTHROW(parse_expression(test::text_source("((!p))"), {.max_nesting = 3}));
  CHECK_THROWS_AS(parse_expression(test::text_source("((!!p))"), {.max_nesting = 3}), Error);
}

}  // namespace gdlz::syntax
