"""A game, a play and a rulesheet give the same result in every form that people save them in."""

import unicodedata
import unittest
from collections.abc import Callable

from program import FolderTest

GAME = """// Zählen
agents zoé;
var größe: -2..0;
action pas(n in -2..-1), arrêt;
initial -> größe = 0;
terminal <-> größe < 0;
score(zoé) = -größe;
legal(zoé, arrêt);
forall n in -2..-1: legal(zoé, pas(n)) & (does(zoé, pas(n)) -> größe' = n);
"""
PLAY = "// Zählen\narrêt\npas( -2)\n"
RULESHEET = """; Zählen
(role zoé)
(legal zoé (pas -2))
(<= (next fini) (does zoé (pas -2)))
(<= terminal (true fini))
(goal zoé 7)
"""

FORMS: dict[str, Callable[[str], bytes]] = {
    "clean": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16LE": lambda text: ("\ufeff" + text).encode("utf-16-le"),
    "UTF-16BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "Windows-1252": lambda text: text.replace("'", "’").replace("\n", "\r\n").encode("cp1252"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "spaces": lambda text: text.replace(" ", "\u00a0\t \u200b").replace("\n", "\n\f").encode(),
    "one decomposed name": lambda text: text.replace(
        "zoé", unicodedata.normalize("NFD", "zoé"), 1).replace("ê", "e\u0302", 1).encode(),
    "from a PDF": lambda text: text.replace("'", "’").replace("-", "−").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}


class Files(FolderTest):
    def test_every_form_of_every_file(self) -> None:
        for form, save in FORMS.items():
            with self.subTest(form):
                for name, text in (("é g.GDLZ", GAME), ("p.PLAY", PLAY), ("r.KIF", RULESHEET)):
                    (self.folder / name).write_bytes(save(text))
                self.assertEqual(self.gdlz("census", "é g.GDLZ", "1").stdout, "0 1\n1 3 1=1 2=1\n")
                self.assertEqual(self.gdlz("census", "r.KIF", "1").stdout, "0 1\n1 1 7=1\n")
                end = self.gdlz("eval", "é g.GDLZ", "p.PLAY", "größe = -2", "--stage", "2")
                self.assertEqual(end.stdout, "true\n")

    def test_an_error_has_one_place_in_every_encoding(self) -> None:
        for form in ("clean", "byte-order mark", "UTF-16BE", "Windows-1252", "CR"):
            with self.subTest(form):
                (self.folder / "g.gdlz").write_bytes(FORMS[form](GAME.replace("= 0", "== 0")))
                self.assertIn("g.gdlz:5:18: error", self.gdlz("check", "g.gdlz", code=1).stderr)


if __name__ == "__main__":
    unittest.main()
