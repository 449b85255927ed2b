"""Imports seeded random rulesheets, and proves that each import is the same game.

Their tables are arithmetic or one row short of it, and their counters may run off the tables.
Some have recursion through the state, a role that is a number, chance or percepts.
Set GDLZ_SEEDS to try more of them.
"""

import os
import random
import unittest
from collections.abc import Iterable, Sequence

from program import FolderTest

CLOCK = """(tick 0 1) (tick 1 2) (tick 2 3) (init (t 0))
(<= (next (t ?y)) (true (t ?x)) (tick ?x ?y)) (<= terminal (true (t 3)))"""
STEPS = ["(succ ?x ?y)", "(succ ?y ?x)", "(flip ?x ?y)", "(one ?y)", "(least ?x 2 ?y)",
         "(plus ?x 1 ?y)", "(true (t ?y))", "(does a (m ?y))"]
FLUENTS = [("(true (c {}))", 1), ("(true (t {}))", 1), ("(true (k {}))", 2), ("(true (p {}))", 2)]
MOVES = [("(does a (m {}))", 1), ("(does a (n {}))", 2), ("(does {} noop)", 1)]


class Rulesheet:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.top = self.random.randint(3, 5)
        self.values = [str(n) for n in range(self.top + 1)] + ["u", "w"] * (seed % 2)
        self.readable = [("(succ {})", 2), *FLUENTS] * 2
        self.bound: list[str] = []
        self.lines = [CLOCK]
        roles = ["a", self.random.choice(["b", "2", "random"])][:self.random.randint(1, 2)]
        self.random.shuffle(roles)
        self.add_tables()
        self.add_relations()
        self.add_moves(roles)
        self.add_fluents()
        self.add_rule("won", 0)
        if self.random.random() < 0.3:
            self.add_percepts(roles)
        for role in roles:
            self.lines.append(f"(role {role}) (<= (goal {role} 100) won) "
                              f"(<= (goal {role} 0) (not won))")

    def add_table(self, name: str, table: Iterable[Sequence[object]]) -> None:
        rows = list(table)
        if len(rows) > 1 and self.random.random() < 0.15:
            rows.pop(self.random.randrange(len(rows)))
        self.readable.append((f"({name} {{}})", len(rows[0])))
        self.lines += [f"({name} {' '.join(map(str, row))})" for row in rows]

    def add_tables(self) -> None:
        top, span = self.top, range(self.random.randint(0, 1), self.top + 1)
        gap = self.random.randint(0, 1)
        self.add_table("succ", ((n, n + 1) for n in range(top)))
        self.add_table("below", ((m, n) for m in span for n in span if m + gap <= n))
        self.add_table("plus", ((m, n, m + n) for m in span for n in range(3) if m + n <= top))
        self.add_table("flip", ((n, top - n) for n in span))
        self.add_table("twice", ((n, 2 * n) for n in range(3)))
        self.add_table("least", ((m, n, min(m, n)) for m in span for n in span))
        self.add_table("some", ([value] for value in self.random.sample(self.values, 3)))
        self.add_table("one", [[self.random.randint(0, top)]])
        self.add_table("link", (self.random.choices(self.values, k=2) for _ in range(6)))

    def known_terms(self, count: int) -> str:
        return " ".join(
            self.random.choice(self.bound if self.bound and self.random.random() < 0.85
                               else self.values) for _ in range(count))

    def literal(self, reads_moves: bool) -> str:
        form, arity = self.random.choice(self.readable + MOVES * 3 * reads_moves)
        kind = self.random.random()
        if kind < 0.1:
            return f"(distinct {self.known_terms(2)})"
        if kind < 0.3:
            return f"(not {form.format(self.known_terms(arity))})"
        terms = [f"?v{self.random.randrange(5)}" if self.random.random() < 0.6
                 else self.known_terms(1) for _ in range(arity)]
        self.bound += [term for term in terms if term.startswith("?")]
        return form.format(" ".join(terms))

    def add_rule(self, head: str, arity: int, reads_moves: bool = False, first: str = "") -> None:
        self.bound = ["?v0"] if first else []
        body = " ".join(self.literal(reads_moves) for _ in range(self.random.randint(1, 4)))
        self.lines.append(f"(<= {head.format(self.known_terms(arity))} {first} {body})")

    def add_relations(self) -> None:
        for form, arity in (("(d {})", 2), ("(e {})", 2), ("(f {})", 1)):
            for _ in range(self.random.randint(1, 2)):
                self.add_rule(form, arity)
            self.readable.append((form, arity))
        if self.random.random() < 0.5:
            self.add_recursion()

    def add_recursion(self) -> None:
        """`g` and `h` call themselves and each other, and nothing that calls them."""
        heads = [("(g {})", 1), ("(h {})", 2)]
        for form, arity in heads:
            self.add_rule(form, arity, first="(true (p ?v0 ?v1))")
        for _ in range(3):
            step = self.random.choice(["(succ ?x ?y)", "(link ?x ?y)", "(true (p ?x ?y))"])
            call = self.random.choice(["(g ?x)", "(h ?x ?z)", "(h ?z ?x) (g ?z)"])
            head = self.random.choice(["(g ?y)", "(h ?y ?x)", "(h ?y 1)"])
            self.lines.append(f"(<= {head} {call} {step})")
        self.readable += heads * 3

    def add_percepts(self, roles: list[str]) -> None:
        for form, arity in (("{}", 1), ("(saw {})", 2), ("(saw (at {}) 0)", 1)):
            self.add_rule(f"(sees {self.random.choice(roles)} {form})", arity, reads_moves=True)
        self.lines.append("(<= (sees ?r (did ?who ?move)) (role ?r) (does ?who ?move) won)")

    def add_moves(self, roles: list[str]) -> None:
        self.lines += [f"(legal {role} noop)" for role in roles]
        self.lines.append("(<= (legal a (m ?x)) (some ?x))")
        for _ in range(5):
            name, arity = self.random.choice([("m", 1), ("n", 2)])
            self.add_rule(f"(legal {self.random.choice(roles)} ({name} {{}}))", arity)

    def add_fluents(self) -> None:
        for _ in range(3):
            self.lines.append(f"(init (p {' '.join(self.random.choices(self.values, k=2))}))")
            self.add_rule("(next (p {}))", 2, reads_moves=True)
        if self.random.random() < 0.6:
            self.lines.append("(<= (next (p ?x ?y)) (true (p ?x ?y)))")
        for start in ("c", "k 1", "k 2"):
            self.lines.append(f"(init ({start} {self.random.randint(0, self.top)}))")
        for counter in ("c", "k ?key"):
            self.add_rule(f"(moves_{counter} ?v0)", 0, True, first=f"(true ({counter} ?v0))")
            self.lines += [
                f"(<= (next ({counter} ?y)) (moves_{counter} ?x) {self.random.choice(STEPS)})",
                f"(<= (next ({counter} ?x)) (true ({counter} ?x)) (not (moves_{counter} ?x)))"]


class RandomRulesheets(FolderTest):
    def test_each_import_is_the_same_game(self) -> None:
        for seed in range(int(os.environ.get("GDLZ_SEEDS", "60"))):
            with self.subTest(seed):
                self.write("game.kif", "\n".join(Rulesheet(seed).lines))
                self.gdlz("import", "game.kif", "-o", "game.gdlz")
                result = self.gdlz("verify", "game.gdlz", "--against", "game.kif")
                self.assertIn("proved on all", result.stdout)


if __name__ == "__main__":
    unittest.main()
