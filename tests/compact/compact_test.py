"""The compact encoding's sizes, and each of its methods on a game that calls for it.

Whether a translation is right is for `verify` to say, which runs the game itself beside it.
"""

import re
import unittest
from pathlib import Path

from program import ROOT, FolderTest

GAMES = ROOT / "tests" / "compact" / "games"
SAMPLES = ROOT / "samples"
COUNTING = "agents a; var t: 0..3; action go, stop; terminal <-> t = 3; legal(a, go); t' = t + 1;"


class CompactTest(FolderTest):
    def kif(self, game: str | Path, *options: str) -> str:
        return self.gdlz("translate", game, "--no-check", "-q", *options).stdout

    def assert_same_game(self, game: str | Path, *options: str) -> None:
        self.assertIn("(exhaustive)", self.gdlz("verify", game, *options).stdout)

    def test_files_are_small(self) -> None:
        cases: list[tuple[int, Path, list[str]]] = [
            (64_000, SAMPLES / "nim.gdlz", ["-D", "k=4", "-D", "gamma=[1000,1000,1000,1000]"]),
            (64_000, SAMPLES / "million.gdlz", []),
            (96_000, SAMPLES / "million.gdlz", ["-D", "top=1000000000"]),
            (100_000, GAMES / "six_dials.gdlz", []),
            (100_000, GAMES / "two_wide.gdlz", []),
        ]
        for limit, game, options in cases:
            with self.subTest(game=game.name, options=options):
                self.assertLessEqual(len(self.kif(game, *options)), limit)

    def test_each_method_keeps_its_game(self) -> None:
        for game in sorted(GAMES.glob("*.gdlz")):
            with self.subTest(game=game.name):
                self.assert_same_game(game)

    def test_heaps_by_digit_keep_their_moves(self) -> None:
        self.assert_same_game(SAMPLES / "nim.gdlz", "-D", "k=1", "-D", "gamma=[230]")

    def test_definitions_keep_their_names(self) -> None:
        self.assertIn("(<= (line ", self.kif(SAMPLES / "tictactoe.gdlz"))
        self.assertIn("(payoff ", self.kif(SAMPLES / "prisoner.gdlz"))

    def test_a_step_counter_reads_no_move(self) -> None:
        rules = self.kif(SAMPLES / "kalah.gdlz").split("(<= ")
        counters = [rule for rule in rules if rule.startswith("(next (step ")]
        self.assertEqual(len(counters), 1)
        self.assertNotIn("(does ", counters[0].split(";")[0])

    def test_a_line_is_sought_only_through_the_new_mark(self) -> None:
        self.assertIn("(<= (next (has_line ", self.kif(SAMPLES / "tictactoe.gdlz"))
        self.assertIn("(<= (next (has_row ", self.kif(GAMES / "rows_go_on.gdlz"))
        self.assertNotIn("has_row", self.kif(GAMES / "rows_at_once.gdlz"))

    def test_free_places_are_a_fluent_under_the_authors_name(self) -> None:
        self.assertIn("(init (free 2 2))", self.kif(GAMES / "free_places.gdlz"))

    def test_a_count_of_neighbours_has_a_summand_for_each_and_no_more(self) -> None:
        ranks = re.findall(r"\(nth \d \d (\d+) \d \d\)", self.kif(GAMES / "neighbours.gdlz"))
        self.assertEqual(set(ranks), {"1", "2", "3", "4"})

    def test_a_sum_over_moves_reads_the_move_and_tries_no_other(self) -> None:
        rules = self.kif(GAMES / "bids.gdlz")
        self.assertRegex(rules, r"\(does \S+ \(bid \?")
        self.assertNotRegex(rules, r"\(does \S+ \(bid \d")

    def test_a_wide_name_that_is_only_bounded_is_not_listed(self) -> None:
        for condition in ("x < n & n < y", "x + 3 <= n & 2 * t < n & n <= y", "n > y + 999990"):
            game = self.write("g.gdlz", COUNTING + "var x: 0..1000000, y: 0..1000000;"
                              "initial -> t = 0 & x = 5 & y = 11; x' = x + 1; y' = y - 1;"
                              f"(exists n in 0..1000000: {condition}) -> legal(a, stop);")
            with self.subTest(condition=condition):
                self.assertLess(len(self.kif(game)), 64_000)
                self.assert_same_game(game)

    def test_the_test_that_nearly_always_fails_comes_first(self) -> None:
        for usual, rare in (("p", "q"), ("q", "p")):
            game = self.write("g.gdlz", "agents a; var t: 0..30; prop p, q, r; action go, stop;"
                              "initial -> t = 0; terminal <-> t = 30; legal(a, go); t' = t + 1;"
                              f"{usual}' <-> t != 20; {rare}' <-> t = 9; r' <-> t != 3;"
                              "p & q & r -> legal(a, stop);")
            with self.subTest(rare=rare):
                self.assertIn(f"(legal a stop) (true {rare})", self.kif(game))

    def test_one_value_that_settles_the_winner_gives_the_goal_by_table(self) -> None:
        game = self.write("g.gdlz", "agents a, b; var t: 0..3, lead: -3..3; action up, down;"
                          "initial -> t = 0 & lead = 0; terminal <-> t = 3; t' = t + 1;"
                          "forall r in agents: legal(r, up) & legal(r, down);"
                          "lead' = lead + (if does(a, up) then 1 else 0)"
                          " - (if does(b, up) then 1 else 0);"
                          "wins(a) <-> lead > 0; wins(b) <-> lead < 0;")
        self.assertNotIn("(wins ", self.kif(game))
        self.assert_same_game(game)

    def test_values_that_never_occur_are_left_out(self) -> None:
        game = self.write("g.gdlz", COUNTING + "var x: 0..999; initial -> t = 0 & x = 1;"
                          "x' = x + 100; x > 200 -> legal(a, stop);")
        self.assertRegex(self.kif(game), r"\b101\b")
        self.assertNotRegex(self.kif(game), r"\b102\b")

    def test_a_long_list_of_values_is_one_test(self) -> None:
        listed = " | ".join(f"x = {value}" for value in range(7, 5000))
        game = self.write("g.gdlz", COUNTING + "var x: 0..60000; initial -> t = 0 & x = 5;"
                          f"x' = x + 1; {listed} -> legal(a, stop);")
        self.assertLess(len(self.kif(game)), 20_000)
        self.assert_same_game(game)

    def test_definitions_that_double_at_new_arguments_stay_small(self) -> None:
        chain = "".join(
            f"define d{i}(n in 0..9) := (d{i - 1}((n + 1) % 10) + d{i - 1}(n * 3 % 10)) % 7;"
            for i in range(1, 41))
        game = self.write("g.gdlz", COUNTING + "initial -> t = 0; define d0(n in 0..9) := n + t;"
                          f"{chain} d40(t) = 3 -> legal(a, stop);")
        self.assert_same_game(game)

    def test_a_vast_action_lists_only_the_moves_that_occur(self) -> None:
        game = self.write("g.gdlz", COUNTING + "action big(i in 1..1000000000); initial -> t = 0;"
                          "legal(a, big(t + 1));")
        self.assertLess(len(self.kif(game)), 2000)
        self.assert_same_game(game)

    def test_a_fluent_that_changes_does_not_look_static_to_ggp_base(self) -> None:
        for effects in ("p(2)';", "!p(2)';"):
            game = self.write("g.gdlz", COUNTING + "prop p(i in 1..2); initial -> t = 0 & p(1)"
                              f"{' & p(2)' if '!' in effects else ''}; {effects}"
                              "forall i in 1..2: t = i & p(i) -> legal(a, stop);")
            for encoding in ("compact", "expand"):
                with self.subTest(effects=effects, encoding=encoding):
                    self.assertNotEqual(self.kif(game, "--encoding", encoding).count(
                        "(<= (next (p "), 1)
                    self.assert_same_game(game, "--encoding", encoding)

    def test_a_fact_that_a_rule_covers_becomes_a_rule_for_ggp_base(self) -> None:
        game = self.write("g.gdlz", COUNTING + "prop p(i in 1..20); initial -> t = 0 & p(1); p(2)';"
                          "p(t + 3)'; p(t + 1) -> legal(a, stop);")
        self.assertIn("(<= (next (p 2)) (role a))", self.kif(game))

    def test_a_wide_divisor_is_refused(self) -> None:
        game = self.write("g.gdlz", COUNTING + "var x: 1..100000; initial -> t = 0 & x = 7;"
                          "x' = x + 99999 / x;")
        message = self.gdlz("translate", game, code=3).stderr
        self.assertIn("cannot divide by a term with so many values", message)


if __name__ == "__main__":
    unittest.main()
