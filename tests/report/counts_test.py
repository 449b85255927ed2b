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
            source = {part for formula in all_of(rules) for part in occurrences(formula)}
            kappa = sum(part[0] in "<=" and any(term in HEAPS for term in part) for part in source)
            k = sum(part[0] == "values" for part in source)
            rest, mu = len(source) - kappa - k, high - low
            self.assertEqual(report["theorem_3"], {
                "sub_l": rest, "mu": mu, "eta": 1, "kappa": kappa, "z_length": 2, "k": k,
                "variable_term": 2 * mu * kappa, "list_term": 2 * k,
                "total": rest + 2 * mu * kappa + 2 * k})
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
        # Two atoms of two variables for each h, with 3 to 5 subformulas for each pair of values.
        self.assertLess(5 * mu ** 3, int(bounds["low"]))
        for side in ("source", "translated"):
            low, high = map(int, report[side]["subformulas_bounds"].values())
            self.assertTrue(low < high <= 2 * low, (low, high))
        self.assertIsNone(report["kif"]["expand"]["bytes"])

    def test_nim_is_exact_with_heaps_of_60(self) -> None:
        # The effects' rule has 2 * 60 * 61 atoms `heap - s = h`, and 2 * 61 atoms `heap = h`.
        # Each has 61 cases of 5 nodes, but for 4, and no two share a case.
        effects = self.report("nim.gdlz", "-D", "gamma=[60,60]")["rules"][5]
        atoms = 2 * 61 * 61
        around = effects["source"]["subformulas"] - atoms
        leaves = 121 * 61 + 2 * 61
        self.assertEqual(effects["translated"]["subformulas"],
                         atoms * (5 * 61 - 4) + leaves + around)

    def test_bounds_hold_the_count_and_never_shrink(self) -> None:
        sweep = ("--sweep", "gamma=" + ",".join(f"[{n},{n}]" for n in range(12, 26)))
        rows = self.report("nim.gdlz", *sweep)["rows"]
        exact = [row["translated"]["subformulas"] for row in rows]
        rows = self.report("nim.gdlz", *sweep, "--max-subformulas", str(exact[4]))["rows"]
        self.assertEqual([row["translated"]["subformulas"] for row in rows[:5]], exact[:5])
        last = (exact[4], exact[4])
        for row, count in zip(rows[5:], exact[5:]):
            low, high = row["translated"]["subformulas_bounds"].values()
            self.assertTrue(last[0] <= low <= count <= high and last[1] <= high, (last, low, high))
            last = (low, high)

    def test_kalah_is_bounded_within_a_factor_of_2(self) -> None:
        low, high = self.report("kalah.gdlz")["translated"]["subformulas_bounds"].values()
        self.assertLessEqual(high, 2 * low)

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
            self.assertAlmostEqual(report["stage_blow_up"], most / report["source"]["atoms"])
            sum_3 = report["theorem_3"]
            self.assertEqual(sum_3["total"], report["source"]["subformulas"] + sum_3["k"])


if __name__ == "__main__":
    unittest.main()
