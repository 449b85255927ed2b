"""SWI-Prolog gives each sample's KIF, in both encodings, the census that stands beside it."""

import subprocess
import unittest
from pathlib import Path

from program import ROOT, TIMEOUT, FolderTest

PLAYER = ROOT / "tests" / "engines" / "player.pl"
TOO_LARGE_TO_EXPAND = {"million"}
# Prolog would take long over these expansions. They get smaller constants, or a shorter census.
SMALLER = {"attrition": ["-D", "stake=4", "-D", "prize=2", "-D", "rounds=3"]}
SHORTER = {"oware": 8, "kalah": 10}
# Only at their end does the arithmetic of these games show in a census.
DEEPER = {"large_divisors", "two_wide"}

# Two heads or tails end the game. Its census is counted by hand.
COINS = """
(role thrower) (side heads) (side TAILS) ; a comment (
(<= (legal thrower (throw ?s)) (side ?s))
(<= (next (seen ?s)) (or (does thrower (throw ?s)) (true (seen ?s))))
(<= (next (twice ?s)) (does thrower (throw ?s)) (true (seen ?s)))
(<= terminal (true (twice ?s)))
(<= (goal thrower 100) (true (twice ?s)) (distinct ?s tails))
(<= (goal thrower 0) (not (true (twice heads))))
"""


class PrologTest(FolderTest):
    def prolog(self, *arguments: str, code: int = 0) -> str:
        result = subprocess.run(["swipl", PLAYER, *arguments], cwd=self.folder, timeout=TIMEOUT,
                                capture_output=True, text=True)
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stdout + result.stderr

    def test_the_player_counts_a_known_game(self) -> None:
        self.write("coins.kif", COINS)
        self.assertEqual(self.prolog("census", "9", "coins.kif"),
                         "0 1\n1 2\n2 4 0=1 100=1\n3 4 0=2 100=2\n")
        self.assertGreater(float(self.prolog("speed", "0.01", "coins.kif")), 0)

    def test_the_player_refuses_a_broken_game(self) -> None:
        self.write("stuck.kif", COINS.replace("(side ?s)", "(side ?s) (not (true (seen heads)))"))
        self.assertIn("stuck", self.prolog("census", "9", "stuck.kif", code=1))
        self.write("goals.kif", COINS + "(goal thrower 7)")
        self.assertIn("not_one_goal", self.prolog("census", "9", "goals.kif", code=1))
        self.write("start.kif", COINS + "(<= (next calm) (not (true calm)))")
        self.assertIn("false_start", self.prolog("census", "9", "start.kif", code=1))

    def expect_census(self, game: Path, encoding: str, census: str, *options: str) -> None:
        with self.subTest(game=game.stem, encoding=encoding):
            # The paper's own Nim has an endless play, which the check would refuse.
            self.gdlz("translate", game, "--no-check", "--encoding", encoding, *options,
                      "-o", "game.kif")
            depth = census.splitlines()[-1].split()[0]
            self.assertEqual(self.prolog("census", depth, "game.kif"), census)

    def test_samples(self) -> None:
        games = sorted((ROOT / "samples").glob("*.gdlz"))
        self.assertTrue(games)
        for game in games:
            census = game.with_suffix(".census").read_text()
            self.expect_census(game, "compact", census)
            constants = SMALLER.get(game.stem, [])
            if constants:
                census = self.gdlz("census", game, "9", *constants).stdout
            if game.stem not in TOO_LARGE_TO_EXPAND:
                lines = census.splitlines(keepends=True)[:SHORTER.get(game.stem)]
                self.expect_census(game, "expand", "".join(lines), *constants)

    def test_each_method_of_the_compact_encoding(self) -> None:
        games = sorted((ROOT / "tests" / "compact" / "games").glob("*.gdlz"))
        self.assertTrue(games)
        for game in games:
            depth = "4" if game.stem in DEEPER else "2"
            self.expect_census(game, "compact", self.gdlz("census", game, depth).stdout)


if __name__ == "__main__":
    unittest.main()
