"""A long check shows its progress on a terminal, and Ctrl-C prints what is known."""

import os
import pty
import signal
import subprocess
import unittest

from program import GDLZ, ROOT, TIMEOUT, hear_signals


class InterruptTest(unittest.TestCase):
    def test_ctrl_c(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen(
                [GDLZ, "check", ROOT / "samples/connect_four.gdlz", "--max-states", "20000000"],
                stdout=subprocess.PIPE, stderr=terminal, encoding="utf-8",
                env={**os.environ, "TERM": "xterm"}, preexec_fn=hear_signals) as process:
            os.close(terminal)
            shown = os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
            output = process.communicate(timeout=TIMEOUT)[0]
        self.assertRegex(shown, rb"checking: \d+ states")
        self.assertRegex(output, r"no fault in \d+ states?; not exhaustive \(stopped\)")
        self.assertEqual(process.returncode, 130)


if __name__ == "__main__":
    unittest.main()
