"""Runs the examples in README.md and docs/, or in the pages named as arguments.

Each page has its own copy of the project to work in.

- In a `console` block, each line after `$ ` is run by bash and must print the lines that follow
  it, standard output and standard error together. A line `...` stands for any lines.
- A `gdlz` block is a whole game that must load.
- Any block marked `title=NAME` is saved under that name for the page's later commands.

With --update or GDLZ_UPDATE=1 the pages get today's output, except where they use `...`.
"""

import re
import shlex
import sys
import tempfile
import textwrap
from pathlib import Path

from program import copy_project, files_to_replay, shell

BLOCK = re.compile(r"^(?P<indent> *)```(?P<info>.*)\n(?P<body>(?:.*\n)*?)(?P=indent)```$", re.M)
EXAMPLE = re.compile(r"^\$ (?P<command>(?:.*\\\n)*.*)\n(?P<output>(?:(?!\$ ).*\n)*)", re.M)


def trimmed_lines(text: str) -> list[str]:
    return [line.rstrip() for line in text.rstrip().splitlines()]


def matches(expected: str, actual: str) -> bool:
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + r"\n"
                      for line in trimmed_lines(expected))
    return bool(re.fullmatch(pattern, "".join(line + "\n" for line in trimmed_lines(actual))))


class Page:
    def __init__(self, path: Path, folder: Path, update: bool) -> None:
        self.path = path
        self.folder = folder
        self.update = update
        self.status = 0
        self.examples = 0
        self.failures = 0

    def check(self) -> None:
        copy_project(self.folder)
        (self.folder / "run").write_text('#!/bin/sh\nexec gdlz "$@"\n')
        (self.folder / "run").chmod(0o755)
        text = self.path.read_text(encoding="utf-8")
        updated = BLOCK.sub(self.check_block, text)
        if self.update and updated != text:
            self.path.write_text(updated, encoding="utf-8")

    def fail(self, report: str) -> None:
        self.failures += 1
        print(f"FAILED in {self.path.name}: {report}")

    def check_block(self, block: re.Match[str]) -> str:
        language, _, attributes = block["info"].partition(" ")
        body = textwrap.dedent(block["body"])
        name = attributes.partition("title=")[2].strip()
        if name or language == "gdlz":
            path = self.folder / (name or "example.gdlz")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(body, encoding="utf-8")
            if language == "gdlz":
                self.check_game(path, body)
        if language != "console":
            return block[0]
        body = textwrap.indent(EXAMPLE.sub(self.check_example, body), block["indent"])
        return f"{block['indent']}```{block['info']}\n{body}{block['indent']}```"

    def check_game(self, path: Path, text: str) -> None:
        self.examples += 1
        result = shell(f"gdlz census {shlex.quote(str(path))} 0", self.folder)
        if result.returncode != 0:
            self.fail(f"this game does not load\n{text}--- because\n{result.stderr}")

    def check_example(self, example: re.Match[str]) -> str:
        self.examples += 1
        command, expected = example["command"], example["output"]
        result = shell(f"(exit {self.status}); {command}", self.folder, merge=True)
        self.status = result.returncode
        if matches(expected, result.stdout):
            return example[0]
        if self.update and "..." not in map(str.strip, expected.splitlines()):
            return f"$ {command}\n{result.stdout}"
        printed = result.stdout[:4000]
        self.fail(f"$ {command}\n--- the page says\n{expected}--- it prints\n{printed}")
        return example[0]


def main() -> int:
    paths, update = files_to_replay(__doc__, "README.md", "docs/*.md")
    examples = failures = 0
    for path in paths:
        with tempfile.TemporaryDirectory(prefix="gdlz-") as folder:
            page = Page(path, Path(folder), update)
            page.check()
        examples += page.examples
        failures += page.failures
    print(f"{failures} of {examples} examples failed")
    return 0 if examples and not failures else 1


if __name__ == "__main__":
    sys.exit(main())
