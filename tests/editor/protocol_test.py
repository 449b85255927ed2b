"""What the Language Server Protocol asks of a server, beyond what one editor happens to use."""

import unittest
from typing import Any

from lsp_client import Client
from program import GDLZ, FolderTest


def span(line: int, first: int, last: int) -> dict[str, Any]:
    return {"start": {"line": line, "character": first}, "end": {"line": line, "character": last}}


class Lifecycle(FolderTest):
    def test_requests_out_of_turn_are_refused(self) -> None:
        client = Client(GDLZ)
        self.assertEqual(client.request("shutdown")["error"]["code"], -32002)
        self.assertIn("capabilities", client.request("initialize", capabilities={})["result"])
        self.assertEqual(client.request("initialize", capabilities={})["error"]["code"], -32600)
        self.assertEqual(client.request("$/unknown")["error"]["code"], -32601)
        self.assertEqual(client.request("textDocument/hover")["error"]["code"], -32602)
        client.notify("$/cancelRequest", id=1)
        for content, code in ((b"{", -32700), (b"[]", -32600)):
            client.send(content)
            self.assertEqual(client.receive()["error"]["code"], code)
        self.assertIsNone(client.request("shutdown")["result"])
        self.assertEqual(client.request("textDocument/hover")["error"]["code"], -32600)
        self.assertEqual(client.exit(), 0)

    def test_exit_without_shutdown_is_1(self) -> None:
        client = Client(GDLZ)
        client.request("initialize", capabilities={})
        self.assertEqual(client.exit(), 1)


class Documents(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.client = Client(GDLZ)
        self.addCleanup(self.client.exit)
        self.server = self.client.request("initialize", capabilities={})["result"]["capabilities"]
        self.uri = (self.folder / "é game.gdlz").as_uri()

    def ask(self, method: str, **params: Any) -> Any:
        return self.client.request(f"textDocument/{method}", textDocument={"uri": self.uri},
                                   **params)["result"]

    def error_ranges(self, uri: str) -> list[Any]:
        self.ask("documentSymbol")
        return [each["range"] for each in self.client.diagnostics[uri] if each["severity"] == 1]

    def test_positions_count_utf16_units_with_any_line_end(self) -> None:
        self.client.open(self.uri, "agents a;\rprop 𝛾;\r\n/* \ud800 */ assert ∀ i ∈ 1..2: 𝛾 ∧ 𝛿;")
        self.assertEqual(self.error_ranges(self.uri), [span(2, 32, 34)])
        self.assertEqual(self.ask("definition", position={"line": 2, "character": 27})["range"],
                         span(1, 5, 7))
        self.client.notify("textDocument/didChange", textDocument={"uri": self.uri, "version": 2},
                           contentChanges=[{"range": span(2, 32, 34), "text": "𝛾"},
                                           {"range": span(2, 99, 99), "text": " x;"}])
        self.assertEqual(self.error_ranges(self.uri), [span(2, 36, 37)])

    def test_semantic_tokens_are_relative_and_never_span_lines(self) -> None:
        self.client.open(self.uri, "/* a\n𝛾 */ const k = 2;")
        data = self.ask("semanticTokens/full")["data"]
        types = self.server["semanticTokensProvider"]["legend"]["tokenTypes"]
        self.assertEqual(
            [(*data[i:i + 3], types[data[i + 3]], data[i + 4]) for i in range(0, len(data), 5)],
            [(0, 0, 4, "comment", 0), (1, 0, 5, "comment", 0), (0, 6, 5, "keyword", 0),
             (0, 6, 1, "variable", 3), (0, 2, 1, "operator", 0), (0, 2, 1, "number", 0)])

    def test_an_error_in_a_part_is_published_there_until_the_game_closes(self) -> None:
        part = self.write("a part.gdlz", "\nconst k = m;").as_uri()
        self.client.open(self.uri, 'agents a; include "a part.gdlz";')
        self.assertEqual(self.error_ranges(part), [span(1, 10, 11)])
        self.assertEqual(self.error_ranges(self.uri), [span(0, 18, 31)])
        self.client.notify("textDocument/didClose", textDocument={"uri": self.uri})
        self.assertEqual(self.error_ranges(part) + self.error_ranges(self.uri), [])

    def test_formatting_keeps_the_line_ends_and_passes_over_a_broken_text(self) -> None:
        self.client.open(self.uri, "agents a;\r\nprop  p;\r\nprop q;\r\n")
        [edit] = self.ask("formatting")
        self.assertEqual(edit["newText"], "prop p;\r\n")
        self.assertEqual(edit["range"], {"start": {"line": 1, "character": 0},
                                         "end": {"line": 2, "character": 0}})
        self.client.open(self.uri, "agents a; prop (")
        self.assertIsNone(self.ask("formatting"))

    def test_texts_that_are_no_game(self) -> None:
        self.uri = "untitled:Untitled-1"
        for text in ("", "agents a;\0", "(role a)\n(init p)", "(" * 5000):
            self.client.open(self.uri, text)
            self.assertIsNone(self.ask("hover", position={"line": 9, "character": 9}))
            self.assertTrue(self.error_ranges(self.uri))


if __name__ == "__main__":
    unittest.main()
