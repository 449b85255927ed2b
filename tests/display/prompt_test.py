"""The prompt of `play` on a terminal: history, completion and Ctrl-C."""

import os
import pty
import select
import subprocess
import termios
import unittest

from program import GDLZ, NIM, TIMEOUT, FolderTest


class Prompt(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.screen, self.terminal = pty.openpty()
        self.addCleanup(os.close, self.screen)
        self.addCleanup(os.close, self.terminal)
        self.process = self.enterContext(subprocess.Popen(
            [GDLZ, "play", NIM], stdin=self.terminal, stdout=self.terminal, stderr=self.terminal,
            env={"TERM": "xterm", "LC_ALL": "C"}))
        self.addCleanup(self.process.kill)
        self.type("", "player1> ")

    def type(self, keys: str, awaited: str) -> None:
        """Waits for that text, and for the prompt to take keys again."""
        os.write(self.screen, keys.encode())
        shown = b""
        while awaited.encode() not in shown:
            self.assertTrue(select.select([self.screen], [], [], TIMEOUT)[0], shown)
            shown += os.read(self.screen, 4096)
        while termios.tcgetattr(self.terminal)[3] & termios.ICANON and self.process.poll() is None:
            select.select([], [], [], 0.01)

    def test_tab_completes_and_the_arrow_recalls(self) -> None:
        self.type("pr\the\t(1) ≥ 5\r", "true\r\nplayer1> ")
        self.type("re\t2\t\t", "reduce(2, 1)   reduce(2, 2)   reduce(2, 3)")
        self.type("\x15reduce(1, 4)\r", "player2> ")
        self.type("\x1b[A\x1b[A\r", "false\r\nplayer2> ")
        os.write(self.screen, b"\x04")
        self.assertEqual(self.process.wait(TIMEOUT), 0)

    def test_ctrl_c_leaves_the_terminal_as_it_was(self) -> None:
        os.write(self.screen, b"red\x03")
        self.assertEqual(self.process.wait(TIMEOUT), 130)
        modes = termios.ICANON | termios.ECHO | termios.ISIG
        self.assertEqual(termios.tcgetattr(self.terminal)[3] & modes, modes)


if __name__ == "__main__":
    unittest.main()
