"""Small board games that call for the encoder's changes to the state, and near misses of those.

`verify` runs each game itself beside its KIF, through all of its states.
"""

import itertools
import unittest

from program import FolderTest

TURNS = "agents a, b; var mover: agents = a; action noop; legal(-mover, noop);"
ALTERNATE = "mover' = -mover;"


def stacks(board: str = "prop", step: str = "+ 1", place: str = "h(x) + 1", start: str = "0",
           more: str = "") -> str:
    """Discs dropped on two columns of three, until two of one colour lie side by side."""
    if board == "prop":
        declared = "prop cell(x in 1..2, y in 1..3, r in agents);"
        mark, marked = f"cell(x, {place}, mover)'", "cell({}, y, r)"
    else:
        declared = "var cell(x in 1..2, y in 1..3): {empty, a, b} = empty;"
        mark, marked = f"cell(x, {place})' = mover", "cell({}, y) = r"
    return (f"{TURNS} {declared} var h(x in 1..2): 0..3 = {start}, t: 0..6 = 0;"
            f"action drop(x in 1..2); {ALTERNATE} t' = t + 1; legal(mover, noop);"
            "forall r in agents: wins(r) <-> exists y in 1..3:"
            f" {marked.format(1)} & {marked.format(2)};"
            "terminal <-> wins(a) | wins(b) | t = 6;"
            f"forall x in 1..2: (legal(mover, drop(x)) <-> h(x) {step} in 0..3)"
            f" & (does(mover, drop(x)) -> h(x)' = h(x) {step} & {mark}); {more}")


def lines(effect: str = "cell(x, mover)'", turns: str = ALTERNATE, line: str = "cell(x + i, r)",
          start: str = "") -> str:
    """Three in a row on a strip of seven."""
    return (f"{TURNS} prop cell(x in 1..7, r in agents); action mark(x in 1..7);"
            f"var t: 0..7 = 0; t' = t + 1; {turns} {start}"
            f"forall r in agents: wins(r) <-> exists x in 1..5: forall i in 0..2: {line};"
            "terminal <-> wins(a) | wins(b) | t = 6;"
            "forall x in 1..7: (legal(mover, mark(x)) <-> !cell(x, _))"
            f" & (does(mover, mark(x)) -> {effect});")


class BoardsTest(FolderTest):
    def checked_kif(self, text: str) -> str:
        game = self.write("g.gdlz", text)
        self.assertIn("(exhaustive)", self.gdlz("verify", game).stdout)
        return self.gdlz("translate", game, "--no-check", "-q").stdout

    def test_a_height_that_the_board_tells_is_no_fluent(self) -> None:
        for board in ("prop", "var"):
            for options in ({"step": "+ 1"}, {"step": "- 1", "place": "h(x)", "start": "3"},
                            {"place": "3 - h(x)"}, {"start": "x - 1"}):
                with self.subTest(board=board, **options):
                    self.assertNotIn("(true (h ", self.checked_kif(stacks(board, **options)))

    def test_a_height_that_the_board_does_not_tell_is_kept(self) -> None:
        for options in ({"place": "h(x) / 2 + 1"},
                        {"more": "initial -> cell(1, 2, b);"},
                        {"more": "t = 2 & does(a, noop) -> !cell(1, 1, a)';"},
                        {"more": "t = 1 & does(b, noop) -> cell(2, 2, b)';"},
                        {"more": "t = 2 & does(a, noop) -> h(1)' = 0;"},
                        {"board": "var", "more": "t = 2 & does(a, noop) -> cell(1, 1)' = empty;"}):
            with self.subTest(**options):
                self.assertIn("(true (h ", self.checked_kif(stacks(**options)))

    def test_a_line_is_sought_only_for_who_has_moved(self) -> None:
        self.assertIn("(<= terminal (true (mover b)) (wins a))", self.checked_kif(lines()))
        self.assertIn("(<= terminal (true (mover a)) (wins a))",
                      self.checked_kif(lines(effect="cell(x, -mover)'")))

    def test_a_line_that_either_move_can_complete_is_always_sought(self) -> None:
        for options in ({"turns": "t % 3 != 1 -> mover' = -mover;"},
                        {"effect": "cell(x, mover)' & (x = 1 -> cell(4, -mover)')"},
                        {"effect": "cell(x, mover)' & (x = 7 -> !cell(3, mover)')",
                         "line": "(i = 2 -> !cell(x + i, -r)) & (i < 2 -> cell(x + i, r))"}):
            with self.subTest(**options):
                self.assertNotRegex(self.checked_kif(lines(**options)),
                                    r"\(<= terminal .*\(true \(mover")

    def test_a_game_that_starts_with_a_line_has_ended(self) -> None:
        self.checked_kif(lines(start="initial -> cell(1, a) & cell(2, a) & cell(3, a);"))

    def test_coordinates_are_one_fluent(self) -> None:
        kif = self.checked_kif(
            "agents a; var x: 1..4 = 1, y: 1..3 = 1; prop left(i in 1..4, j in 1..3);"
            "action go(i in 1..4, j in 1..3); terminal <-> left(x, y); left(x, y)';"
            "score(a) = if x != 2 & y = 3 then 10 else 20; forall i in 1..4, j in 1..3:"
            "(legal(a, go(i, j)) <-> abs((i - x) * (j - y)) = 2)"
            "& (does(a, go(i, j)) -> x' = i & y' = j);")
        self.assertIn("(true (x_y ", kif)

    def test_marks_that_last_are_copied_whatever_the_move(self) -> None:
        kif = self.checked_kif(
            "agents a, b; var cell(x in 1..4): {empty, a, b} = empty; action mark(x in 1..4);"
            "terminal <-> !exists x in 1..4: cell(x) = empty;"
            "forall r in agents: wins(r) <-> cell(1) = r & cell(2) = r; forall x in 1..4:"
            "(forall r in agents: legal(r, mark(x)) <-> cell(x) = empty)"
            "& (does(a, mark(x)) -> cell(x)' = a)"
            "& (does(b, mark(x)) & !does(a, mark(x)) -> cell(x)' = b);")
        frames = [rule for rule in kif.split("(<= ")
                  if rule.startswith("(next (cell") and "(true (cell" in rule]
        self.assertTrue([rule for rule in frames if "(does" not in rule])

    def test_a_short_count_is_compared_without_adding_up(self) -> None:
        operators = ("<", "<=", "=", "!=", ">=", ">")
        for operator, bound in itertools.product(operators, ("3", "k", "6 / (k - 2)")):
            for test in (f"marks(k) {operator} {bound}", f"{bound} {operator} marks(k)"):
                with self.subTest(test=test):
                    self.assertNotIn("(part", self.checked_kif(
                        "agents a; var t: 0..5 = 0; prop p(i in 1..6);"
                        "action put(i in 1..6), stop(k in 0..5); terminal <-> t = 5; t' = t + 1;"
                        "define marks(k in 0..5) := count(i in 1..6 where i != k: p(i));"
                        "forall i in 1..6: legal(a, put(i)) & (does(a, put(i)) -> p(i)');"
                        f"forall k in 0..5: {test} -> legal(a, stop(k));"))

    def test_a_count_over_a_board_of_any_shape_is_kept_in_the_state(self) -> None:
        for counted in ("(x, y) in cells: stone(x, y)", "x in 1..6, y in 1..6: !stone(x, y)"):
            with self.subTest(counted=counted):
                self.assertIn("(true (count_stone ", self.checked_kif(
                    "agents a; set cells = {x in 1..6, y in 1..x}; prop stone((x, y) in cells);"
                    "var t: 0..3 = 0; action put(x in 1..6, y in 1..6), lift(x in 1..6);"
                    f"define stones := count({counted}); initial -> stone(2, 1); t' = t + 1;"
                    "terminal <-> t = 3 | stones % 5 = 3; score(a) = stones;"
                    "forall x in 1..3, y in 1..2: legal(a, put(x, y)) & legal(a, lift(x));"
                    "forall (x, y) in cells: does(a, put(x, y)) -> stone(x, y)';"
                    "forall x in 1..6: does(a, lift(x)) -> !stone(x, 1)';"))

    def test_a_variable_has_no_value_to_count_outside_its_board(self) -> None:
        for values in ("0..2", "0..200"):
            with self.subTest(values=values):
                self.checked_kif(
                    "agents a; set cells = {x in 1..6, y in 1..x}; var t: 0..3 = 0;"
                    f"var c((x, y) in cells): {values} = 0; action put(x in 1..6, y in 1..6);"
                    "define zeros := count(x in 1..6, y in 1..6: c(x, y) = 0); t' = t + 1;"
                    "terminal <-> t = 3 | zeros % 7 = 5; score(a) = zeros;"
                    "forall x in 1..3, y in 1..2: legal(a, put(x, y));"
                    "forall (x, y) in cells: does(a, put(x, y)) -> c(x, y)' = (c(x, y) + 1) % 2;")

    def test_the_neighbours_of_the_move_are_counted_once_for_all_places(self) -> None:
        kif = self.checked_kif(
            f"{TURNS} prop stone(x in 1..4, y in 1..3, r in agents); var t: 0..4 = 0; t' = t + 1;"
            "action put(x in 1..4, y in 1..3); terminal <-> t = 4;"
            "forall r in agents: wins(r) <-> mover = r; forall x in 1..4, y in 1..3:"
            "(legal(mover, put(x, y)) <-> !stone(x, y, _)) & (does(mover, put(x, y)) ->"
            " stone(x, y, mover)' & (count(i in -1..1, j in -1..1: stone(x + i, y + j, _)) < 2"
            " -> mover' = -mover));")
        self.assertRegex(kif, r"\(<= \(counted \?\w+\) ")

    def test_a_bid_with_a_second_parameter_is_one_value(self) -> None:
        kif = self.checked_kif(
            "agents a, b; var t: 0..2 = 0, pot: 0..20 = 0; action bid(n in 0..5, k in 1..3), pass;"
            "define offer(r in agents) := sum(n in 0..5: if does(r, bid(n, _)) then n else 0);"
            "forall r in agents, n in 0..5, k in 1..3: legal(r, bid(n, k)) & legal(r, pass);"
            "terminal <-> t = 2; t' = t + 1; forall r in agents: score(r) = pot;"
            "offer(a) > offer(b) -> pot' = pot + offer(a);")
        self.assertNotRegex(kif, r"\(does \S+ \(bid \S+ \d")

    def test_no_literal_overflows_the_builders_count_of_its_instances(self) -> None:
        game = self.write(
            "g.gdlz", f"{TURNS} {ALTERNATE} set side = 1..9; action put(x in side, y in side);"
            "prop stone(x in side, y in side, r in agents); forall r in agents: wins(r) <->"
            " exists x in side, y in side, (i, j) in {(1, 0), (0, 1), (1, 1), (1, -1)}:"
            " forall k in 0..4: stone(x + k * i, y + k * j, r);"
            "terminal <-> wins(_) | forall x in side, y in side: stone(x, y, _);"
            "forall x in side, y in side: (legal(mover, put(x, y)) <-> !stone(x, y, _))"
            " & (does(mover, put(x, y)) -> stone(x, y, mover)');")
        # Ten columns of nine values pass 2^31.
        self.assertNotRegex(self.gdlz("translate", game, "--no-check", "-q").stdout,
                            r"\(\w+( \?\w+){10}")


if __name__ == "__main__":
    unittest.main()
