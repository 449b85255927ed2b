#include <doctest/doctest.h>

#include <random>

#include "programs.hpp"

namespace gdlz::gdl {
namespace {

using TextCases = std::vector<std::pair<std::string, std::string>>;

TEST_CASE("the reader takes the forms found in public rulesheets") {
  const TextCases cases = {
      {"(role a)\r\n(role b)\r(role c)\n", "(role a) (role b) (role c)"},
      {"(role\fa)\f\t(p)", "(role a) p"},
      {"(role a) ; runs into the end (", "(role a)"},
      {"(role a);tight\n(p b;\nc)", "(role a) (p b c)"},
      {"(ROLE White) (<= (P ?X) (Role ?x))", "(role white) (<= (p ?x) (role ?x))"},
      {"(+ 1 -1 0) (++ 1 2) (< a <=) (a.b 1.5)", "(+ 1 -1 0) (++ 1 2) (< a <=) (a.b 1.5)"},
      {"(init (f)) (<= (terminal) (true (f)))", "(init f) (<= terminal (true f))"},
      {"(<= x) (<= (p a))", "x (p a)"},
      {"(<= p (or q (not r)))", "(<= p (or q (not r)))"},
      {"(<= p (not (not q)))", "(<= p q)"},
      {"(p(f(g a))(h b))( q\n)", "(p (f (g a)) (h b)) q"},
      {"((role a) (p b))", "(role a) (p b)"},
      {"\xef\xbb\xbf(role\u00a0a) (p \u22123)", "(role a) (p -3)"},
      {"(role \u00c9) (role e\u0301)", "(role \u00e9) (role \u00e9)"},
      {"(role \xc9)", "(role \u00e9)"},
      {std::string("\xff\xfe(\0p\0 \0a\0)\0", 12), "(p a)"},
  };
  for (const auto& test : cases) CHECK(listed(parsed(test.first)) == test.second);
}

TEST_CASE("the reader names what is wrong, and where") {
  const TextCases cases = {
      {"; nothing\n", "holds no rules"},
      {"(role a", "1:1: error: this `(` is never closed"},
      {"(role a)\n(<= p (q a)\n(<= r s)", "2:1: error: this `(` is never closed"},
      {"(role a))", "1:9: error: this `)` closes nothing"},
      {"(role a) ()", "1:10: error: these parentheses are empty"},
      {"(role a) (?x a)", "a name must follow `(`"},
      {"(role a) (<=)", "this rule has no head"},
      {"(role a) (<= p ?x)", "a variable cannot stand for a sentence"},
      {"(role ?)", "a variable needs a name"},
      {"(role a) (true p)", "use `init` or `next`"},
      {"(role a) (<= (legal a) p)", "`legal` takes 2 arguments, but has 1"},
      {"(role a) (<= p (not q r))", "`not` takes 1 argument, but has 2"},
      {"// Nim\nagents a, b;", "this is GDLZ"},
      {"game nim;\nagents a, b;\nprop p(role in agents);", "this is GDLZ"},
      {"role(white)\nterminal :- true(over", "2:17: error: this `(` is never closed"},
      {"role(white\nrole(black)", "1:5: error: this `(` is never closed"},
      {"role(white black)", "expected `,` or `)`, but found `b`"},
      {"role(a) p(?x) :- q(?x)", "starts with a capital letter, and has no `?`"},
      {"role(a) p :- q &", "expected a literal, but the file ends"},
      {"role(a) P(b)", "a variable cannot name a relation"},
      {"role(a) p :- X", "a variable cannot stand for a sentence"},
      {"role(a) true(b)", "`true` cannot be a fact"},
      {"role(\"a)", "this `\"` is never closed"},
  };
  for (const auto& test : cases) {
    const std::string message = refusal([&] { parsed(test.first); });
    CHECK_MESSAGE((message.starts_with("exit 1") && mentions(message, test.second)), message);
  }
}

TEST_CASE("deep terms are a limit, which can be raised") {
  const auto nested = [](int depth) {
    return "(p " + repeated("(f ", depth) + "a" + std::string(depth + 1, ')');
  };
  const std::string message = refusal([&] { parsed(nested(200'000)); });
  CHECK_MESSAGE((message.starts_with("exit 3") && mentions(message, "--max-nesting")), message);
  CHECK(listed(parsed(nested(1200), {.max_nesting = 1300})) == nested(1200));
}

TEST_CASE("the writer sorts rules into sections, and keeps comments as text") {
  Program program = parsed("(<= h (true f)) (s 1) (init f) (<= terminal h) (role a) (s 2)");
  program.header = {"größe;\n(role b)"};
  program.origins[program.rules[3].origin].comment = "terminal <-> f;";
  const std::string expected =
      "; gr\\u{f6}\\u{df}e ;\\u{a}(role b)\n\n; --- Roles ---\n(role a)\n\n"
      "; --- Initial state ---\n(init f)\n\n"
      "; --- End of the game ---\n; terminal <-> f\n(<= terminal h)\n\n"
      "; --- Helper relations ---\n(<= h (true f))\n\n; --- Static tables ---\n(s 1) (s 2)\n";
  CHECK(write(program) == expected);
  const Size size = measure(program);
  CHECK(std::vector{size.rules, size.facts, size.bytes} ==
        std::vector<std::uint64_t>{2, 4, expected.size()});
}

TEST_CASE("a long text comes in short lines, and reads back the same") {
  const Program program =
      parsed("(<= terminal" + repeated(" (not (s {0}))", 9000) + ")" + repeated("(s {0})", 30'000));
  const std::string text = write(program);
  CHECK(listed(parsed(text)) == listed(program));
  std::size_t longest = 0;
  for (std::size_t start = 0; start < text.size(); start = text.find('\n', start) + 1) {
    longest = std::max(longest, text.find('\n', start) - start);
  }
  CHECK(longest <= 100);
}

TEST_CASE("packed rules come back as they went in") {
  std::mt19937 random(1);
  Program plain;
  Program packed;
  for (Program* program : {&plain, &packed}) {
    for (int i = 0; i < 500; ++i) program->terms.integer(i);
  }
  for (TermId i = 0; i < 2000; ++i) {
    // Runs of equal differences, with breaks.
    const auto term = [&] {
      return keyword::count + static_cast<TermId>(i % 50 < 40 ? i : random()) % 500;
    };
    Rule rule = {term()};
    for (TermId length = i / 100 % 4; length > 0; --length)
      rule.body.push_back({term(), i % 7 == 0});
    plain.rules.push_back(rule);
    packed.packed.add(packed.terms, rule);
  }
  CHECK(listed(packed) == listed(plain));
}

TEST_CASE("infix GDL is read as the KIF that it stands for") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"legal(P,mark(X)) :- true(cell(X,b)) & ~done % why",
       "(<= (legal ?p (mark ?x)) (true (cell ?x b)) (not done))"},
      {"p(1) p(-2)\nq :- p(1)\n  & p(0.5)\nr", "(p 1) (p -2) (<= q (p 1) (p 0.5)) r"},
      {"p :- q, ~~r. s.", "(<= p q r) s"},
      {"p :- q & (r | ~s & t) & or(u,not(v))", "(<= p q (or r (and (not s) t)) (or u (not v)))"},
      {"p(Ab,AB) :- q(Ab,AB,_,_)", "(<= (p ?ab ?ab1) (q ?ab ?ab1 ?any ?any3))"},
      {"p(\"a b\",redWins)", "(p \"a b\" redwins)"},
  };
  for (const auto& [infix, kif] : cases) {
    const std::string found = listed(parsed("% infix\n" + infix));
    const std::string expected = kif;
    CHECK(found == expected);
  }
  CHECK(listed(read(decode("by_name.HRF", "p q"))) == "p q");
  CHECK(listed(read(decode("by_text.hrf", "(p 1)"))) == "(p 1)");
  CHECK(
      mentions(refusal([] { parsed("role(a) p :- " + std::string(5000, '~') + "q"); }), "exit 3"));
  CHECK(mentions(refusal([] { parsed("role(a) " + repeated("f(", 5000)); }), "exit 3"));
}

TEST_CASE("infix GDL is written so that it reads back") {
  const Program program =
      parsed("(role a) (<= (legal ?r (go ?1 -1)) (role ?r) (s ?1) (not (true done)))");
  const std::string text = write(program, Syntax::infix);
  CHECK(mentions(text, "% --- Roles ---\nrole(a)\n"));
  CHECK(mentions(text, "legal(R,go(V_1,-1)) :- role(R) & s(V_1) & ~true(done)\n"));
  CHECK(listed(parsed(text)) ==
        "(role a) (<= (legal ?r (go ?v1 -1)) (role ?r) (s ?v1) (not (true done)))");
}

}  // namespace
}  // namespace gdlz::gdl
