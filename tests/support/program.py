"""Runs the gdlz program for the *_test.py scripts. ctest names it in $GDLZ."""

import argparse
import os
import pty
import shutil
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
GDLZ = Path(os.environ["GDLZ"]).resolve()
NIM = ROOT / "samples" / "nim.gdlz"
TIMEOUT = 900 if "GDLZ_SANITIZED" in os.environ else 120  # only to end a hang
NOBODY = 65534

limits_address_space = unittest.skipIf(
    "GDLZ_SANITIZED" in os.environ, "AddressSanitizer reserves terabytes of address space")


def shell(command: str, folder: Path, merge: bool = False) -> "subprocess.CompletedProcess[str]":
    """Runs a command in bash, with gdlz on the path."""
    path = f"{GDLZ.parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        ["bash", "-c", command], cwd=folder, env={**os.environ, "PATH": path, "LC_ALL": "C.UTF-8"},
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT if merge else subprocess.PIPE,
        encoding="utf-8", errors="replace", timeout=TIMEOUT)


def hear_signals() -> None:
    """For preexec_fn: a job in the background, or under nohup, passes on ignored signals."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


def interrupt_at_progress(*arguments: str | Path) -> tuple[int, bytes, str]:
    """Presses Ctrl-C once a terminal counts states. Gives the exit code, the screen and stdout."""
    screen, terminal = pty.openpty()
    with subprocess.Popen([GDLZ, *arguments, "--max-states", "100000000"], encoding="utf-8",
                          stdout=subprocess.PIPE, stderr=terminal,
                          env={**os.environ, "TERM": "xterm"}, preexec_fn=hear_signals) as process:
        os.close(terminal)
        shown = b""
        while b" states" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        output = process.communicate(timeout=TIMEOUT)[0]
    os.close(screen)
    return process.returncode, shown, output


def files_to_replay(description: str, *patterns: str) -> tuple[list[Path], bool]:
    """The files on the command line or else all that match, and whether to rewrite them."""
    parser = argparse.ArgumentParser(description=description,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--update", action="store_true", default="GDLZ_UPDATE" in os.environ)
    arguments = parser.parse_args()
    files = arguments.files or [path for pattern in patterns for path in ROOT.glob(pattern)]
    return sorted(files), arguments.update


def copy_project(target: Path) -> None:
    """Copies the project's files as they are now, committed or not, without any build."""
    target.mkdir(exist_ok=True)
    for name in ("cmake", "docs", "lib", "packaging", "samples", "tests", "translator"):
        if (ROOT / name).exists():
            shutil.copytree(ROOT / name, target / name)
    for path in [ROOT / "CMakeLists.txt", *ROOT.glob("*.md")]:
        shutil.copy(path, target)


class FolderTest(unittest.TestCase):
    """Each test has an empty folder of its own, in which it runs the program."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="gdlz-")))

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def files(self, under: str = ".") -> list[str]:
        """All the files, hidden ones too."""
        top = self.folder / under
        return sorted(str(path.relative_to(top)) for path in top.rglob("*") if not path.is_dir())

    def gdlz(self, *arguments: str | Path, code: int = 0,
             **options: Any) -> "subprocess.CompletedProcess[str]":
        """Runs the program and checks its exit code. `options` go to subprocess.run."""
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        result = subprocess.run([GDLZ, *arguments], cwd=self.folder, encoding="utf-8",
                                errors="replace", timeout=TIMEOUT, **options)
        self.assertEqual(result.returncode, code, result.stderr)
        return result

    def gdlz_unprivileged(self, *arguments: str | Path,
                          **options: Any) -> "subprocess.CompletedProcess[str]":
        """As `gdlz`, but never as root, whom permissions do not stop."""
        with GDLZ.open("rb") as program:  # its path may be closed to the other user
            return self.gdlz(*arguments, executable=f"/proc/self/fd/{program.fileno()}",
                             pass_fds=[program.fileno()],
                             user=NOBODY if os.geteuid() == 0 else None, **options)
