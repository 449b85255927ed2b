"""The main job, outside the checkout: from the .deb's contents, find_package and FetchContent."""

import json
import os
import subprocess
import unittest
from pathlib import Path

from program import NIM, ROOT, FolderTest, copy_project

BUILD = Path(os.environ["GDLZ_BUILD"])


class Packaging(FolderTest):
    def call(self, *command: str | Path) -> str:
        # A hook or a developer's settings must not point git at another repository.
        environment = {key: os.environ[key] for key in os.environ if not key.startswith("GIT_")}
        environment["GIT_CONFIG_GLOBAL"] = os.devnull
        result = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True,
                                encoding="utf-8")
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def check_translates(self, *command: str | Path) -> None:
        game = self.write("nim.gdlz", NIM.read_text())
        self.assertEqual(self.call(*command, game), self.gdlz("translate", game).stdout)

    def check_consumer(self, *settings: str) -> None:
        """Builds it with no build type, and so with no time spent on optimising."""
        consumer = ROOT / "tests/packaging/consumer"
        self.call("cmake", "-S", consumer, "-B", "b", "-G", "Ninja", *settings)
        self.call("cmake", "--build", "b", "--target", "consumer", "--parallel", "2")
        self.check_translates("b/consumer")

    def test_the_deb(self) -> None:
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        [package] = self.folder.glob("gdlz_*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends")
        for library in ("libboost-program-options", "libfmt9", "libstdc++6", "libutf8proc2"):
            self.assertIn(library, depends)
        self.call("dpkg-deb", "--extract", package, "root")
        files = self.files("root/usr")
        for name in ("man/man1/gdlz.1", "bash-completion/completions/gdlz", "gdlz/samples/nim.gdlz",
                     "vim/vimfiles/syntax/gdlz.vim", "doc/gdlz/docs/commands.md"):
            self.assertIn(f"share/{name}", files)
        self.assertEqual([name for name in files if name.endswith(".hpp")],
                         sorted(f"include/gdlz/{path.name}"
                                for path in (ROOT / "lib/include/gdlz").iterdir()))
        extension = json.loads(self.read("root/usr/share/gdlz/vscode/package.json"))
        grammar = extension["contributes"]["grammars"][0]
        self.assertEqual(json.loads(self.read(f"root/usr/share/gdlz/vscode/{grammar['path']}"))
                         ["scopeName"], grammar["scopeName"])
        self.check_translates("root/usr/bin/gdlz", "translate")
        self.check_consumer(f"-DCMAKE_PREFIX_PATH={self.folder / 'root/usr'}")

    def test_fetch_content(self) -> None:
        copy_project(self.folder / "origin")
        git = ["git", "-C", "origin", "-c", "user.name=test", "-c", "user.email=test@localhost"]
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--message=Snapshot")
        self.check_consumer(f"-DGDLZ_URL=file://{self.folder / 'origin'}", "-DGDLZ_UNITY_FILES=120")


if __name__ == "__main__":
    unittest.main()
