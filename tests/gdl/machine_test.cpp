#include "gdl/machine.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "programs.hpp"

namespace gdlz::gdl {
namespace {

std::string sorted_texts(Machine& machine, const std::vector<TermId>& terms) {
  std::vector<std::string> texts;
  texts.reserve(terms.size());
  for (const TermId term : terms) texts.push_back(machine.terms().text(term));
  std::ranges::sort(texts);
  return fmt::to_string(fmt::join(texts, " "));
}

// The legal moves of the role `r` in the initial state.
std::string first_moves(const std::string& rules) {
  Machine machine(parsed("(role r) " + rules));
  machine.set_state(machine.initial());
  return sorted_texts(machine, machine.legal(0));
}

TEST_CASE("the evaluator gives rules their logical meaning, in any order") {
  const std::string ring = "(init (e a b)) (init (e b c)) (init (e c a)) (init (e d a)) ";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"(s 1) (s 2) (t 1) (<= (legal r ?x) (not (t ?x)) (s ?x))", "2"},
      {"(s 1) (s 2) (<= (legal r (m ?x ?y)) (distinct ?x ?y) (s ?x) (s ?y))", "(m 1 2) (m 2 1)"},
      {"(s 1) (s 2) (<= (legal r ?x) (s ?x) (not (distinct ?x 1)))", "1"},
      {"(s 1) (s 2) (s 3) (<= (legal r ?x) (s ?x) (not (or (distinct ?x 2) never)))", "2"},
      {"(s 1) (<= (init (f ?x)) (s ?x)) (<= (legal r ?f) (true ?f))", "(f 1)"},
      {"(legal r a) (<= (legal r b) (legal r a)) (<= (legal r c) (not terminal))", "a b c"},
      {"(<= (goal r 0) (not (goal r 100))) (<= (goal r 100) (true won)) (<= (legal r ?g) (goal r "
       "?g))",
       "0"},
      {"(<= (legal r a) never) (<= (legal r b) (not never))", "b"},
      {"(s 1) (s 1 2) (<= (legal r ?x) (s 1 ?x))", "2"},
      {"(s 1 1) (s 1 2) (s 3 3) (<= (legal r ?x) (s ?x ?x))", "1 3"},
      {"(init (f (g 1 (h 2)))) (<= (legal r (m (k ?y) ?x)) (true (f (g ?x (h ?y)))))",
       "(m (k 2) 1)"},
      {"(s 7) (s 07) (<= (legal r ?x) (s ?x))", "07 7"},
      {ring + "(<= (to ?x ?y) (true (e ?x ?y))) (<= (to ?x ?z) (to ?x ?y) (true (e ?y ?z)))"
              "(<= (legal r ?x) (to a ?x))",
       "a b c"},
      {ring + "(<= (to ?x ?y) (true (e ?x ?y))) (<= (to ?x ?z) (to ?x ?y) (to ?y ?z))"
              "(<= (legal r ?x) (true (e ?x ?y)) (not (to ?x ?x)))",
       "d"},
      {"(even 0) (<= (odd ?y) (even ?x) (s ?x ?y)) (<= (even ?y) (odd ?x) (s ?x ?y))"
       "(<= (legal r ?x) (odd ?x))" +
           repeated("(s {0} {1})", 6),
       "1 3 5"},
      {"(<= p q) (<= q p) (<= (legal r a) (not p))", "a"},
      {"(init (f 3))" + repeated("(<= (legal r {1}) (true (f {0})) (not (true (f {1}))))", 20),
       "4"},
  };
  for (const auto& test : cases) CHECK_MESSAGE(first_moves(test.first) == test.second, test.first);
}

TEST_CASE("answers follow the state and the move") {
  Machine machine(
      parsed("(role b) (role a) (role b) (init (n 0)) (s 0 1) (s 1 2) (<= (legal ?r up) (role ?r))"
             "(<= moved (does a up)) (<= (next (n ?y)) (true (n ?x)) (s ?x ?y) moved)"
             "(<= (next (n ?x)) (true (n ?x)) (not moved)) (<= terminal (true (n 2)))"
             "(<= (goal a ?x) (true (n ?x)))"));
  const TermId up = machine.terms().constant("up");
  const TermId rest = machine.terms().constant("rest");
  REQUIRE(machine.roles().size() == 2);
  CHECK(machine.terms().text(machine.roles()[0]) == "b");
  State state = machine.initial();
  for (const std::string height : {"0", "1"}) {
    machine.set_state(state);
    CHECK_FALSE(machine.terminal());
    CHECK(sorted_texts(machine, machine.goals(1)) == height);
    CHECK(machine.next(std::vector{up, rest}) == state);
    state = machine.next(std::vector{rest, up});
  }
  machine.set_state(state);
  CHECK(machine.terminal());
}

TEST_CASE("variables are bound by matching") {
  // Trying all combinations would take 300^4 steps.
  Machine machine(
      parsed("(role r) (init (at 5)) " + repeated("(n {0}) (s {0} {1})", 300) +
             "(<= (legal r ?d) (n ?a) (n ?b) (n ?c) (n ?d) (s ?c ?d) (s ?b ?c) (s ?a ?b)"
             "    (true (at ?a)))"));
  machine.set_state(machine.initial());
  CHECK(sorted_texts(machine, machine.legal(0)) == "8");
  CHECK(machine.work() < 100);
}

TEST_CASE("many ground rules of one shape do not multiply their literals") {
  const std::string body = repeated("(true (f {0}))", 12);
  Machine machine(parsed("(role r) (init (g 7))" + repeated("(init (f {0}))", 12) +
                         repeated("(<= (legal r {0}) " + body + "(true (g {0})))", 100)));
  machine.set_state(machine.initial());
  CHECK(sorted_texts(machine, machine.legal(0)) == "7");
  CHECK(machine.work() < 5000);
}

TEST_CASE("the work on a wide row counts its columns") {
  const auto work_with = [](int columns) {
    Machine machine(parsed("(role r) (w " + repeated("0 ", columns) + ")" +
                           repeated("(n {0})", 100) + "(<= (legal r ?x) (n ?x) (not (w " +
                           repeated("?x ", columns) + ")))"));
    CHECK(machine.legal(0).size() == 99);
    return machine.work();
  };
  CHECK(work_with(2000) > 100 * work_with(2));
}

TEST_CASE("one sentence of a huge relation can be asked about") {
  Machine machine(parsed(repeated("(n {0})", 1000) + "(<= (big ?a ?b ?c) (n ?a) (n ?b) (n ?c))"));
  Terms& terms = machine.terms();
  for (const int last : {999, 1000}) {
    const std::array row = {terms.integer(1), terms.integer(2), terms.integer(last)};
    CHECK(machine.holds(terms.constant("big"), row) == (last == 999));
  }
}

TEST_CASE("long chains and long rules need no deep stack") {
  CHECK(first_moves("(init f) (<= p20000 (true f)) (<= (legal r a) p0)" +
                    repeated("(<= p{0} p{1})", 20'000)) == "a");
  CHECK(first_moves("(s 0) (<= (legal r ?x0)" + repeated("(not (t ?x{0}))", 5000) +
                    repeated("(s ?x{0})", 5000) + ")") == "0");
  CHECK(first_moves("(s 0) (<= (legal r ?x) (s ?x)" + repeated("(not (s {1}))", 50'000) + ")") ==
        "0");
  CHECK(first_moves("(init (f 7)) (<= (legal r a) (or" + repeated("(true (f {0}))", 50'000) +
                    "))") == "a");
}

TEST_CASE("rules with no meaning or no end are refused") {
  const std::vector<std::array<std::string, 3>> cases = {
      {"(<= (legal r ?x) (not (s ?x)))", "exit 1", "nothing binds `?x`"},
      {"(legal r ?x)", "exit 1", "nothing binds `?x`"},
      {"(<= p (not q)) (<= q (not p))", "exit 1", "depends on itself through `not`"},
      {"(n 0) (<= (n (s ?x)) (n ?x)) (<= (legal r ?x) (n ?x))", "exit 3", "--max-nesting"},
      {"(n 0) (<= (n (s ?x ?x)) (n ?x)) (<= (legal r ?x) (n ?x))", "exit 3", "--max-nesting"},
      {repeated("(n {0})", 100) + "(<= (legal r (m ?a ?b ?c ?d)) (n ?a) (n ?b) (n ?c) (n ?d))",
       "exit 3", "--max-instances"},
      {"(legal r a) (<= (legal r ?x)" + repeated("(legal r ?x)", 500) + ")", "exit 3",
       "ways to call"},
      {repeated("(<= (q {0}) (not (q {1})))", 400), "exit 3", "cycle through `not`"},
  };
  for (const auto& test : cases) {
    const std::string message = refusal([&] {
      Machine machine(parsed("(role r) " + test[0]), {.max_instances = 100'000});
      machine.legal(0);
    });
    CHECK_MESSAGE((message.starts_with(test[1]) && mentions(message, test[2])), message);
  }
}

}  // namespace
}  // namespace gdlz::gdl
