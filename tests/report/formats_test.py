"""Sweeps, libraries and rulesheets, in each format of the report."""

import csv
import io
import json
import re
import unittest
import xml.etree.ElementTree as ElementTree
from html.parser import HTMLParser

from program import NIM, FolderTest

COUNTER = """
const top = 3;
agents a;
var x: 0..top;
action up;
initial -> x = 0;
terminal <-> x = top; // </pre><script>alert(1)</script>
legal(a, up);
x' = x + 1;
"""


class Page(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.tags: list[str] = []
        self.attributes: set[str] = set()
        self.text = ""
        self.feed(text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attrs)

    def handle_data(self, data: str) -> None:
        self.text += data


class FormatsTest(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("counter.gdlz", COUNTER)

    def rows(self, *arguments: str, code: int = 0) -> list[dict[str, str]]:
        output = self.gdlz("report", *arguments, "--format", "csv", code=code).stdout
        return list(csv.DictReader(io.StringIO(output)))

    def test_the_forms_of_a_sweep(self) -> None:
        for values, expected in (("2..4", "2 3 4"), ("2..9 by 3", "2 5 8"), ("7, 2", "7 2"),
                                 ("1..2,10..20 by 10,50", "1 2 10 20 50")):
            rows = self.rows("counter.gdlz", "--sweep", f"top={values}")
            self.assertEqual([row["top"] for row in rows], expected.split())
            self.assertEqual([row["z_max"] for row in rows], expected.split())
        rows = self.rows(str(NIM), "--sweep", "gamma=[1,2],[7,3]")
        self.assertEqual([(row["gamma"], row["mu"]) for row in rows],
                         [("[1,2]", "3"), ("[7,3]", "8")])

    def test_a_sweep_of_bounds_keeps_z_min(self) -> None:
        rows = self.rows("counter.gdlz", "--bounds=-2..3", "--sweep", "bounds=5,9",
                         "--formula", "x > 1")
        self.assertEqual([(row["z_min"], row["translated_atoms"]) for row in rows],
                         [("-2", "16"), ("-2", "24")])

    def test_the_sizes_of_the_encodings_are_those_of_their_files(self) -> None:
        row = self.rows("counter.gdlz", "--sweep", "top=9")[0]
        for encoding in ("expand", "compact"):
            kif = self.gdlz("translate", "counter.gdlz", "-D", "top=9", "--encoding", encoding)
            self.assertEqual(int(row[f"{encoding}_bytes"]), len(kif.stdout))
            self.assertEqual(int(row[f"{encoding}_rules"]), kif.stdout.count("(<= "))

    def test_what_is_too_large_is_marked(self) -> None:
        small, large = self.rows("counter.gdlz", "--sweep", "top=5,100000000")
        self.assertTrue(small["expand_bytes"].isdigit())
        self.assertEqual((large["expand_bytes"], large["translated_subformulas"]), ("", ""))
        self.assertIn("expand: ", large["too_large"])
        self.assertLess(int(large["translated_subformulas_low"]),
                        int(large["translated_subformulas_high"]))
        self.assertTrue(large["translated_atoms"].isdigit())
        for column, cell in [*small.items(), *large.items()]:
            if column not in ("error", "too_large"):
                self.assertRegex(cell, r"^(-?[\d.]+(e\d+)?)?$", column)

    def test_a_rule_is_quoted_whole(self) -> None:
        rule = "x' = x" + " + 0" * 40 + " + 1"
        self.write("long.gdlz", COUNTER.replace("x' = x + 1", rule.replace("+ 1", "\n    + 1")))
        self.assertEqual(self.rows("long.gdlz")[-1]["rule"], rule)
        report = json.loads(self.gdlz("report", "long.gdlz", "--format", "json").stdout)
        self.assertEqual(report["rules"][-1]["text"], rule)

    def test_a_sweep_has_a_legend_and_no_two_columns_alike(self) -> None:
        self.write("atoms.gdlz", COUNTER.replace("top", "atoms"))
        page = self.gdlz("report", "atoms.gdlz", "--sweep", "atoms=2,3", "--format", "html").stdout
        self.assertIn("<h2>Legend</h2>", page)
        for table in page.split("<table>")[1:]:
            names = re.findall(r"<th\b[^>]*>(.*?)</th>", table)
            self.assertEqual(len(set(names)), len(names), names)

    def test_the_network_and_the_widest_choice_are_predicted(self) -> None:
        self.write("bids.gdlz", """const top = 3;
            agents a; var x: 0..top = 0; action bid(n in 1..top);
            terminal <-> x > 0;
            forall n in 1..top: legal(a, bid(n));
            forall n in 1..top: does(a, bid(n)) -> x' = (x + n) % top;""")
        small = self.gdlz("report", "bids.gdlz", "--format", "json")
        self.assertEqual(small.stderr, "")
        self.assertEqual(json.loads(small.stdout)["kif"]["compact"]["widest_choice"], 3)
        wide = self.gdlz("report", "bids.gdlz", "-Dtop=800", "--format", "json",
                         "--max-subformulas=1")
        self.assertIn("bids.gdlz:4:13: warning: an agent can have 800 moves", wide.stderr)
        # A rule for each of 801 values and 800 moves.
        expand = json.loads(wide.stdout)["kif"]["expand"]
        self.assertTrue(640_000 <= expand["network_components"] <= 660_000, expand)
        self.assertFalse(expand["network_loadable"])
        written = self.gdlz("translate", "bids.gdlz", "-Dtop=800", "--encoding", "expand",
                            "--no-check", "-q", "-o", "bids.kif")
        self.assertIn("bids.gdlz:5:13: warning: a player that builds a network is unlikely",
                      written.stderr)

    def test_recursion_that_is_slow_in_prolog_is_named(self) -> None:
        self.write("grid.gdlz", """
            agents a; prop on(x in 1..4, y in 1..4); action go;
            define lit(x in 1..4, y in 1..4) :=
                on(x, y) & (x = 1 | lit(x - 1, y) | lit(x + 1, y) | lit(x, y - 1) | lit(x, y + 1));
            define row(x in 1..4) := on(x, 1) & (x = 1 | row(x - 1));
            terminal <-> lit(4, 4) & row(4); legal(a, go);
            forall x in 1..4, y in 1..4: on(x, y)';""")
        report = json.loads(self.gdlz("report", "grid.gdlz", "--format", "json").stdout)
        self.assertEqual(report["exponential_in_prolog"], ["lit"])
        self.assertIn("'lit' may take exponential time", self.gdlz("report", "grid.gdlz").stdout)

    def test_short_bounds_are_rounded_outwards(self) -> None:
        arguments = ("report", "counter.gdlz", "--sweep", "top=123456789")
        row = json.loads(self.gdlz(*arguments, "--format", "json").stdout)["rows"][0]
        shown = re.findall(r"(\S+e\d+)\.\.(\S+)", self.gdlz(*arguments).stdout)
        self.assertEqual(len(shown), 3)  # the third is Theorem 3's sum
        for (low, high), side in zip(shown, ("source", "translated")):
            bounds = row[side]["subformulas_bounds"]
            self.assertTrue(float(low) <= int(bounds["low"]) < 1.01 * float(low))
            self.assertTrue(float(high) / 1.01 < int(bounds["high"]) <= float(high))

    def test_a_wrong_value_keeps_its_row(self) -> None:
        wrong, right = self.rows("counter.gdlz", "--sweep", "top=-1,2", code=1)
        self.assertEqual((wrong["top"], wrong["source_atoms"], right["error"]), ("-1", "", ""))
        self.assertTrue(wrong["error"])

    def test_the_fitted_exponent(self) -> None:
        for formula, eta in (("heap(1) > 0", 1), ("heap(1) < heap(2)", 2)):
            text = self.gdlz("report", NIM, "--formula", formula,
                             "--sweep", "bounds=1000,10000,100000").stdout
            self.assertIn(f"exponent is {eta}.00, and η = {eta}", text)

    def test_html_stands_alone(self) -> None:
        for arguments in ((), ("--sweep", "top=2..6")):
            self.gdlz("report", "counter.gdlz", *arguments, "-o", "page.html")
            page = Page(self.read("page.html"))
            self.assertFalse({"script", "link", "img"} & set(page.tags))
            self.assertFalse({"src", "href"} & page.attributes)
            self.assertNotRegex(self.read("page.html"), r"url\(|https?:")
            self.assertIn(COUNTER.strip(), page.text)
            for curve in ("source", "paper translation", "expand", "compact"):
                self.assertIn(f"{curve}, in ", page.text)
            shades = re.findall(r"rgba\(230, 100, 0, ([\d.]+)\)", self.read("page.html"))
            self.assertEqual(len(shades), 4)
            self.assertEqual(max(shades), shades[-1])

    def test_svg_is_well_formed(self) -> None:
        self.write("<&>.gdlz", COUNTER)
        self.gdlz("report", "<&>.gdlz", "--sweep", "top=2..4", "-o", "chart.svg")
        self.assertIn("<&>.gdlz", "".join(ElementTree.XML(self.read("chart.svg")).itertext()))

    def test_names_stay_text(self) -> None:
        names = ['=HYPERLINK("x"),1.gdlz', "+1.gdlz", "@a.gdlz", "<img src=x>&amp;'.gdlz"]
        for name in names:
            self.write(name, COUNTER)
        self.assertEqual([row["file"] for row in self.rows(*names)],
                         ["'" + name for name in names[:3]] + names[3:])
        listed = json.loads(self.gdlz("report", *names, "--format", "json").stdout)
        self.assertEqual([game["file"] for game in listed], names)
        for files in (names, names[3:]):
            page = Page(self.gdlz("report", *files, "--format", "html").stdout)
            self.assertNotIn("img", page.tags)
            self.assertIn(names[3], page.text)

    def test_a_name_that_is_not_utf8(self) -> None:
        self.write("caf\udce9\x1b.gdlz", COUNTER)
        for form in ("text", "json", "csv", "html"):
            self.gdlz("report", "caf\udce9\x1b.gdlz", "--format", form, "-o", "out")
            self.assertIn("caf\ufffd", self.read("out"))
            self.assertNotIn("\x1b", self.read("out"))

    def test_a_folder_has_a_row_for_each_game(self) -> None:
        self.write("games/good.gdlz", COUNTER)
        self.write("games/good.kif", "(role a)")
        self.write("games/old/bad.gdlz", "agents a; oops;")
        rows = self.rows("games", code=1)
        self.assertEqual([(row["file"], row["status"]) for row in rows],
                         [("games/good.gdlz", "ok"), ("games/old/bad.gdlz", "failed")])
        self.assertIn("oops", rows[1]["error"])

    def test_a_rulesheet_stands_beside_its_import(self) -> None:
        rulesheet = self.write("sheets/one.kif", """
            (role a) (init off) (legal a press)
            (<= (next on) (does a press)) (<= terminal (true on))
            (<= (goal a 100) (true on)) (<= (goal a 0) (true off))""")
        report = json.loads(self.gdlz("report", rulesheet, "--format", "json").stdout)
        self.assertEqual(report["kif"]["original"],
                         {"rules": 4, "facts": 3, "bytes": rulesheet.stat().st_size})
        self.assertEqual(report["gdlz"]["bytes"], len(self.gdlz("import", rulesheet).stdout))
        self.assertEqual(self.rows("sheets")[0]["original_rules"], "4")


if __name__ == "__main__":
    unittest.main()
