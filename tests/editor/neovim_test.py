"""Runs the language server in headless Neovim, set up by the files that we ship."""

import unittest

from program import ROOT, FolderTest, shell

GAME = """\
agents a;
include "wall.gdlz";
action up(n ∈ 1..2);
terminal  ↔ 𝛾≤hieght;
∀ n ∈ 1..2: legal(a, up(n));
∀ n ∈ 1..2: does(a, up(n)) → height' = height + n;
"""


class Neovim(FolderTest):
    def test_a_session(self) -> None:
        self.write("climb.gdlz", GAME)
        self.write("wall.gdlz", "const 𝛾 = 3;\nvar height: 0..𝛾 = 0;\n")
        self.write("init.lua", f"vim.opt.runtimepath:append('{ROOT}/packaging/editors/vim')\n")
        result = shell("HOME=$PWD nvim --headless -n -i NONE -u init.lua "
                       f"-S '{ROOT}/tests/editor/neovim_session.lua'", self.folder)
        self.assertEqual((result.returncode, result.stderr[-6:]), (0, "passed"), result.stderr)

    def test_a_missing_program_is_told_once(self) -> None:
        self.write("init.lua", f"vim.opt.runtimepath:append('{ROOT}/packaging/editors/vim')\n")
        result = shell("HOME=$PWD PATH=$PWD $(command -v nvim) --headless -n -i NONE -u init.lua "
                       "one.gdlz '+edit two.gdlz' +quit", self.folder)
        self.assertEqual(result.stderr.count("gdlz is not on the path"), 1, result.stderr)


if __name__ == "__main__":
    unittest.main()
