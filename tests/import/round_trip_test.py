"""Imports the rulesheets in this folder, and proves that each import is the same game."""

import re
import unittest
from pathlib import Path

from program import FolderTest

RULESHEETS = Path(__file__).resolve().parent / "rulesheets"

# Worked out from each rulesheet: the fluents with one value in every state, and the tables that
# are not arithmetic.
EXPECTED = {
    "arithmetic": (set(), set()),
    "fragile_counters": ({"step"}, {"gappy"}),
    "mutual_recursion": ({"step"}, {"link"}),
    "near_arithmetic": ({"held"}, {"wraps", "holed", "adds", "succ"}),
    "nested_terms": ({"time"}, None),
    "never_holds": (set(), set()),
    "not_a_role": ({"holder"}, set()),
    "numbered_roles": ({"step", "control"}, None),
    "numerals": ({"time", "at", "height"}, {"right", "more"}),
    "odd_names": (None, set()),
    "piles": ({"pile", "turn"}, {"rival"}),
    "recursion": ({"step"}, {"link"}),
    "rounds": ({"round", "points"}, set()),
    "three_doors": ({"step"}, None),
}


def counting_game(last_row: int, end: int) -> str:
    """A counter beside 2^20 settings of switches, so that no search can see every state."""
    table = " ".join(f"(succ {n} {n + 1})" for n in range(last_row))
    switches = " ".join(f"(legal solo (press {n}))" for n in range(20))
    return f"""(role solo) (init (count 0)) {table} {switches}
        (<= (next (on ?s)) (does solo (press ?s)))
        (<= (next (on ?s)) (true (on ?s)))
        (<= (next (count ?m)) (true (count ?n)) (succ ?n ?m) (does solo (press 0)))
        (<= (next (count ?n)) (true (count ?n)) (not (does solo (press 0))))
        (<= terminal (true (count {end})))
        (<= terminal (true (on 1)) (true (on 2)) (true (on 3)))
        (goal solo 50)"""


class RoundTrip(FolderTest):
    def imported(self, rulesheet: Path) -> str:
        self.gdlz("import", rulesheet, "-o", "game.gdlz")
        return self.read("game.gdlz")

    def test_each_import_is_the_same_game_with_its_numbers_recovered(self) -> None:
        self.assertEqual(sorted(path.stem for path in RULESHEETS.iterdir()), sorted(EXPECTED))
        for name, (variables, tables) in EXPECTED.items():
            with self.subTest(name):
                rulesheet = RULESHEETS / f"{name}.kif"
                text = self.imported(rulesheet)
                self.gdlz("fmt", "--check", "game.gdlz")
                if variables is not None:
                    self.assertEqual(set(re.findall(r"^var (\w+)", text, re.M)), variables)
                if tables is not None:
                    self.assertEqual(set(re.findall(r"^set (\w+) =\s+{\(", text, re.M)), tables)
                result = self.gdlz("verify", "game.gdlz", "--against", rulesheet,
                                   "--encoding", "compact")
                self.assertEqual(result.stdout.count("proved on all"), 2, result.stdout)
                self.assertEqual(result.stderr, "")
                self.gdlz("translate", "game.gdlz", "-o", "back.kif")
                self.assertEqual(self.gdlz("census", "back.kif", "4").stdout,
                                 self.gdlz("census", rulesheet, "4").stdout)

    def test_a_counter_is_a_var_only_if_the_game_ends_before_its_table_does(self) -> None:
        safe = self.imported(self.write("safe.kif", counting_game(last_row=90, end=60)))
        self.assertIn("var count_: 0..60;", safe)
        unsafe = self.imported(self.write("unsafe.kif", counting_game(last_row=90, end=91)))
        self.assertIn("prop count_(n in 0..90);", unsafe)

    def test_a_counter_whose_table_is_too_long_to_follow_keeps_all_its_values(self) -> None:
        table = " ".join(f"(succ {n} {n + 1})" for n in range(4000))
        rulesheet = self.write("long.kif", f"""(role a) (legal a go) (init (n 0)) {table}
            (<= (next (n ?y)) (true (n ?x)) (succ ?x ?y))
            (<= terminal (true (n 4000))) (goal a 9)""")
        self.assertIn("var n: 0..4000;", self.imported(rulesheet))

    def test_what_a_rulesheet_hides_stays_hidden(self) -> None:
        coin = """(role a) (role random) (legal a wait) (legal random heads) (legal random tails)
            (<= (next over) (does a wait)) (<= terminal (true over)) (goal a 0)"""
        for sees, views in [("", 2), ("(<= (sees a ?side) (does random ?side))", 2),
                            ("(<= (sees random ?side) (does random ?side))", 1)]:
            with self.subTest(sees):
                self.imported(self.write("coin.kif", coin + sees))
                census = self.gdlz("census", "game.gdlz", "1", "--views").stdout
                self.assertEqual(census.splitlines()[-1], f"1 {views}")

    def test_warnings_and_static_errors_are_those_of_check(self) -> None:
        game = "(role a) (legal a go) (<= (next p) (does a go)) (<= terminal (true p)) (goal a 0)"
        for rule, message, code in [("(<= (legal a jump) (rol a))", "did you mean `role`?", 0),
                                    ("(legal ?who pass)", "(role ?who)", 1)]:
            self.write("slip.kif", f"{game}\n{rule}")
            messages = self.gdlz("import", "slip.kif", "-q", code=code).stderr
            self.assertIn(message, messages)
            self.assertIn(messages, self.gdlz("check", "slip.kif", code=code).stderr)

    def test_a_goal_is_the_number_that_players_read_or_else_a_fault(self) -> None:
        game = "(role a) (legal a go) (<= (next p) (does a go)) (<= terminal (true p)) (goal a 50)"
        for goal, is_fault in [("050", False), ("+50", False), ("half", True), ("(of 1 2)", True)]:
            with self.subTest(goal):
                self.imported(self.write("goals.kif", f"{game} (goal a {goal})"))
                for file in "goals.kif", "game.gdlz":
                    result = self.gdlz("check", file, code=int(is_fault))
                    self.assertEqual("score fault" in result.stdout + result.stderr, is_fault)
                    self.gdlz("simulate", file, "--plays", "1", code=int(is_fault))

    def test_infix_rules_keep_their_comments(self) -> None:
        text = self.imported(self.write("walk.hrf", """role(x)  size(1)  size(2)
            % One step or two.
            legal(x,step(X)) :- size(X)
            next(over) :- does(x,step(X))  terminal :- true(over)  goal(x,50)"""))
        self.assertIn("// One step or two.\nforall x_ in size: legal(x, step(x_));", text)

    def test_capitals_are_kept_beyond_ascii(self) -> None:
        rulesheet = self.write("names.kif", """(role Ärger) (legal ärger Öffnen) (next over)
            (<= terminal (true over)) (goal ärger 100)""")
        self.assertIn("legal(Ärger, Öffnen);", self.imported(rulesheet))
        self.assertIn("proved", self.gdlz("verify", "game.gdlz", "--against", rulesheet).stdout)

    def test_a_very_wide_rule_is_refused_at_its_own_line(self) -> None:
        game = "(role a) (legal a go) (goal a 0)\n"
        variables = " ".join(f"?x{n}" for n in range(1001))
        for rule, reason in [(f"(<= terminal (true (f {variables})))", "variables in this rule"),
                             (f"(init (f {'0 ' * 1001}))", "arguments in this head")]:
            self.write("wide.kif", game + rule)
            self.assertIn(f"wide.kif:2:1: error: the number of {reason} passes the limit of 1000",
                          self.gdlz("import", "wide.kif", code=3).stderr)

    def test_a_folder_is_mirrored_and_a_refusal_stops_no_other(self) -> None:
        self.write("in/a/piles.kif", (RULESHEETS / "piles.kif").read_text())
        self.write("in/endless.kif", "(role a) (init (n 0)) (<= (next (n (s ?x))) (true (n ?x)))")
        self.write("in/rounds.kif", (RULESHEETS / "rounds.kif").read_text())
        self.assertIn("nest without bound", self.gdlz("import", "in", "-o", "out", code=1).stderr)
        self.assertEqual(self.files("out"), ["a/piles.gdlz", "rounds.gdlz"])


if __name__ == "__main__":
    unittest.main()
