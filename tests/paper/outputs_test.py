"""The finite model, its graph, LaTeX and the rulesheets of a sweep."""

import re
import shutil
import subprocess
import unittest
from pathlib import Path
from itertools import product

from program import NIM, ROOT, FolderTest

ODD_NAMES = """
game größe_1;
agents Ölaf, 中;
var γ_1(r in agents): 0..1 = 0;
action go_on;
terminal <-> γ_1(Ölaf) = 1 /* 100% \\end{flushleft} ^^M */ | false;
forall r in agents: legal(r, go_on) & γ_1(r)' = 1;
"""


def nim_graph() -> set[tuple[str, str]]:
    """The moves of 5,3-Nim between the states that can be reached, from the paper's Example 1."""
    def name(mover: int, heaps: tuple[int, ...]) -> str:
        return f"turn(player{mover}), heap_1({heaps[0]}), heap_2({heaps[1]})"

    edges = set()
    waiting = [(1, (5, 3))]
    while waiting:
        mover, heaps = waiting.pop()
        for after in product(range(heaps[0] + 1), range(heaps[1] + 1)):
            edge = (name(mover, heaps), name(3 - mover, after))
            if (after[0] == heaps[0]) != (after[1] == heaps[1]) and edge not in edges:
                edges.add(edge)
                waiting.append((3 - mover, (after[0], after[1])))
    return edges


class OutputsTest(FolderTest):
    def test_the_finite_model_of_nim(self) -> None:
        model = self.gdlz("translate", NIM, "--emit", "model").stdout
        facts = dict(re.findall(r"^π′\((w\d+)\) = \{(.*)\} ∪ π_z$", model, re.MULTILINE))
        updates = re.findall(r"^U′\((w\d+), .*\) = (w\d+)$", model, re.MULTILINE)
        self.assertEqual(len(updates), len(nim_graph()))
        self.assertEqual({(facts[one], facts[other]) for one, other in updates}, nim_graph())
        winners = re.findall(r"^g′\(player1\) = \{(w\d+)\}$", model, re.MULTILINE)
        self.assertEqual([facts[state] for state in winners],
                         ["turn(player2), heap_1(0), heap_2(0)"])

    def test_the_graph_has_the_same_moves(self) -> None:
        graph = self.gdlz("translate", NIM, "--emit", "dot").stdout
        self.assertEqual(graph.count(" -> "), len(nim_graph()))
        self.assertEqual(graph.count("goal(player1) = 100, goal(player2) = 0"), 1)

    def test_graphviz_reads_odd_names_and_long_labels(self) -> None:
        self.write("odd.gdlz", ODD_NAMES + "var größe(i in 1..1500): 0..1 = 0;")
        self.gdlz("translate", "odd.gdlz", "--emit", "dot", "-o", "odd.dot")
        drawn = subprocess.run(["dot", "-Tsvg", "odd.dot"], cwd=self.folder, check=True,
                               stdout=subprocess.PIPE, encoding="utf-8").stdout
        self.assertEqual(drawn.count("größe(1500) = 0"), 2)

    def test_a_model_past_the_limits_is_refused(self) -> None:
        for option in ("--max-states", "--max-rules"):
            result = self.gdlz("translate", NIM, "--emit", "dot", option, "43", code=3)
            self.assertIn(option, result.stderr)
        self.gdlz("translate", NIM, "--emit", "model", "--max-states", "44")

    def test_the_rounds_of_a_recursion_are_listed_once_each(self) -> None:
        self.write("ring.gdlz", """
            agents a; prop p(i in 1..2); action go;
            define r(i in 1..2) := p(i) | r(1) & r(2);
            terminal <-> r(1); legal(a, go); p(1)';""")
        text = self.gdlz("translate", "ring.gdlz", "--formula", "r(1)").stdout
        self.assertEqual(text.splitlines()[-2:],
                         ["φ_1 := ⊥ ∧ ⊥;", "p(1) ∨ ((p(1) ∨ φ_1) ∧ (p(2) ∨ φ_1));"])

    def write_latex(self) -> list[str]:
        self.write("a_b#&$%^~{.gdlz", ODD_NAMES)
        play = ROOT / "samples" / "nim.play"
        runs: list[tuple[str | Path, ...]] = [
                ("translate", "a_b#&$%^~{.gdlz", "--emit", "latex"),
                ("translate", NIM, "--emit", "latex"),
                ("translate", ROOT / "samples" / "hex.gdlz", "-Dsize=2", "--emit", "latex"),
                ("translate", NIM, "--emit", "latex", "--path", play, "--formula", "next <0, 3>"),
                ("report", NIM), ("report", NIM, "--path", play),
                ("report", NIM, "a_b#&$%^~{.gdlz"),
                ("report", NIM, "--sweep", "gamma=[1,2],[3,4]")]
        for number, arguments in enumerate(runs):
            self.gdlz(*arguments, "-o", f"part{number}.tex")
        return self.files_of("*.tex")

    def files_of(self, pattern: str) -> list[str]:
        return sorted(path.name for path in self.folder.glob(pattern))

    def test_latex_is_ascii_and_balanced(self) -> None:
        for name in self.write_latex():
            text = re.sub(r"%.*", "", re.sub(r"\\[\\%{}]", "", self.read(name)))
            self.assertTrue(text.isascii(), name)
            self.assertEqual(text.count("{"), text.count("}"), name)
            self.assertEqual(text.count("$") % 2, 0, name)
            self.assertEqual(text.count("\\begin"), text.count("\\end"), name)

    @unittest.skipUnless(shutil.which("pdflatex"), "needs LaTeX")
    def test_latex_compiles_with_no_package(self) -> None:
        inputs = "".join(f"\\input{{{name}}}\n" for name in self.write_latex())
        self.write("all.tex", f"\\documentclass{{article}}\\begin{{document}}\n{inputs}"
                              "\\end{document}\n")
        result = subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "all.tex"],
                                cwd=self.folder, stdout=subprocess.DEVNULL)
        self.assertEqual(result.returncode, 0, (self.folder / "all.log").read_bytes()[-2000:])

    def test_a_sweep_writes_what_each_value_gives_alone(self) -> None:
        self.gdlz("translate", NIM, "--sweep", "gamma=[1,2],[4, 1]", "-o", "family",
                  "--encoding", "paper", "--report", "sizes.csv")
        self.assertEqual(self.files("family"), ["nim_gamma_1_2.kif", "nim_gamma_4_1.kif"])
        alone = self.gdlz("translate", NIM, "-D", "gamma=[4, 1]", "--encoding", "paper").stdout
        self.assertEqual(self.read("family/nim_gamma_4_1.kif"), alone)
        self.assertIn(f",{len(alone)},", self.read("sizes.csv"))

    def test_a_wrong_value_does_not_stop_a_sweep(self) -> None:
        result = self.gdlz("translate", NIM, "--sweep", "k=1..3", "-o", "family", code=1)
        self.assertEqual(self.files("family"), ["nim_k_1.kif", "nim_k_2.kif"])
        self.assertIn("k=3", result.stderr)

    def test_a_wrong_sweep_writes_nothing(self) -> None:
        for values in ("nothing=1..3", "k", "k=2,2"):
            self.gdlz("translate", NIM, "--sweep", values, "-o", "family", code=2)
        self.gdlz("translate", NIM, "--sweep", "k=1,2", code=2)
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
