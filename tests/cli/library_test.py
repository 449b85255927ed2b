"""Folders of games: the mirrored tree, -j, the reports, ggp-base's layout and interruptions."""

import csv
import json
import os
import pty
import resource
import signal
import subprocess
import time
import unittest

from program import GDLZ, NIM, TIMEOUT, FolderTest, hear_signals, limits_address_space


class Library(FolderTest):
    def add_games(self, *names: str) -> None:
        for name in names:
            self.write(name, NIM.read_text())

    def test_the_tree_is_mirrored_and_a_wrong_game_stops_nothing(self) -> None:
        self.add_games("in/a.gdlz", "in/deep/er/größe 1.GDLZ", "in/z.gdlz", "in/notes.txt")
        self.write("in/bad.gdlz", "agents a")
        result = self.gdlz("translate", "in", "-o", "out", code=1)
        self.assertEqual(self.files("out"), ["a.kif", "deep/er/größe 1.kif", "z.kif"])
        self.assertEqual(self.read("out/a.kif"), self.gdlz("translate", "in/a.gdlz").stdout)
        self.assertRegex(result.stderr, r"FAILED +in/bad.gdlz")
        self.assertTrue(result.stderr.endswith("3 ok, 1 failed\n"))

    def test_all_output_is_the_same_for_any_number_of_jobs(self) -> None:
        for number in range(40):
            text = NIM.read_text().replace("[5, 3]", f"[{number * 7 % 23 + 1}, 3]")
            self.write(f"in/{number}.gdlz", text if number % 5 else text.replace("turn(r)", "trun"))
        runs = []
        for jobs in ("1", "2", "7"):
            result = self.gdlz("translate", "in", "-o", jobs, "-j", jobs,
                               "--report", f"{jobs}/report.csv", code=1)
            runs.append((result.stderr, {f: self.read(f"{jobs}/{f}") for f in self.files(jobs)}))
        self.assertEqual(len(runs[0][1]), 33)
        self.assertEqual(runs[0], runs[1])
        self.assertEqual(runs[0], runs[2])

    @limits_address_space
    def test_more_jobs_than_there_is_room_for(self) -> None:
        self.add_games(*(f"in/{number}.gdlz" for number in range(60)))
        self.gdlz("translate", "in", "-o", "out", "-j", "60", "--no-check",
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)))
        self.assertEqual(len(self.files("out")), 60)

    def test_json_has_the_errors_of_a_text(self) -> None:
        self.write("in/typo.gdlz", "agents a; prop over;\nterminal <-> ovre;")
        alone = json.loads(self.gdlz("check", "in/typo.gdlz", "--format", "json", code=1).stdout)
        self.assertEqual(alone, {
            "file": "in/typo.gdlz", "error": "unknown name 'ovre'",
            "errors": [{"message": "unknown name 'ovre'", "hint": "did you mean 'over'?",
                        "file": "in/typo.gdlz", "line": 2, "column": 14, "end_line": 2,
                        "end_column": 18}]})
        self.assertEqual(json.loads(self.gdlz("check", "in", "--format", "json", code=1).stdout),
                         [alone])

    def test_a_warning_names_its_file(self) -> None:
        self.write("in/wide.gdlz", "agents a; prop over; action say(n in 1..400);\n"
                   "forall n in 1..400: legal(a, say(n)); over'; terminal <-> over; wins(a);")
        for command in (["check"], ["translate", "-o", "out"]):
            self.assertRegex(self.gdlz(*command, "in").stderr, r"(?m)^in/wide.gdlz: warning: .*400")

    def test_what_cannot_be_read_stops_nothing(self) -> None:
        self.add_games("in/closed/a.gdlz", "in/open/a.gdlz")
        (self.folder / "in/broken.gdlz").symlink_to("nowhere")
        (self.folder / "in/loop").symlink_to(".")
        os.mkfifo(self.folder / "in/pipe.gdlz")
        self.folder.chmod(0o777)
        (self.folder / "in/closed").chmod(0)
        result = self.gdlz_unprivileged("translate", "in", "-o", "out", code=2)
        self.assertIn("cannot read 'in/closed': Permission denied", result.stderr)
        self.assertTrue(result.stderr.endswith("1 ok, 2 failed\n"))
        self.assertEqual(self.files("out"), ["open/a.kif"])

    def test_two_inputs_for_one_output_are_refused_before_any_work(self) -> None:
        self.add_games("a/first.gdlz", "a/nim.gdlz", "b/nim.gdlz")
        result = self.gdlz("translate", "a", "b", "-o", "out", code=2)
        self.assertIn("'a/nim.gdlz' and 'b/nim.gdlz' would both write", result.stderr)
        self.assertFalse((self.folder / "out").exists())

    def test_reports_have_a_row_for_each_game_and_keep_names_as_text(self) -> None:
        self.add_games('=1+1,"x".gdlz', "<script>.gdlz")
        self.write("bad.gdlz", "agents")
        names = self.files()
        for report in ("r.csv", "r.JSON", "r.html"):
            self.gdlz("translate", *names, "-o", "out", "--report", report, code=1)
        rows = list(csv.reader(self.read("r.csv").splitlines()))
        self.assertEqual(len(rows), 4)
        self.assertFalse([cell for row in rows for cell in row if cell.startswith("=")])
        for name in names:
            self.assertIn(json.dumps(name), json.dumps(json.loads(self.read("r.JSON"))))
        self.assertIn("&lt;script&gt;.gdlz", self.read("r.html"))

    def test_the_other_commands_take_folders(self) -> None:
        self.add_games("in/a.gdlz", "in/sub/b.gdlz")
        self.gdlz("translate", "in", "-o", "kif")
        self.gdlz("import", "kif", "-o", "back")
        self.assertEqual(self.files("back"), ["a.gdlz", "sub/b.gdlz"])
        self.write("in/bad.gdlz", "agents")
        for command in ("check", "verify", "report"):
            self.assertIn("2 ok, 1 failed", self.gdlz(command, "in", code=1).stderr)
        games = json.loads(self.gdlz("check", "in", "--format", "json", code=1).stdout)
        self.assertEqual([game["file"] for game in games if "error" in game], ["in/bad.gdlz"])
        self.assertEqual(games[0]["result"]["faults"], [])

    def test_the_ggp_layout_uses_names_that_the_repository_can_serve(self) -> None:
        self.add_games("in/vote.gdlz", "in/v2.gdlz", "in/x.gdlz", "in/old games/né.gdlz")
        self.gdlz("translate", "in", "-o", "out", "--layout", "ggp")
        keys = ["game_v2", "game_vote", "game_x", "old_games_nc3a9"]
        names = ["METADATA", "description.txt", "rulesheet.kif", "stylesheet.xsl"]
        self.assertEqual(self.files("out"), [f"{key}/{name}" for key in keys for name in names])
        self.assertEqual(json.loads(self.read("out/game_vote/METADATA")),
                         {"gameName": "nim", "rulesheet": "rulesheet.kif",
                          "description": "description.txt", "stylesheet": "stylesheet.xsl"})
        self.assertEqual(self.read("out/game_vote/description.txt"),
                         "Nim: take sticks from one heap. Whoever takes the last stick wins.\n")

    def test_there_is_a_progress_bar_on_a_terminal_only(self) -> None:
        self.add_games("in/a.gdlz", "in/b.gdlz")
        self.assertNotIn("\r", self.gdlz("translate", "in", "-o", "out").stderr)
        screen, terminal = pty.openpty()
        self.gdlz("translate", "in", "-o", "out", stderr=terminal, env={"TERM": "xterm"})
        os.close(terminal)
        shown = b""
        while b"0 failed" not in shown:
            shown += os.read(screen, 4096)
        os.close(screen)
        self.assertRegex(shown, rb"\r\[#+ +\] 1/2")

    def interrupt(self, number: signal.Signals) -> tuple[int, str]:
        """Sends the signal once some games are written, and checks that those are whole."""
        self.add_games(*(f"in/{index}/nim.gdlz" for index in range(400)))
        options = ["-D", "gamma=[60,60]", "--encoding", "expand"]
        with subprocess.Popen([GDLZ, "translate", "in", "-o", "out", "-j", "2", *options],
                              cwd=self.folder, stderr=subprocess.PIPE, text=True,
                              preexec_fn=hear_signals) as run:
            while len(list(self.folder.glob("out/*/*.kif"))) < 3 and run.poll() is None:
                time.sleep(0.005)
            run.send_signal(number)
            errors = run.communicate(timeout=TIMEOUT)[1]
        for path in self.folder.glob("out/*/*.kif"):
            source = f"in/{path.parent.name}/nim.gdlz"
            self.assertEqual(path.read_text(), self.gdlz("translate", source, *options).stdout)
        return run.returncode, errors

    def test_ctrl_c_leaves_whole_files_and_prints_the_table(self) -> None:
        code, errors = self.interrupt(signal.SIGINT)
        self.assertEqual(code, 130)
        written = len(self.files("out"))
        self.assertTrue(errors.endswith(f"{written} ok, 0 failed, {400 - written} stopped\n"))

    def test_a_kill_leaves_whole_files(self) -> None:
        self.assertEqual(self.interrupt(signal.SIGKILL)[0], -signal.SIGKILL)


if __name__ == "__main__":
    unittest.main()
