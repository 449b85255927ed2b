"""Leaving out a pass, or tuning for another player, keeps the game."""

import unittest

from program import ROOT, FolderTest

GAMES = [ROOT / "samples" / "tictactoe.gdlz", ROOT / "samples" / "centipede.gdlz",
         ROOT / "tests" / "compact" / "games" / "pawns.gdlz"]


class SkippingTest(FolderTest):
    def optimising_passes(self) -> list[str]:
        lines = self.gdlz("translate", "--list-passes").stdout.splitlines()
        return [line.split()[0] for line in lines if not line.endswith("(required)")]

    def assert_keeps_games(self, *options: str) -> None:
        for game in GAMES:
            with self.subTest(game=game.name, options=options):
                self.gdlz("translate", game, "-q", "--no-check", "-o", "out.kif", *options)
                verdict = self.gdlz("verify", game, "--against", "out.kif").stdout
                self.assertIn("(exhaustive)", verdict)

    def test_any_optimising_pass_can_be_left_out(self) -> None:
        names = self.optimising_passes()
        self.assertIn("prune", names)
        for name in names:
            self.assert_keeps_games("--skip-pass", name)
        self.assert_keeps_games(*(word for name in names for word in ("--skip-pass", name)))

    def test_each_tuning_keeps_the_game(self) -> None:
        for player in ("prover", "network"):
            self.assert_keeps_games("--tune", player)

    def test_a_wrong_name_is_a_usage_error(self) -> None:
        for option, name, message in (("--skip-pass", "prun", "did you mean 'prune'?"),
                                      ("--dump-after", "nothing", "there is no pass 'nothing'"),
                                      ("--skip-pass", "order", "'order' cannot be skipped")):
            result = self.gdlz("translate", GAMES[0], option, name, code=2)
            self.assertIn(message, result.stderr)

    def test_a_skipped_pass_leaves_the_program_as_it_was(self) -> None:
        def dump(*options: str) -> str:
            result = self.gdlz("translate", GAMES[0], "-q", *options)
            return result.stderr.split("% after ")[1].partition("\n")[2]

        lowered = dump("--dump-after", "lower")
        self.assertNotEqual(dump("--dump-after", "inline"), lowered)
        self.assertEqual(dump("--dump-after", "inline", "--skip-pass", "inline"), lowered)


if __name__ == "__main__":
    unittest.main()
