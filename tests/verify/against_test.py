"""`verify --against` proves samples equal to rulesheets of another build, and catches slips."""

import unittest

from program import ROOT, FolderTest

RULESHEETS = ROOT / "tests" / "verify" / "rulesheets"

# A game, a text of its rulesheet, the same with one symbol changed, what verify then says, and the
# length of a shortest play that shows it, worked out by hand.
SLIPS = [
    ("tictactoe", "(fifteen 3 5 7)", "(fifteen 3 5 8)", "ends, but", 5),
    ("tictactoe", "(square 3 3 8)", "(square 3 4 8)", "the legal moves of xplayer", 0),
    ("tictactoe", "(<= (goal ?r 50)", "(<= (goal ?r 51)", "the goal of xplayer differs", 9),
    ("tictactoe", "(square 2 2 5)", "(square 2 2 9)", "only in the game: (mark 2 2)", 1),
    ("prisoner", "(rounds_left 20)", "(rounds_left 19)", "the rulesheet ends, but", 19),
    ("prisoner", "(after 99 100)", "(after 99 101)", "differs", 20),
    ("prisoner", "(distinct ?r ?o)", "(distinct ?r ?mine)", "differs", 20),
    ("centipede", "(on 18)", "(on 19)", "the game ends, but", 18),
    ("centipede", "(leg 7 second", "(leg 7 first", "the legal moves of white differ", 7),
    ("centipede", "(leg 4 first 25", "(leg 4 first 20", "the goal of white differs", 5),
    ("two_thirds", "(level 0 2)", "(level 1 2)", "the goal of player1 differs", 1),
    ("two_thirds", "(after 99 100)", "(after 99 0)", "only in the game: (guess 100)", 0),
]


class AgainstTest(FolderTest):
    def test_equal_games_are_proved(self) -> None:
        for name in ("prisoner", "centipede", "two_thirds", "tictactoe"):
            with self.subTest(name):
                game, rulesheet = ROOT / "samples" / f"{name}.gdlz", RULESHEETS / f"{name}.kif"
                self.assertIn("proved on all",
                              self.gdlz("verify", game, "--against", rulesheet).stdout)
                census = game.with_suffix(".census").read_text()
                for file in (game, rulesheet):
                    self.assertEqual(self.gdlz("census", file, "20").stdout, census)

    def test_one_changed_symbol_is_caught_with_a_shortest_play(self) -> None:
        for name, right, wrong, finding, length in SLIPS:
            with self.subTest(name, change=wrong):
                game = ROOT / "samples" / f"{name}.gdlz"
                text = (RULESHEETS / f"{name}.kif").read_text()
                self.assertEqual(text.count(right), 1)
                self.write("slip.kif", text.replace(right, wrong))
                output = self.gdlz("verify", game, "--against", "slip.kif", code=1).stdout
                self.assertIn(finding, output)
                play = [line for line in output.splitlines() if line.startswith("    ")]
                self.assertEqual(len(play), length, output)
                self.write("slip.play", "\n".join(["// The lines as verify printed them.", *play]))
                self.gdlz("play", game, "slip.play")


if __name__ == "__main__":
    unittest.main()
