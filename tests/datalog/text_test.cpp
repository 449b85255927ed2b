#include "datalog/text.hpp"

#include <doctest/doctest.h>

#include <boost/algorithm/string/join.hpp>

#include "datalog/join.hpp"
#include "datalog/verify.hpp"
#include "encode/encode.hpp"
#include "game/load.hpp"
#include "support/files.hpp"

namespace gdlz::test {
namespace {

std::string reprinted(const std::string& text) {
  datalog::Symbols symbols;
  const datalog::Program program = datalog::read(text, symbols);
  return print(program, symbols);
}

std::string findings(const std::string& rules, bool ordered = false) {
  datalog::Symbols symbols;
  const std::string declarations =
      ".fluent p(1..2). .does go({a}). .helper h(1..2). .terminal end. legal go(a). ";
  return boost::join(verify(datalog::read(declarations + rules, symbols), ordered), "; ");
}

TEST_CASE("every form reads back as it was printed") {
  const std::string text =
      ".fluent pile({a, b}, -4..4 by 2) keys 1 total.\n"
      ".does take({a, b}, 1..2) one_at_most.\n"
      ".table minus({-4, 0, 2}, {2}, -4..-2 by 2).\n"
      ".step low hides_proofs.\n"
      ".sees tick({a}).\n"
      "init pile(a, 4). init pile(b, -4).\n"
      "next pile(?r, ?v) :- does take(?r, ?n), pile(?r, ?p), minus(?p, ?n, ?v).\n"
      "base pile(a, 0).\n"
      "legal take(?r, 1) :- pile(?r, ?p), distinct(?p, 0), !low.\n"
      "input take(a, 1).\n"
      "minus(-4, 2, -4). minus(0, 2, -2). minus(2, 2, -2).\n"
      "low :- pile(a, -4).\n"
      "tick(a).\n";
  CHECK(reprinted("% a comment\n" + text) == text);
}

TEST_CASE("the dump of a game is a sound program") {
  for (const char* name : {"samples/nim.gdlz", "samples/tictactoe.gdlz", "samples/jugs.gdlz"}) {
    INFO(name);
    std::string dump;
    encode::encode(
        game::load(decode(name, read_file(project_path(name)))),
        {.dumped_passes = {"tune"}, .dump = [&](std::string_view text) { dump = text; }});
    datalog::Symbols symbols;
    const datalog::Program program = datalog::read(dump, symbols);
    CHECK(verify(program, true).empty());
    const std::string again = print(program, symbols);
    CHECK(std::ranges::count(again, '?') == std::ranges::count(dump, '?'));
    CHECK(reprinted(again) == again);
  }
}

TEST_CASE("the reader says what is wrong, and where") {
  const std::pair<const char*, const char*> cases[] = {
      {"\np(1).", "line 2: 'p' is not declared"},
      {".fluent p(1..2). init p(1, 2).", "'init p' is declared with 1 columns"},
      {".table t(1..2). t(?x).", "a fact has no variables"},
      {".helper h. .helper h.", "'h' is taken"},
      {".next p.", "'next' is not a kind of declaration"},
      {".helper h(a..b).", "expected an integer"},
      {".helper h({99999999999999999999}).", "is not an integer of 64 bits"},
      {".helper h", "expected '.'"},
      {".helper h. h :- % cut short", "expected a name or a number"},
  };
  for (const auto& wrong : cases)
    CHECK_THROWS_WITH_AS(reprinted(wrong.first), doctest::Contains(wrong.second), Error);
}

TEST_CASE("the verifier finds each kind of fault") {
  CHECK(findings("end :- p(?x), !h(?x). h(1) :- p(2).", true) == "");
  const std::string unsafe = "has a variable that is used before anything binds it";
  CHECK(findings("end :- !p(?x).") == "terminal 'end' " + unsafe);
  CHECK(findings("end :- h(1). h(?x) :- p(1).") == "helper 'h' " + unsafe);
  CHECK(findings("end :- !h(?x), p(?x).") == "");
  CHECK(findings("end :- !h(?x), p(?x).", true) == "terminal 'end' " + unsafe);
  CHECK(findings("end :- h(1). h(1) :- !h(2).") == "helper 'h' depends on its own negation");
  CHECK(findings("end :- h(1). h(1) :- does go(a).") == "terminal 'end' depends on the move");
  CHECK(findings("end :- p(1). base p(?x) :- p(?x).") ==
        "base 'p' is static, but depends on the state");
  CHECK(findings("end :- p(?x), distinct(?x).") ==
        "terminal 'end' has a literal with the wrong arguments");
  CHECK(findings("does go(a) :- p(1).") == "does 'go' has rules");
}

TEST_CASE("a join applies tables, negated tables and distinct") {
  datalog::Symbols symbols;
  const datalog::Program program = datalog::read(
      ".helper two(1..4, 1..4). .table edge(1..4, 1..4). .table shut(1..4).\n"
      "edge(1, 2). edge(2, 1). edge(2, 3). edge(2, 4). edge(3, 4). shut(3).\n"
      "two(?x, ?z) :- edge(?x, ?y), edge(?y, ?z), distinct(?x, ?z), !shut(?z).",
      symbols);
  const datalog::Rule& rule = program[1].rules[0];
  const auto domains = find_domains(program, rule);
  REQUIRE(domains);
  const auto found = solve(program, rule.body, domains.value(), variables_of(rule.head), 100);
  REQUIRE(found);
  CHECK(found.value().rows == datalog::Table(datalog::Rows{2, 2, {1, 4, 2, 4}}));
  CHECK_FALSE(solve(program, rule.body, domains.value(), variables_of(rule.head), 2));
}

}  // namespace
}  // namespace gdlz::test
