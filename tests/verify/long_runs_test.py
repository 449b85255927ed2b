"""On a terminal a long run shows its progress, and Ctrl-C prints what is known."""

import os
import pty
import signal
import subprocess
import unittest

from program import GDLZ, ROOT, TIMEOUT

CONNECT_FOUR = str(ROOT / "samples" / "connect_four.gdlz")


def interrupt_at_progress(*arguments: str) -> tuple[int, str]:
    ours, theirs = pty.openpty()
    with subprocess.Popen([GDLZ, *arguments, "--max-states", "100000000"], text=True,
                          env={**os.environ, "TERM": "xterm"},
                          stdout=subprocess.PIPE, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        while b" states" not in shown:
            shown += os.read(ours, 4096)
        process.send_signal(signal.SIGINT)
        output = process.communicate(timeout=TIMEOUT)[0]
    os.close(ours)
    return process.returncode, output


class LongRunsTest(unittest.TestCase):
    def test_verify(self) -> None:
        code, output = interrupt_at_progress("verify", CONNECT_FOUR)
        self.assertEqual(code, 130)
        self.assertRegex(output, r"interrupted: no difference in \d+ states?; not exhaustive")

    def test_census(self) -> None:
        code, output = interrupt_at_progress("census", CONNECT_FOUR, "40")
        self.assertEqual(code, 130)
        self.assertTrue(output.startswith("0 1\n1 8\n2 64\n"), output)


if __name__ == "__main__":
    unittest.main()
