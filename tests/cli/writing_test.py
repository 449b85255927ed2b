"""A write that fails ends in exit code 2, leaves nothing partial and harms nothing older."""

import json
import os
import resource
import signal
import stat
import subprocess
import time
import unittest
from pathlib import Path

from program import GDLZ, NIM, ROOT, TIMEOUT, FolderTest, hear_signals, limits_address_space


def allow_small_files() -> None:
    """To the program this is like a disk that fills up part of the way through."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))


def rules_of(kif: str) -> list[str]:
    return [line for line in kif.splitlines() if not line.startswith(";")]


class Writing(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.kif = self.gdlz("translate", NIM).stdout
        self.old = self.write("old.kif", "older\n")

    def assert_untouched(self) -> None:
        self.assertEqual(self.files(), ["old.kif"])
        self.assertEqual(self.read("old.kif"), "older\n")

    def test_a_new_file_follows_the_umask(self) -> None:
        result = self.gdlz("translate", NIM, "-q", "-o", "größe 1.kif", umask=0o027)
        self.assertEqual((result.stdout, result.stderr), ("", ""))
        self.assertEqual(self.read("größe 1.kif"), self.kif)
        self.assertEqual(stat.S_IMODE((self.folder / "größe 1.kif").stat().st_mode), 0o640)

    def test_any_path_in_any_locale(self) -> None:
        names = ["a b", "gro\u0308ße", "γ'\"$x", "two\nlines", os.fsdecode(b"caf\xe9"), "x" * 250]
        for locale in ("C", "C.UTF-8", "de_DE.ISO-8859-1", "no such locale"):
            for name in names:
                with self.subTest(locale=locale, name=name):
                    self.write(f"{name}/{name}.GDLZ", NIM.read_text())
                    self.gdlz("translate", name, "-o", name, "--report", f"{name}/r.json",
                              env={"LC_ALL": locale})
                    self.assertEqual(rules_of(self.read(f"{name}/{name}.kif")), rules_of(self.kif))
                    json.loads(self.read(f"{name}/r.json"))

    def test_replacing_keeps_permissions_and_links(self) -> None:
        self.old.chmod(0o604)
        for link, target in (("link.kif", "old.kif"), ("dangling.kif", "new.kif")):
            (self.folder / link).symlink_to(target)
            self.gdlz("translate", NIM, "-o", link)
            self.assertTrue((self.folder / link).is_symlink())
            self.assertEqual(self.read(target), self.kif)
        self.assertEqual(stat.S_IMODE(self.old.stat().st_mode), 0o604)

    def test_a_wrong_game_writes_nothing(self) -> None:
        self.gdlz("translate", "-", "-o", "old.kif", "--report", "r.txt", input="agents", code=1)
        self.assert_untouched()

    def test_a_refused_expansion_writes_nothing(self) -> None:
        self.gdlz("translate", ROOT / "samples/million.gdlz", "--encoding", "expand",
                  "-o", "old.kif", "--report", "r.txt", code=3)
        self.assert_untouched()

    def test_a_write_that_fails_half_way(self) -> None:
        for name in ("old.kif", "new.kif"):
            result = self.gdlz("translate", NIM, "-o", name, preexec_fn=allow_small_files, code=2)
            self.assertIn(f"cannot write '{name}'", result.stderr)
            self.assert_untouched()

    def test_a_failed_report_keeps_the_older_rulesheet(self) -> None:
        for report in ("missing/report.txt", "/dev/full"):
            self.gdlz("translate", NIM, "-o", "old.kif", "--report", report, code=2)
            self.assert_untouched()

    def test_an_unwritable_folder(self) -> None:
        self.old.chmod(0o666)
        self.folder.chmod(0o555)
        result = self.gdlz_unprivileged("translate", "-", "-o", "old.kif", input=NIM.read_text(),
                                        code=2)
        self.assertIn("cannot write 'old.kif': Permission denied", result.stderr)
        self.assert_untouched()

    def test_every_command_notices_a_full_or_closed_output(self) -> None:
        kif = self.write("nim.kif", self.kif)
        play = ROOT / "samples/nim.play"
        commands: list[list[str | Path]] = [
            ["--help"], ["--version"], ["translate", NIM], ["report", NIM], ["check", NIM],
            ["eval", NIM, play, "terminal"], ["play", NIM, play], ["census", NIM, "2"],
            ["verify", NIM], ["import", kif]]
        reader, closed = os.pipe()
        os.close(reader)
        for output in (closed, os.open("/dev/full", os.O_WRONLY)):
            for command in commands:
                with self.subTest(command=command):
                    result = self.gdlz(*command, stdout=output, code=2)
                    self.assertIn("cannot write to standard output", result.stderr)
            os.close(output)
        self.gdlz("translate", NIM, preexec_fn=lambda: os.close(1), code=2)

    def test_devices_and_pipes_are_written_directly(self) -> None:
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        with subprocess.Popen(["cat", pipe], stdout=subprocess.PIPE, text=True) as reader:
            self.gdlz("translate", NIM, "-o", pipe)
            self.assertEqual(reader.communicate(timeout=TIMEOUT)[0], self.kif)
        self.assertTrue(pipe.is_fifo())
        with self.old.open("a") as log:
            self.gdlz("translate", NIM, "-o", "/dev/stdout", stdout=log)
        self.assertEqual(self.read("old.kif"), "older\n" + self.kif)

    def test_the_input_is_never_the_output(self) -> None:
        game = self.write("nim.gdlz", NIM.read_text())
        for option in ("-o", "--report"):
            self.gdlz("translate", game, option, "./nim.gdlz", code=2)
        self.assertEqual(self.read("nim.gdlz"), NIM.read_text())

    def test_a_signal_removes_the_temporary_file(self) -> None:
        # The report's file is made first; opening a pipe that nobody reads then holds the run.
        os.mkfifo(self.folder / "pipe")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with subprocess.Popen([GDLZ, "translate", NIM, "-o", "pipe", "--report", "old.kif"],
                                  cwd=self.folder, preexec_fn=hear_signals) as run:
                while len(self.files()) == 2 and run.poll() is None:
                    time.sleep(0.005)
                run.send_signal(number)
            self.assertEqual(run.returncode, -number)
            self.assertEqual(self.files(), ["old.kif", "pipe"])
            self.assertEqual(self.read("old.kif"), "older\n")

    @limits_address_space
    def test_running_out_of_memory_is_a_limit(self) -> None:
        def allow_little_memory() -> None:
            resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))

        result = self.gdlz("translate", "/dev/zero", "--max-bytes", "2000000000", "-o", "old.kif",
                           preexec_fn=allow_little_memory, code=3)
        self.assertIn("out of memory: the run passes the system's limit of 300 MiB", result.stderr)
        self.assertIn("ulimit -v", result.stderr)
        self.assert_untouched()


if __name__ == "__main__":
    unittest.main()
