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
            (100_000, GAMES / "large_divisors.gdlz", []),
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

    def test_a_game_is_the_same_whatever_it_is_tuned_for(self) -> None:
        for game in (SAMPLES / "tictactoe.gdlz", GAMES / "rows_go_on.gdlz",
                     GAMES / "rows_at_once.gdlz"):
            for tune in ("prover", "network"):
                with self.subTest(game=game.name, tune=tune):
                    kif = self.write("tuned.kif", self.kif(game, "--tune", tune))
                    self.assert_same_game(game, "--against", str(kif))

    def test_a_pass_of_an_earlier_release_may_still_be_named(self) -> None:
        game = SAMPLES / "tictactoe.gdlz"
        self.assertEqual(self.kif(game, "--skip-pass", "latch-patterns", "--dump-after",
                                  "ground-static"), self.kif(game))

    def test_a_network_gets_the_joint_move_as_one_signal(self) -> None:
        def update(*options: str) -> str:
            rules = self.kif(SAMPLES / "prisoner.gdlz", *options).split("(<= ")
            return next(rule for rule in rules if rule.startswith("(next (points "))

        self.assertIn("(does ", update("--tune", "prover"))
        self.assertNotIn("(does ", update())

    def test_a_count_of_neighbours_has_a_summand_for_each_and_no_more(self) -> None:
        ranks = re.findall(r"\(nth \d \d (\d+) \d \d\)", self.kif(GAMES / "neighbours.gdlz"))
        self.assertEqual(set(ranks), {"1", "2", "3", "4"})

    def test_a_count_that_is_compared_with_a_few_is_not_added_up(self) -> None:
        for test in ("= 0", "!= 0", "= 1", "!= 1", "< 2", ">= 2", "<= 1", "> 0"):
            game = self.write("g.gdlz", "agents a; var t: 0..5; prop p(i in 1..2, j in 1..3);"
                              "action put(i in 1..2, j in 1..3), stop; initial -> t = 0;"
                              "terminal <-> t = 5; t' = t + 1; forall i in 1..2, j in 1..3:"
                              "legal(a, put(i, j)) & (does(a, put(i, j)) -> p(i, j)');"
                              f"count(i in 1..2, j in 1..3: p(i, j)) {test} -> legal(a, stop);")
            with self.subTest(test=test):
                self.assertNotIn("(part", self.kif(game))
                self.assert_same_game(game)

    def test_a_knights_moves_are_one_table_of_those_that_exist(self) -> None:
        game = self.write("g.gdlz", "agents a; var t: 0..9, x: 1..8, y: 1..8;"
                          "action go(i in 1..8, j in 1..8); initial -> t = 0 & x = 1 & y = 1;"
                          "terminal <-> t = 9; t' = t + 1; forall i in 1..8, j in 1..8:"
                          "(legal(a, go(i, j)) <-> abs(i - x) * abs(j - y) = 2)"
                          "& (does(a, go(i, j)) -> x' = i & y' = j);")
        self.assertEqual(len(re.findall(r"\(test \d \d \d \d\)", self.kif(game))), 336)
        self.assert_same_game(game)

    def test_a_neighbouring_place_is_tested_without_a_helper(self) -> None:
        self.assertIn("(not (true (cell ", self.kif(GAMES / "pawns.gdlz"))

    def test_a_sum_that_looks_up_a_symbols_number_is_one_table(self) -> None:
        game = self.write("g.gdlz", COUNTING + "var at: {b, c, d, e, f}; initial -> t = 0 & at = b;"
                          "set numbers = {(b, 1), (c, 20), (d, 30), (e, 40), (f, 50)};"
                          "at' = if t = 0 then d else f;"
                          "score(a) = sum((name, n) in numbers: if name = at then n else 0);")
        self.assertNotIn("(part", self.kif(game))
        self.assert_same_game(game)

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

    def test_definitions_about_the_move_that_double_in_a_count_stay_small(self) -> None:
        chain = "".join(f"define e{i}(i in 1..4) := e{i - 1}(i)"
                        f" | exists j in 1..4: abs(i - j) = 1 & p(j) & e{i - 1}(j);"
                        for i in range(1, 25))
        game = self.write("g.gdlz", "agents a; var t: 0..3, s: 0..4; prop p(i in 1..4);"
                          "action go(i in 1..4); initial -> t = 0 & s = 0; terminal <-> t = 3;"
                          "t' = t + 1; score(a) = s;"
                          "forall i in 1..4: legal(a, go(i)) & (does(a, go(i)) -> p(i)');"
                          "define e0(i in 1..4) := does(a, go(i)) & !p(i);"
                          f"{chain} s' = count(i in 1..4: e24(i));")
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
        game = self.write("g.gdlz", COUNTING + "prop p(i in 1..20); initial -> t = 0 & p(2); p(2)';"
                          "p(t + 3)'; p(t + 1) -> legal(a, stop);")
        self.assertIn("(<= (next (p 2)) (role a))", self.kif(game))

    def test_no_rule_tests_more_values_than_ggp_base_can_combine(self) -> None:
        pairs = " & ".join(f"c({i}) != c({j})" for i in range(1, 7) for j in range(1, i))
        for condition in ("forall i in 1..6: c(7 - i) != d", "forall i in 1..6: c(i) + d != 7",
                          pairs):
            game = self.write("g.gdlz", "agents a; var t: 0..2, c(i in 1..6): 0..9;"
                              "action go(d in 0..9), put(i in 1..6, d in 0..9); t' = t + 1;"
                              "initial -> t = 0 & forall i in 1..6: c(i) = i; terminal <-> t = 2;"
                              "forall i in 1..6, d in 0..9:"
                              "legal(a, put(i, d)) & (does(a, put(i, d)) -> c(i)' = d);"
                              f"forall d in 0..9: legal(a, go(d)) <-> {condition};")
            with self.subTest(condition=condition):
                for rule in self.kif(game).split("(<= "):
                    self.assertLess(len(re.findall(r"\((distinct|not \(test) \?", rule)), 4)
                self.assert_same_game(game)

    def test_a_large_board_does_not_pair_each_place_with_each_move(self) -> None:
        game = self.write("g.gdlz", "agents a; var t: 0..2, p(x in 1..6, y in 1..6): 0..2;"
                          "action go(x in 1..6, y in 1..6, u in 1..6, v in 1..6); t' = t + 1;"
                          "initial -> t = 0 & forall x in 1..6, y in 1..6: p(x, y) = y / 3;"
                          "terminal <-> t = 2; forall x in 1..6, y in 1..6, u in 1..6, v in 1..6:"
                          "(legal(a, go(x, y, u, v)) <-> p(x, y) > p(u, v) & y = v + 1)"
                          "& (does(a, go(x, y, u, v)) -> p(x, y)' = 0 & p(u, v)' = 1);")
        frames = [rule for rule in self.kif(game).split("(<= ")
                  if rule.startswith("(next (p ") and "(true (p " in rule]
        self.assertTrue(frames)
        self.assertFalse([rule for rule in frames if "(does " in rule])
        self.assert_same_game(game)

    def test_no_rule_gives_a_value_outside_its_instances_own_range(self) -> None:
        game = self.write("g.gdlz", COUNTING + "var c(i in 1..2): 0..2 * i; prop p, q;"
                          "initial -> t = 0 & c(1) = 0 & c(2) = 4; c(1) = 0 -> legal(a, stop);"
                          "p' <-> t = 0; q' <-> t = 1; c(1)' = if p & q then 4 else 0;")
        for encoding in ("compact", "expand"):
            with self.subTest(encoding=encoding):
                self.assertNotIn("(next (c 1 4))", self.kif(game, "--encoding", encoding))
                self.assert_same_game(game, "--encoding", encoding)


if __name__ == "__main__":
    unittest.main()
