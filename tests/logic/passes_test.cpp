#include <doctest/doctest.h>

#include "logic/print.hpp"
#include "logic/remove_var.hpp"
#include "logic/rewriter.hpp"
#include "logic/signature.hpp"
#include "logic/spelt_out.hpp"
#include "logic/translate.hpp"

namespace gdlz::logic {
namespace {

struct Case {
  std::string before;
  std::string after;
};

// Runs the pass on the core form of each formula, over I = 0..1.
void check_pass(const std::vector<Case>& cases, const std::function<Id(Pool&, Id)>& pass) {
  game::Game game = small_signature();
  for (const Case& one : cases) {
    const game::ExprPtr formula = formula_over(game, one.before);
    Pool pool(game);
    std::string text;
    for (const Id member : Rewriter(pool, {0, 1}).members(*formula)) {
      text += (text.empty() ? "" : "; ") + to_text(pool, pass(pool, member));
    }
    INFO(one.before);
    CHECK(text == one.after);
  }
}

TEST_CASE("the rewriting to the core unrolls and simplifies nothing") {
  check_pass({{"forall i in 0..1: lit(i)", "lit(0); lit(1)"},
              {"p & forall i in 0..1: lit(i)", "p ∧ (lit(0) ∧ lit(1))"},
              {"exists i in 1..0: p", "⊥"},
              {"heap(1) <= add(1, 2)", "heap_1 < add(1, 2) ∨ heap_1 = add(1, 2)"},
              {"heap(1) >= 0", "heap_1 > 0 ∨ heap_1 = 0"},
              {"heap(1) != cost[2]", "heap_1 > 7 ∨ heap_1 < 7"},
              {"heap(1) in {0, 5}", "heap_1 = 0 ∨ heap_1 = 5"},
              {"both(1)", "lit(1) ∧ p"},
              {"twice(2) > 0", "add(heap_2, heap_2) > 0"},
              {"sum(i in 1..2: heap(i)) = 1", "add(heap_1, heap_2) = 1"},
              {"mover = a", "mover(a)"},
              {"wins(-mover)", "(mover(a) ∧ wins(b)) ∨ (mover(b) ∧ wins(a))"},
              {"lit(heap(1))", "(heap_1 = 0 ∧ lit(0)) ∨ (heap_1 = 1 ∧ lit(1))"},
              {"(if p then heap(1) else 3) < 1", "(p ∧ heap_1 < 1) ∨ (¬p ∧ 3 < 1)"},
              {"count(i in 0..0: lit(i)) > 0", "(lit(0) ∧ 1 > 0) ∨ (¬lit(0) ∧ 0 > 0)"},
              {"p'", "○p"},
              {"heap(1)' = 1", "○(heap_1 = 1)"},
              {"heap(1)' = heap(2)", "(heap_2 = 0 → ○(heap_1 = 0)) ∧ (heap_2 = 1 → ○(heap_1 = 1))"},
              {"lit(heap(1))'", "(heap_1 = 0 → ○lit(0)) ∧ (heap_1 = 1 → ○lit(1))"},
              {"heap(1)' > 0", "○⊥ ∨ ((○(heap_1 = 0) ∧ 0 > 0) ∨ (○(heap_1 = 1) ∧ 1 > 0))"}},
             [](Pool& /*pool*/, Id formula) { return formula; });
}

TEST_CASE("removeVar is Algorithm 2, inside terms and on all occurrences at once") {
  check_pass(
      {{"p & 1 < 2", "p ∧ 1 < 2"},
       {"does(a, take(heap(1), add(1, 0)))",
        "(does(take^a(0, add(1, 0))) ∧ heap_1(0)) ∨ (does(take^a(1, add(1, 0))) ∧ heap_1(1))"},
       {"add(heap(1), 1) < 2", "(add(0, 1) < 2 ∧ heap_1(0)) ∨ (add(1, 1) < 2 ∧ heap_1(1))"},
       {"heap(2) = heap(2)", "(0 = 0 ∧ heap_2(0)) ∨ (1 = 1 ∧ heap_2(1))"},
       {"next <heap(2), 0>", "○((⟨0, 0⟩ ∧ heap_2(0)) ∨ (⟨1, 0⟩ ∧ heap_2(1)))"},
       {"heap(2) > heap(1)",
        "(((0 > 0 ∧ heap_1(0)) ∨ (0 > 1 ∧ heap_1(1))) ∧ heap_2(0)) ∨ "
        "(((1 > 0 ∧ heap_1(0)) ∨ (1 > 1 ∧ heap_1(1))) ∧ heap_2(1))"}},
      [](Pool& pool, Id formula) {
        Memo done;
        return remove_var(pool, formula, {0, 1}, done);
      });
}

TEST_CASE("Tr^z_f gives terms their values, also outside the interval") {
  check_pass({{"<5, sub(4, 1)>", "heap_1(5) ∧ heap_2(3)"},
              {"min(2, 9) < max(2, 9)", "smaller(2, 9)"},
              {"!(-7 / 2 > -7 % 2)", "¬bigger(-4, 1)"},
              {"next abs(-3) = 3 * 1", "○equal(3, 3)"},
              {"legal(b, take(0, add(0, 1))) -> initial", "legal(take^b(0, 1)) → initial"}},
             [](Pool& pool, Id formula) {
               Memo done;
               return tr_z_f(pool, formula, done);
             });
}

TEST_CASE("Tr^φ_f gives the paper's Example 2") {
  check_pass({{"does(a, take(heap(1), add(1, 0)))",
               "(does(take^a(0, 1)) ∧ heap_1(0)) ∨ (does(take^a(1, 1)) ∧ heap_1(1))"},
              {"2 / heap(1) = 2", "(equal(undefined, 2) ∧ heap_1(0)) ∨ (equal(2, 2) ∧ heap_1(1))"}},
             [](Pool& pool, Id formula) {
               Translated done;
               return tr_phi_f(pool, formula, {0, 1}, done);
             });
}

TEST_CASE("the abbreviations are spelt out, and chains nest to the left") {
  check_pass({{"p & initial & terminal", "(p ∧ initial) ∧ terminal"},
              {"p | initial | terminal", "¬(¬¬(¬p ∧ ¬initial) ∧ ¬terminal)"},
              {"p -> initial", "¬(p ∧ ¬initial)"},
              {"p <-> initial", "¬(p ∧ ¬initial) ∧ ¬(initial ∧ ¬p)"}},
             [](Pool& pool, Id formula) {
               Memo done;
               return spelt_out(pool, formula, done);
             });
}

}  // namespace
}  // namespace gdlz::logic
