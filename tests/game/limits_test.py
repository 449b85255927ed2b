"""Oversized games are refused with the option to raise, and large ones below the limits work."""

import unittest

from program import FolderTest

GAME = "agents a; prop done; var x: 0..3; action go; initial -> x = 0; legal(a, go); done';\n"
ENDS = GAME + "terminal <-> done;\n"
CENSUS = "0 1\n1 1 0=1\n"


def doubling(first: str, step: str) -> str:
    uses = (f"define d{i + 1} := {step.format(f'd{i}')};\n" for i in range(80))
    return f"define d0 := {first};\n" + "".join(uses)


class Limits(FolderTest):
    def refused(self, text: str, option: str, name: str = "g.gdlz", *options: str) -> None:
        with self.subTest(text[-60:]):
            self.write(name, text)
            errors = self.gdlz("census", name, "1", *options, code=3).stderr
            self.assertIn(f"raise the limit with {option}", errors)
            self.assertLess(len(errors), 1000)

    def works(self, text: str, *options: str) -> None:
        with self.subTest(text[-60:]):
            self.write("g.gdlz", text)
            self.gdlz("translate", "g.gdlz", "-q", "-o", "g.kif", *options)
            self.assertEqual(self.gdlz("census", "g.kif", "1").stdout, CENSUS)

    def test_deep_nesting(self) -> None:
        deep = 200_000
        chain = "".join(f"define d{i + 1} := d{i};" for i in range(2000))
        for rule in ("(" * deep + "done'" + ")" * deep, "!" * deep + "done'",
                     "x' = " + "-" * deep + "x", "x' = " + "abs(" * deep + "x" + ")" * deep,
                     "done -> " * 2000 + "done'", "x' = x" + " * 1" * 2000,
                     f"define d0 := done; {chain} d2000 -> done'"):
            self.refused(f"{ENDS}{rule};", "--max-nesting")
        self.refused("(role a) (init " + "(f " * deep + ")" * (deep + 1), "--max-nesting", "g.kif")

    def test_a_deeply_nested_move(self) -> None:
        self.write("g.gdlz", ENDS)
        self.write("p.play", "go(" * 200_000)
        self.assertIn("--max-nesting", self.gdlz("play", "g.gdlz", "p.play", code=3).stderr)

    def test_too_many_instances(self) -> None:
        wide = "i in 1..1000000000, j in 1..1000000000"
        for item in (f"prop p({wide})", "var v(i in 1..1000000000, j in 1..i): 0..1",
                     f"const c = count({wide}: i = j)"):
            self.refused(f"{ENDS}{item};", "--max-instances")

    def test_what_is_written_out_for_each_binding(self) -> None:
        nested = "".join(f"min(i{n} in 1..30: i{n} + " for n in range(8)) + "x" + ")" * 8
        for item in (f"assert {nested} > 0", "set s = {i in 1..100000, j in 1..100000 where i = j}",
                     "define far(n in 0..1000000000) := n = 0 | far(n - 1)"):
            self.refused(f"{ENDS}{item};", "--max-instances", "g.gdlz", "--max-instances", "100000")

    def test_deep_tables_and_parts(self) -> None:
        self.refused(f"{ENDS}const t = {'[' * 5000}{']' * 5000};", "--max-nesting")
        for number in range(30):
            self.write(f"p{number}.gdlz", f'include "p{number + 1}.gdlz";')
        self.refused(f'{ENDS}include "p0.gdlz";', "--max-nesting", "g.gdlz", "--max-nesting", "20")

    def test_a_long_chain_of_recursive_calls_is_not_nesting(self) -> None:
        self.write("g.gdlz", GAME + "define on(n in 0..50000) := done & n = 0 | on(n - 1);"
                   "terminal <-> on(50000);")
        self.assertEqual(self.gdlz("census", "g.gdlz", "1").stdout, CENSUS)

    def test_the_options_raise_the_limits(self) -> None:
        self.works(GAME + "terminal <-> " + "!(" * 2000 + "done" + ")" * 2000 + ";",
                   "--max-nesting", "5000")

    def test_definitions_are_not_multiplied_out(self) -> None:
        self.works(GAME + doubling("done", "{0} & {0}") + "terminal <-> d80;")
        self.works(ENDS + doubling("x", "max({0}, {0})") + "x' = d80;")
        self.works(ENDS + doubling("1", "({0} + {0}) / 2") + "const c = d80; x' = c;")

    def test_long_chains_are_not_nesting(self) -> None:
        self.works(GAME + "terminal <-> done" + "".join(f" | x = {i + 1}" for i in range(50_000))
                   + ";")
        self.works(ENDS + "x' = x" + " + 1 - 1" * 25_000 + ";")


if __name__ == "__main__":
    unittest.main()
