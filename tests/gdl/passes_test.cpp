#include <doctest/doctest.h>

#include "gdl/clean_up.hpp"
#include "gdl/ground_cycles.hpp"
#include "gdl/machine.hpp"
#include "gdl/remove_or.hpp"
#include "gdl/validate.hpp"
#include "programs.hpp"

namespace gdlz::gdl {
namespace {

using PassCases = std::vector<std::pair<std::string, std::string>>;

const std::string sound_game =
    "(role a) (base f) (input a go) (legal a go) (<= (next f) (does a go)) (<= terminal (true f)) "
    "(goal a 0)";

std::string findings(const Program& program) {
  std::string lines;
  for (const Finding& finding : validate(program)) lines += describe(finding) + '\n';
  return lines;
}

TEST_CASE("the validator holds each rule that players need") {
  CHECK(findings(parsed(sound_game)) == "");
  const PassCases cases = {
      {"(<= terminal p) (<= p q) (<= q p)", "mutual recursion"},
      {"(<= terminal p) (<= p (true f) p)", "a cycle among its ground rules: p"},
      {"(<= terminal p) (<= p (not p))", "depends on itself through `not`"},
      {"(<= (next f) (not terminal))", "under `not`, with no helper"},
      {"(<= terminal missing)", "has no fact or rule"},
      {"(base g) (<= terminal (true g))", "tested but never produced"},
      {"(<= (base g) (true f))", "must be static"},
      {"(init g)", "`base` lacks a fluent"},
      {"(legal a stay)", "`input` lacks a move"},
      {"(<= (init f) (role a))", "must be facts"},
      {"(<= terminal (does a go))", "may not depend on `does`"},
      {"(<= terminal (next f))", "reads `init`, `next`"},
      {"f (<= terminal f)", "share a name"},
      {"(base go)", "share a name"},
      {"(base (f 1))", "two arities"},
      {"(unused 1)", "never used"},
      {"(goal a 101)", "not in 0..100"},
      {"(role b)", "a role has no goal"},
      {"(<= terminal (not (or (true f) (role a))))", "not one plain sentence"},
      {"(<= terminal (or (true f) (role a)))", "has `or`"},
      {"(<= terminal (and (true f) (role a)))", "not one plain sentence"},
      {"(<= terminal (not (true ?x)) (base ?x))", "before its variables are bound"},
      {"(<= terminal (distinct ?x a) (role ?x))", "before its variables are bound"},
      {"(<= (goal ?r 0) (true f))", "the body does not bind"},
      {"(s 1 2) (<= terminal (p 1)) (<= (p ?x) (s ?x 2) (s (g ?y) 2) (p ?y))",
       "recursion restriction"},
      {"(base a-b)", "neither [a-z]"},
      {"(base (g 07))", "neither [a-z]"},
      {"(base (g -0))", "neither [a-z]"},
      {"(<= terminal (role ?a_b))", "not lower-case alphanumeric"},
      {"(base (g random))", "reserved word"},
      {"(base (g (h 1)))", "not flat"},
      {"(s 1 1) (<= terminal (s ?x ?x))", "repeats a variable"},
      {"terminal", "a fact has no arguments"},
      {"(role b) (goal b 0)", "a role has no move: b"},
      {"(goal b 0)", "belongs to no role"},
      {"(s 0) (<= (goal a ?x) (s ?x))", "also an instance of a rule's head: (goal a 0)"},
      {"(base g) (init g) (<= (next g) (true g)) (base (h 1)) (init (h 1)) (base (h 2)) "
       "(<= (next (h 1)) (true (h 1)))",
       "just copies it: (next (h 1))"},
      {"(base g) (next g)", "that `init` lacks: g"},
      {"(<= p (not (does a go))) (<= (next f) p)", "that `init` lacks: f"},
      {"(s 1) (s 2) (<= (base (g ?x)) (s ?x)) (init (g 1)) "
       "(<= (next (g ?x)) (s ?x) (not (true (g ?x))))",
       "that `init` lacks: (g 2)"},
      {"(s 1 2) (s 2 1) (<= (p 1) (true f)) (<= (p ?y) (s ?x ?y) (p ?x)) (<= terminal (p 2))",
       "a cycle among its ground rules"},
  };
  for (const auto& test : cases) {
    const std::string found = findings(parsed(sound_game + ' ' + test.first));
    CHECK_MESSAGE(mentions(found, test.second), test.first, " gave: ", found);
  }
  CHECK(mentions(findings(parsed("(role a)")), "players need is missing: legal"));
}

TEST_CASE("the validator allows what players get right") {
  for (const char* rules : {
           "(s 1 2) (s 2 3) (<= (p 1) (true f)) (<= (p ?y) (s ?x ?y) (p ?x)) (<= terminal (p 3))",
           "(base g) (init g) (<= (next g) (not (true f)))",
           "(role random) (input random go) (legal random go) (goal random 0) "
           "(<= (sees ?r (did ?m)) (does ?r ?m))",
       }) {
    CHECK(findings(parsed(sound_game + ' ' + rules)) == "");
  }
}

TEST_CASE("the clean-up guards just the rules that would add to a network's initial state") {
  Program program =
      parsed(sound_game +
             "(base on) (base off) (base done) (init on) (<= (next on) (not (true on)))"
             "(<= (next off) (not (true off))) (next done)");
  clean_up(program);
  CHECK(listed(program).ends_with(
      "(<= (next on) (not (true on))) (<= (next off) (not (true off)) (true always)) "
      "(<= (next done) (true always)) (base always) (init always) (next always)"));
  CHECK(findings(program) == "");
}

TEST_CASE("a cycle of ground rules is unrolled to its least fixed point") {
  // A ring of five, whose rules stand against the direction in which it fills.
  constexpr int ring = 5;
  std::string text = sound_game + " (<= (p 4) (true seed)) (<= (p 4) (p 0))";
  text = repeated("(<= (p {0}) (true (open {0})) (p {1}))", ring - 1) + text;
  Program program = parsed(text);
  unroll_cycles(program, {});
  const Dependencies dependencies(program);
  CHECK(std::ranges::none_of(dependencies.relations(), &Relation::recursive));

  Machine machine(std::move(program));
  Terms& terms = machine.terms();
  State state;
  for (int i = 0; i < ring; ++i) {
    state.push_back(terms.compound(terms.constant("open"), {terms.integer(i)}));
  }
  machine.set_state(state);
  CHECK(machine.rows(terms.constant("p"), 1).empty());
  state.push_back(terms.constant("seed"));
  machine.set_state(state);
  CHECK(machine.rows(terms.constant("p"), 1).size() == ring);

  Program again = parsed(text);
  CHECK(mentions(refusal([&] { unroll_cycles(again, {.max_rules = 15}); }), "--max-rules"));
}

TEST_CASE("the clean-up folds what cannot change, to a fixed point") {
  // What is added to the sound game, and what is left of that.
  const PassCases cases = {
      {"(<= terminal missing)", ""},
      {"(<= (goal a 1) (true f) (not missing))", " (<= (goal a 1) (true f))"},
      {"(base g) (<= (next g) (true g)) (<= h (true g)) (<= terminal h)", ""},
      {"(input a stay) (<= (next f) (does a stay))", ""},
      {"(s 1) (<= (goal a 1) (s 1) (true f)) (<= (goal a 2) (s 2))", " (<= (goal a 1) (true f))"},
      {"(s 1) (<= p (not (s 1))) (<= (goal a 1) (not p))", " (goal a 1)"},
      {"(<= (goal a 1) (distinct 1 2)) (<= (goal a 2) (distinct 1 1))", " (goal a 1)"},
      {"(<= p (true f) (not (true f))) (<= terminal p)", ""},
      {"(<= terminal (true f) (true f)) (goal a 0) (<= (goal a 0) (true f))", ""},
      {"(s 1) (<= (unused ?x) (s ?x))", ""},
      {"(s 1) (<= (goal b ?x) (s ?x))", " (s 1) (<= (goal b ?x) (s ?x))"},
  };
  for (const auto& test : cases) {
    Program program = parsed(sound_game + ' ' + test.first);
    clean_up(program);
    // The one move is always legal, but only play could show that it is always made.
    CHECK(listed(program) == sound_game + test.second);
  }
}

TEST_CASE("the clean-up makes a rule of a fact that another rule could derive") {
  Program program = parsed(sound_game + " (s 1) (<= (goal a ?x) (s ?x))");
  clean_up(program);
  CHECK(listed(program).ends_with("(<= (goal a 0) (role a)) (s 1) (<= (goal a ?x) (s ?x))"));
}

TEST_CASE("the clean-up follows a long chain against the order of the rules") {
  Program program = parsed(sound_game + "(<= (goal a 1) p0)" + repeated("(<= p{0} p{1})", 20'000) +
                           "(<= p20000 (not missing))");
  clean_up(program);
  CHECK(listed(program) == sound_game + " (goal a 1)");
}

TEST_CASE("a game with no fluent, move or end still suits players") {
  for (const char* rules : {"terminal", "(input a go) (legal a go)"}) {
    Program program = parsed(std::string("(role a) (goal a 0) ") + rules);
    clean_up(program);
    CHECK(findings(program) == "");
  }
}

TEST_CASE("`or` is multiplied out") {
  const PassCases cases = {
      {"(<= p (or a b) c)", "(<= p a c) (<= p b c)"},
      {"(<= p (not (or a (not b))))", "(<= p (not a) b)"},
      {"(<= p (or a (and b (or c d))))", "(<= p a) (<= p b c) (<= p b d)"},
      {"(<= p (or)) q", "q"},
  };
  for (const auto& test : cases) {
    Program program = parsed(test.first);
    remove_or(program);
    CHECK(listed(program) == test.second);
  }
}

TEST_CASE("many disjunctions in one rule get names, and do not multiply") {
  Program program =
      parsed("(<= (p ?x) (s ?x)" + repeated(" (or (a{0} ?x) (distinct ?x {0}))", 60) + ")");
  remove_or(program);
  CHECK(program.rules.size() == 2 * 60 + 1);
}

}  // namespace
}  // namespace gdlz::gdl
