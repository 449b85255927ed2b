"""Wide arithmetic in the compact encoding: its sizes, its ranges and the names of its tables.

Whether a translation is right is for `verify` to say, which runs the game itself beside it.
"""

import operator
import re
import unittest
from pathlib import Path
from typing import Callable

from program import ROOT, FolderTest

GAMES = ROOT / "tests" / "compact" / "games"
WIDE = ROOT / "tests" / "compact" / "arithmetic"
DIGITS = ("--skip-pass", "ranges")
COUNTING = "agents a; var t: 0..3; action go, stop; terminal <-> t = 3; legal(a, go); t' = t + 1;"


class ArithmeticTest(FolderTest):
    def kif(self, game: str | Path, *options: str) -> str:
        return self.gdlz("translate", game, "--no-check", "-q", *options).stdout

    def ranges(self, text: str) -> str:
        return self.gdlz("translate", self.write("g.gdlz", text), "--no-check", "-q",
                         "--dump-after", "ranges").stderr

    def assert_same_game(self, game: str | Path, kif: str, *options: str) -> None:
        verdict = self.gdlz("verify", game, "--against", self.write("g.kif", kif), *options).stdout
        if not options:
            self.assertIn("(exhaustive)", verdict)

    def test_products_ratios_and_sums_stay_small(self) -> None:
        for name, limit in (("crowd", 100_000), ("echo", 100_000), ("shares", 100_000),
                            ("product_bid", 300_000)):
            with self.subTest(game=name):
                kif = self.kif(WIDE / f"{name}.gdlz")
                self.assertLess(len(kif), limit)
                self.assert_same_game(WIDE / f"{name}.gdlz", kif, "--max-states", "3",
                                      "--plays", "5")

    def test_digits_keep_games_whose_states_could_be_listed(self) -> None:
        for name in ("large_divisors", "two_wide"):
            with self.subTest(game=name):
                game = GAMES / f"{name}.gdlz"
                self.assert_same_game(game, self.kif(game, *DIGITS))

    def test_a_wide_divisor_of_either_sign_divides_as_the_language_does(self) -> None:
        game = self.write("g.gdlz", "agents a; var t: 0..2, x: -99999..99999, y: -999..999;"
                          "const xs = [0, 1, -1, 99999, -99999, 5994, -5994, 5993, -5995];"
                          "const ys = [1, -1, 999, -999, 7, -10]; t' = t + 1; terminal <-> t = 2;"
                          "action load(i in 1..9, j in 1..6), over, rest;"
                          "initial -> t = 0 & x = 0 & y = 0; forall i in 1..9, j in 1..6:"
                          "(legal(a, load(i, j)) <-> t = 0)"
                          "& (does(a, load(i, j)) -> x' = xs[i] & y' = ys[j]);"
                          "x / y >= -99999 -> legal(a, over) & legal(a, rest);"
                          "does(a, over) -> x' = x / y; does(a, rest) -> x' = x % y;"
                          "score(a) = x % 101;")
        self.assert_same_game(game, self.kif(game, *DIGITS))

    def test_fewer_choices_do_not_make_a_larger_file(self) -> None:
        def size(most: int) -> int:
            return len(self.kif(self.write(
                "g.gdlz", f"agents a; var pile: 0..1000; action take(n in 1..{most});"
                f"initial -> pile = 1000; terminal <-> pile = 0; forall n in 1..{most}:"
                "(legal(a, take(n)) <-> n <= pile) & (does(a, take(n)) -> pile' = pile - n);")))
        self.assertLessEqual(size(2), size(5))
        self.assertLess(size(5), 6000)

    def test_no_helper_is_computed_for_each_value_of_a_parameter(self) -> None:
        for condition in ("n * x <= y", "(n + 5) * x / 100 > y", "y / n >= x", "x * n = y"):
            game = self.write("g.gdlz", COUNTING + "var x: -3..40, y: 0..5000;"
                              "action buy(n in 1..400); initial -> t = 0 & x = -2 & y = 1234;"
                              "x' = x + 2; y' = y / 2 + 1;"
                              f"forall n in 1..400: {condition} -> legal(a, buy(n));")
            with self.subTest(condition=condition):
                kif = self.kif(game, *DIGITS)
                self.assertNotRegex(kif, r"\(<= \((part|carry)\w* \?n\b")
                self.assert_same_game(game, kif)

    def test_the_end_of_the_game_bounds_a_variable(self) -> None:
        text = self.ranges("agents a; var t: 0..500, x: 0..1000000; action add_on(n in 1..9);"
                           "initial -> t = 0 & x = 10; terminal <-> t = 50; t' = t + 1;"
                           "forall n in 1..9: legal(a, add_on(n))"
                           "& (does(a, add_on(n)) -> x' = x + 2 * n);")
        self.assertIn("x: 451 values in 10..910\n", text)

    def test_what_is_legal_bounds_a_variable_and_a_parameter(self) -> None:
        text = self.ranges("agents a; var x: 0..1000000; action up, say(n in 0..1000000);"
                           "initial -> x = 0; x < 70000 -> legal(a, up); does(a, up) -> x' = x + 7;"
                           "forall n in 0..1000000: 100 * n <= x -> legal(a, say(n));"
                           "terminal <-> x = 5;")
        self.assertIn("x: 10001 values in 0..70000\nsay(n): 701 values in 0..700\n", text)

    def test_a_parameter_too_wide_to_list_gets_no_hint_to_another_option(self) -> None:
        game = self.write("g.gdlz", COUNTING + "action big(n in 1..1000000000); initial -> t = 0;"
                          "var x: 0..1000000000; initial -> x = 7; x' = 1000000000;"
                          "forall n in 1..1000000000: n <= x -> legal(a, big(n));")
        message = self.gdlz("translate", game, "--no-check", "--max-instances", "9000000000",
                            code=3).stderr
        self.assertIn("'n' has too many values to list", message)
        self.assertNotIn("--", message)

    def test_a_count_that_every_move_asks_for_is_kept_in_the_state(self) -> None:
        self.assertIn("(init (count_flag b 2))", self.kif(GAMES / "tallied_board.gdlz"))
        self.assertIn("(init (count_cell 12))", self.kif(GAMES / "tallied_board.gdlz"))

    def test_a_counter_that_every_kind_of_move_advances_reads_no_move(self) -> None:
        kif = re.sub(r";.*", "", self.kif(GAMES / "rounds_by_move.gdlz"))
        rules = [rule for rule in kif.split("(<= ") if re.match(r"\(next \(?(round|mover)", rule)]
        self.assertTrue(rules)
        self.assertNotIn("(does ", "".join(rules))

    def test_no_rule_pairs_all_the_parameters_of_two_moves(self) -> None:
        kif = self.kif(ROOT / "tests" / "benchmarks" / "games" / "blotto.gdlz")
        self.assertEqual(max(rule.count("(does ") for rule in kif.split("(<= ")), 1)

    def test_a_table_holds_what_its_name_says(self) -> None:
        meanings: dict[str, Callable[..., object]] = {
            "less": operator.lt, "at_most": operator.le,
            "greater": operator.gt, "at_least": operator.ge,
            "succ": lambda a, b: b == a + 1, "mod10": lambda a, b: b == a % 10,
            "plus": lambda a, b, c: c == a + b, "minus": lambda a, b, c: c == a - b,
            "taken_from": lambda a, b, c: c == b - a,
            "add_lo": lambda a, b, c: c == (a + b) % 10,
            "add_hi": lambda a, b, c: c == (a + b) // 10}
        games = [WIDE / "crowd.gdlz", WIDE / "product_bid.gdlz", ROOT / "samples" / "nim.gdlz",
                 ROOT / "samples" / "million.gdlz", ROOT / "samples" / "attrition.gdlz"]
        seen = set()
        for name, cells in re.findall(r"\((\w+?)(?:_\d+)? ([-\d ]+)\)",
                                      "".join(self.kif(game) for game in games)):
            if name in meanings:
                seen.add(name)
                self.assertTrue(meanings[name](*map(int, cells.split())), f"({name} {cells})")
        self.assertEqual(seen, set(meanings))


if __name__ == "__main__":
    unittest.main()
