"""The examples in --help run, and the manual, the man page and completion know every option."""

import re
import shutil
import unittest

from program import NIM, ROOT, FolderTest, shell


class Help(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        listing = self.gdlz("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
        self.pages = {name: self.gdlz(name, "--help").stdout
                      for name in re.findall(r"^  (\w+)", listing, re.M)}
        self.assertIn("translate", self.pages)

    def options(self, command: str) -> list[str]:
        return re.findall(r"^  (?:-\w, )?(--[\w-]+)", self.pages[command], re.M)

    def complete(self, line: str) -> list[str]:
        words = line.split(" ")
        quoted = [f"'{word}'" for word in words]
        script = (f"source <(gdlz help --format bash); COMP_WORDS=({' '.join(quoted)});"
                  f"COMP_CWORD={len(words) - 1}; _gdlz gdlz {quoted[-1]} {quoted[-2]};"
                  'echo "${COMPREPLY[@]}"')
        return shell(script, self.folder).stdout.split()

    def test_every_example_runs(self) -> None:
        for command, page in self.pages.items():
            for example in page.split("Examples:\n")[1].splitlines():
                shutil.copytree(NIM.parent, self.folder, dirs_exist_ok=True)
                self.write("games/nim.gdlz", NIM.read_text())
                kif = self.gdlz("translate", NIM, "--no-check", "-q").stdout
                for name in ("nim.kif", "other.kif", "rulesheets/nim.kif"):
                    self.write(name, kif)
                with self.subTest(command=command, example=example):
                    result = shell(example, self.folder)
                    self.assertEqual(result.returncode, 0, result.stderr)

    def test_the_manual_and_the_man_page_name_every_option(self) -> None:
        manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
        man_page = self.gdlz("help", "--format", "man").stdout.replace("\\-", "-")
        known = {"--help", "--version"}
        for command in self.pages:
            self.assertIn(f"\n## {command}\n", manual)
            known.update(self.options(command))
        self.assertEqual(set(re.findall(r"--[a-z-]+", man_page)), known)
        self.assertEqual(set(re.findall(r"`(?:-\w, )?(--[a-z-]+)", manual)), known)

    def test_completion(self) -> None:
        self.assertEqual(self.complete("gdlz tr"), ["translate"])
        self.assertEqual(self.complete("gdlz translate --encoding "),
                         ["compact", "expand", "paper"])
        self.assertEqual(self.complete("gdlz translate ni"), [])
        for command in self.pages.keys() - {"help"}:
            expected = [*self.options(command), "--help"]
            self.assertEqual(self.complete(f"gdlz {command} --"), expected)


if __name__ == "__main__":
    unittest.main()
