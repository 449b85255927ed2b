"""Each tests/*/golden/*.txt holds inputs and commands, with their output and exit codes:

    A comment.
    === file game.gdlz
    the file's text
    === run gdlz translate game.gdlz
    standard output
    --- stderr
    standard error
    --- exit 1

The commands run in bash, in a folder that holds those files and samples/. With --update or
GDLZ_UPDATE=1 the files are rewritten to what the program does now. Review the difference.
"""

import difflib
import re
import shutil
import sys
import tempfile
from pathlib import Path

from program import ROOT, files_to_replay, shell


def transcript(command: str, folder: Path) -> str:
    result = shell(f"set -o pipefail; {command}", folder)
    errors = f"--- stderr\n{result.stderr}" if result.stderr else ""
    return f"{result.stdout}{errors}--- exit {result.returncode}\n"


def replay(golden: str, folder: Path) -> str:
    comment, *parts = re.split(r"^=== (file|run) (.*)\n", golden, flags=re.MULTILINE)
    shutil.copytree(ROOT / "samples", folder / "samples")
    text: str = comment
    for kind, argument, body in zip(parts[::3], parts[1::3], parts[2::3]):
        if kind == "file":
            (folder / argument).parent.mkdir(parents=True, exist_ok=True)
            (folder / argument).write_text(body, encoding="utf-8")
        else:
            body = transcript(argument, folder)
        text += f"=== {kind} {argument}\n{body}"
    return text


def passes(path: Path, update: bool) -> bool:
    expected = path.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory(prefix="gdlz-") as folder:
        actual = replay(expected, Path(folder))
    sys.stdout.writelines(difflib.unified_diff(
        expected.splitlines(keepends=True), actual.splitlines(keepends=True), str(path), "now"))
    if update:
        path.write_text(actual, encoding="utf-8")
        return True
    return actual == expected


if __name__ == "__main__":
    paths, update = files_to_replay(__doc__, "tests/*/golden/*.txt")
    results = [passes(path, update) for path in paths]
    print(f"{results.count(False)} of {len(results)} golden files differ")
    sys.exit(0 if results and all(results) else 1)
