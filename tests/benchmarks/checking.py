"""The speed of `gdlz check` beside SWI-Prolog's on public rulesheets, and its memory a state."""

import json
from pathlib import Path

from measuring import ROOT, SAMPLES, Command, command_line, compare, measure, print_table

GAMES = {
    "nim4": ["nim.gdlz", "-D", "k=4", "-D", "gamma=[12,12,20,20]"],
    "ticTacToe": ["tictactoe.gdlz"],
    "connectFour": ["connect_four.gdlz"],
}


def prolog_speed(rulesheets: Path, name: str) -> float:
    found = sorted(rulesheets.rglob(f"{name}.kif"))
    if not found:
        raise SystemExit(f"there is no {name}.kif under {rulesheets}")
    command: Command = ["swipl", ROOT / "tests/engines/player.pl", "speed", "2", found[0]]
    return float(measure(command, keep_output=True).output.split()[0])


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("rulesheets", type=Path,
                        help="a folder with nim4.kif, ticTacToe.kif and connectFour.kif")
    arguments = parser.parse_args()
    # Prolog's figure leaves out the start of its process, and so does ours.
    start = compare([[arguments.gdlz, "--version"]], 15)[0].cpu_seconds
    rows = []
    for name, (sample, *options) in GAMES.items():
        check: Command = [arguments.gdlz, "check", "--method", "search", SAMPLES / sample,
                          *options, "--format", "json"]
        full, empty = compare([check, [*check, "--max-states", "1"]], arguments.rounds, True)
        if full.cpu_seconds < 0.2:
            full = compare([check], 15, True)[0]
        result = json.loads(full.output)
        speed = result["moves"] / (full.cpu_seconds - start)
        prolog = prolog_speed(arguments.rulesheets, name)
        growth = max(full.peak_mb - empty.peak_mb, 0) * 2**20
        rows.append([name, result["verdict"], full.cpu_seconds, f"{speed:,.0f}", f"{prolog:,.0f}",
                     f"{speed / prolog:.0f}", f"{result['state_bytes'] / result['states']:.0f}",
                     f"{growth / result['states']:.0f}"])
    print_table(["Game", "Verdict", "CPU s", "Moves/s", "Prolog moves/s", "Ratio",
                 "Bytes/state, kept", "Bytes/state, peak"], rows)


if __name__ == "__main__":
    main()
