"""A long check shows its progress on a terminal, and Ctrl-C prints what is known."""

import unittest

from program import ROOT, interrupt_at_progress


class InterruptTest(unittest.TestCase):
    def test_ctrl_c(self) -> None:
        code, shown, output = interrupt_at_progress("check", ROOT / "samples/connect_four.gdlz")
        self.assertRegex(shown, rb"checking: \d+ states")
        self.assertRegex(output, r"no fault in \d+ states?; not exhaustive \(stopped\)")
        self.assertEqual(code, 130)


if __name__ == "__main__":
    unittest.main()
