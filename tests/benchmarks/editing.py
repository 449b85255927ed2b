"""How long the language server takes from an edit to its diagnostics, for each game."""

import statistics
import sys
import time
from pathlib import Path

from measuring import ROOT, SAMPLES, command_line, print_table

sys.path.append(str(ROOT / "tests" / "support"))

from lsp_client import Client  # noqa: E402


def cpu_seconds(client: Client) -> float:
    threads = Path(f"/proc/{client.process.pid}/task").iterdir()
    return sum(int((thread / "schedstat").read_text().split()[0]) for thread in threads) / 1e9


def measure(program: Path, game: Path, edits: int) -> tuple[float, float]:
    """The median wall time of an edit, and the server's mean CPU time, in ms."""
    client = Client(program)
    client.request("initialize", capabilities={})
    uri, text = game.resolve().as_uri(), game.read_text(encoding="utf-8")
    client.open(uri, text)
    client.receive()
    times, cpu = [], cpu_seconds(client)
    for edit in range(edits):
        start = time.perf_counter()
        client.notify("textDocument/didChange", textDocument={"uri": uri, "version": edit + 2},
                      contentChanges=[{"text": f"{text}// {edit}"}])
        while client.receive()["params"].get("version") != edit + 2:
            pass
        times.append(time.perf_counter() - start)
    cpu = cpu_seconds(client) - cpu
    client.exit()
    return 1000 * statistics.median(times), 1000 * cpu / edits


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("games", nargs="*", type=Path, help="by default, the samples")
    options = parser.parse_args()
    rows = []
    for game in options.games or sorted(SAMPLES.glob("*.gdlz")):
        wall, cpu = measure(options.gdlz, game, options.rounds)
        rows.append([game.stem, str(len(game.read_bytes().splitlines())), f"{wall:.1f}",
                     f"{cpu:.1f}"])
    print_table(["Game", "Lines", "Wall ms", "CPU ms"], rows)


if __name__ == "__main__":
    main()
