"""The report on the paper's Nim, against a count made here straight from the definitions."""

import json
import unittest
from collections.abc import Callable, Iterator
from functools import reduce
from itertools import product
from typing import Any

from program import ROOT, FolderTest

Formula = tuple[Any, ...]
CONNECTIVES = ("not", "and", "next")
HEAPS = ("heap1", "heap2")
AGENTS = ("Player1", "Player2")


def no(a: Formula) -> Formula:
    return ("not", a)


def both(*links: Formula) -> Formula:
    return reduce(lambda a, b: ("and", a, b), links)


def either(*links: Formula) -> Formula:
    return reduce(lambda a, b: no(both(no(a), no(b))), links)


def implies(a: Formula, b: Formula) -> Formula:
    return no(both(a, no(b)))


def iff(a: Formula, b: Formula) -> Formula:
    return both(implies(a, b), implies(b, a))


def at_most(a: Any, b: Any) -> Formula:
    return either(("<", a, b), ("=", a, b))


def figure_1() -> list[list[Formula]]:
    """The instances of each rule of samples/nim_paper.gdlz."""
    end, empty = ("terminal",), ("values", 0, 0)
    turns = [(r, ("turn", r), ("turn", other)) for r, other in (AGENTS, AGENTS[::-1])]
    states = list(product(range(6), range(4)))
    return [
        [iff(("initial",), both(turns[0][1], no(turns[0][2]), ("values", 5, 3)))],
        [iff(("wins", r), both(no(own), other, empty)) for r, own, other in turns],
        [iff(end, empty)],
        [iff(("legal", r, m, s), both(at_most(1, s), at_most(s, HEAPS[m - 1]), own))
         for r, own, _ in turns for m, most in ((1, 5), (2, 3)) for s in range(1, most + 1)],
        [iff(("legal", r), no(own)) for r, own, _ in turns],
        [implies(both(end, ("values", a, b)), ("next", ("values", a, b))) for a, b in states],
        [implies(both(no(end), ("values", a, b)),
                 both(implies(("does", r, 1, s), ("next", ("values", ("sub", a, s), b))),
                      implies(("does", r, 2, s), ("next", ("values", a, ("sub", b, s))))))
         for a, b in states for r in AGENTS for s in range(1, 6)],
        [implies(own, both(("next", no(own)), ("next", other))) for _, own, other in turns],
    ]


def all_of(rules: list[list[Formula]]) -> list[Formula]:
    return [formula for rule in rules for formula in rule]


def translate(formula: Formula, interval: range) -> Formula:
    kind, *parts = formula
    if kind in CONNECTIVES:
        return (kind, *(translate(part, interval) for part in parts))
    for heap in (part for part in parts if part in HEAPS):
        return either(*(
            both(translate(tuple(q if part == heap else part for part in formula), interval),
                 (heap, q)) for q in interval))
    if kind == "values":
        values = [part[1] - part[2] if isinstance(part, tuple) else part for part in parts]
        return both(*zip(HEAPS, values))
    return formula


def occurrences(formula: Formula) -> Iterator[Formula]:
    yield formula
    if formula[0] in CONNECTIVES:
        for part in formula[1:]:
            yield from occurrences(part)


def size(formulas: list[Formula], change: Callable[[Formula], Formula]) -> dict[str, int]:
    found = [part for formula in formulas for part in occurrences(change(formula))]
    return {"subformulas": len(set(found)),
            "atoms": sum(part[0] not in CONNECTIVES for part in found)}


class CountsTest(FolderTest):
    def report(self, sample: str, *arguments: str) -> Any:
        path = ROOT / "samples" / sample
        return json.loads(self.gdlz("report", path, "--format", "json", *arguments).stdout)

    def test_figure_1(self) -> None:
        rules = figure_1()
        for low, high in ((0, 5), (-2, 9)):
            report = self.report("nim_paper.gdlz", f"--bounds={low}..{high}")
            interval = range(low, high + 1)
            self.assertEqual(len(report["rules"]), len(rules))
            for row, formulas in zip([*report["rules"], report], [*rules, all_of(rules)]):
                self.assertEqual(row["instances"], len(formulas))
                self.assertEqual(row["source"], size(formulas, lambda formula: formula))
                self.assertEqual(row["translated"],
                                 size(formulas, lambda formula: translate(formula, interval)))
            # Each of the 16 instances of rule 4 has two atoms with a variable, twice over.
            self.assertEqual(report["estimate"], 16 * 2 * 2 * 2 * (high - low))

    def test_million_has_exact_atoms_and_bounds_on_subformulas(self) -> None:
        report = self.report("million.gdlz")
        mu = 1_000_001
        one, two = 2 * mu, mu * (2 * mu + 1)
        # Two movers with a guard each; then for each value of each effect, `t = h` and `x = h`.
        grow = 4 + mu * (one + one) + mu * (two + one)
        self.assertEqual(report["rules"][-2]["translated"]["atoms"], str(grow))
        self.assertEqual(report["rules"][1]["translated"]["atoms"], 2 * (1 + two))
        translated = report["translated"]
        self.assertEqual(int(translated["atoms"]),
                         sum(int(rule["translated"]["atoms"]) for rule in report["rules"]))
        self.assertIsNone(translated["subformulas"])
        bounds = translated["subformulas_bounds"]
        self.assertLess(mu * mu, int(bounds["low"]))
        self.assertLess(int(bounds["low"]), int(bounds["high"]))
        self.assertIsNone(report["kif"]["expand"]["bytes"])

    def test_a_play_grows_by_the_lists_of_values_alone(self) -> None:
        play = str(ROOT / "samples" / "nim.play")
        formulas = all_of(figure_1())
        lists = sum(part[0] == "values" for formula in formulas for part in occurrences(formula))
        for bounds in ("0..5", "0..1000000"):
            report = self.report("nim_paper.gdlz", "--path", play, "--bounds", bounds)
            self.assertEqual(report["source"], size(formulas, lambda formula: formula))
            atoms = [stage["atoms"] for stage in report["stages"]]
            # At the end each ○φ is one atom, and each of them held one list, but in rule 8.
            cut = 24 + 2 * 240
            most = report["source"]["atoms"] + lists
            self.assertEqual(atoms, [most, most, most, most - cut])
            self.assertEqual(report["translated"]["atoms"], sum(atoms))


if __name__ == "__main__":
    unittest.main()
