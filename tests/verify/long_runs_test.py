"""On a terminal a long run shows its progress, and Ctrl-C prints what is known."""

import unittest

from program import ROOT, interrupt_at_progress

CONNECT_FOUR = ROOT / "samples" / "connect_four.gdlz"


class LongRunsTest(unittest.TestCase):
    def test_verify(self) -> None:
        code, _, output = interrupt_at_progress("verify", CONNECT_FOUR)
        self.assertEqual(code, 130)
        self.assertRegex(output, r"interrupted: no difference in \d+ states?; not exhaustive")

    def test_census(self) -> None:
        code, _, output = interrupt_at_progress("census", CONNECT_FOUR, "40")
        self.assertEqual(code, 130)
        self.assertTrue(output.startswith("0 1\n1 8\n2 64\n"), output)


if __name__ == "__main__":
    unittest.main()
