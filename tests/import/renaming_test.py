"""Renames the constants of known rulesheets, and expects each import to have the same census.

The new names are those that GDLZ reads in another way than KIF does. Set GDLZ_SEEDS to try more.
"""

import os
import random
import re
import unittest
from pathlib import Path

from program import FolderTest

RULESHEETS = Path(__file__).resolve().parent / "rulesheets"
DEPTH = "4"

GDL_WORDS = {"<=", "role", "init", "true", "next", "legal", "does", "goal", "terminal", "not", "or",
             "and", "distinct", "base", "input", "sees", "random"}
INTEGERS = [str(n) for n in (*range(-2, 12), 50, 100, 2**31, 2**31 + 1, -2**63, 2**64)]
PADDED = ["00", "01", "007", "050", "0100", "-0", "-01", "+1", "1.0", "1e3", "0x1f", "1_000"]
KEYWORDS = """abs action add agents assert bounds by const count define else exists false forall
    game if in initial max min prop score set sub sum then var wins kif chance percept include where
    len _ nature symbols n0 n1 arg1 r x value s0 s1 s2""".split()
SIGNS = ["+", "++", "-", "a-b", "a_b", "a.b", "<", "=", "!", "#1", "x'", "//", "/*", "*/", "\\",
         "{}", "a,b", "[1]", "%", "&", "é", "λ", "→", "中", "٣", "a?", '"x"', '"', '""', 'a"b']
# GDL gives these a meaning only as the name of a relation.
TERM_ONLY = sorted(GDL_WORDS - {"<=", "random"})

Sentence = str | list["Sentence"]


def parse(text: str) -> list[Sentence]:
    stack: list[list[Sentence]] = [[]]
    for word in re.findall(r"[()]|[^\s()]+", re.sub(r";.*", "", text).lower()):
        if word == "(":
            stack.append([])
        elif word == ")":
            stack[-2].append(stack.pop())
        else:
            stack[-1].append(word)
    return stack[0]


class Renamer:
    """Keeps names apart only where GDL must, so one word may be a relation, a function, a constant
    and a variable at once. A goal may be any constant, and a table turns it back into its number.
    """

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        kinds = self.random.sample([INTEGERS, PADDED, KEYWORDS, SIGNS], self.random.randint(1, 4))
        words = [word for kind in kinds for word in kind]
        self.words = self.random.sample(words, min(len(words), 25))
        self.share = self.random.choice([0.3, 0.7, 1])
        self.names: dict[str, dict[str, str]] = {}

    def name(self, space: str, old: str) -> str:
        names = self.names.setdefault(space, {})
        if old not in names:
            words = self.words + (TERM_ONLY if space in ("function", "constant") else [])
            free = [word for word in words if word not in names.values()]
            if self.random.random() < self.share and free:
                names[old] = self.random.choice(free)
            else:
                names[old] = old if old not in names.values() else f"was_{old}"
        return names[old]

    def term(self, term: Sentence) -> str:
        if isinstance(term, list):
            return f"({self.name('function', str(term[0]))} {' '.join(map(self.term, term[1:]))})"
        if term.startswith("?"):
            return "?" + self.name("variable", term[1:])
        return term if term == "random" else self.name("constant", term)

    def sentence(self, sentence: Sentence) -> str:
        head, *parts = sentence if isinstance(sentence, list) else [sentence]
        name = str(head)
        show = self.sentence if name in ("<=", "not", "or", "and") else self.term
        if name == "goal":
            name = "old_goal"
        elif name not in GDL_WORDS:
            name = self.name("relation", name)
        return f"({name} {' '.join(map(show, parts))})" if parts else name

    def rulesheet(self, text: str) -> str:
        lines = [self.sentence(sentence) for sentence in parse(text)]
        for old, new in self.names["constant"].items():
            if old.isdigit() and int(old) <= 100:
                lines.append(f"(goal_number {new} {self.random.choice(['', '', '0'])}{int(old)})")
        lines.append("(<= (goal ?r ?n) (role ?r) (old_goal ?r ?g) (goal_number ?g ?n))")
        return "\n".join(lines)


class RenamedRulesheets(FolderTest):
    def test_each_import_has_the_census_of_the_rulesheet_before_renaming(self) -> None:
        rulesheets = sorted(RULESHEETS.iterdir())
        expected = [self.gdlz("census", path, DEPTH).stdout for path in rulesheets]
        for seed in range(int(os.environ.get("GDLZ_SEEDS", "60"))):
            index = seed % len(rulesheets)
            text = Renamer(seed).rulesheet(rulesheets[index].read_text(encoding="utf-8"))
            with self.subTest(seed=seed, rulesheet=rulesheets[index].name):
                self.write("game.kif", text)
                self.gdlz("import", "game.kif", "-o", "game.gdlz")
                self.assertEqual(self.gdlz("census", "game.gdlz", DEPTH).stdout, expected[index])


if __name__ == "__main__":
    unittest.main()
