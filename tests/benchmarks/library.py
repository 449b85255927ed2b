#!/usr/bin/env python3
"""Translates a library of generated games on one core and on two, and compares time and memory."""

import tempfile
from pathlib import Path

from measuring import SAMPLES, Run, command_line, measure, median, print_table

OTHERS = ["tictactoe", "prisoner", "centipede", "connect_four"]


def make_library(folder: Path, games: int) -> None:
    """Half are Nim with heaps of many sizes, and the rest are other samples."""
    nim = (SAMPLES / "nim.gdlz").read_text()
    for index in range(games):
        if index % 2 == 0:
            text = nim.replace("[5, 3]", f"[{index % 37 + 1}, {index % 23 + 1}]")
        else:
            text = (SAMPLES / f"{OTHERS[index // 2 % len(OTHERS)]}.gdlz").read_text()
        path = folder / f"shelf{index // 100}" / f"game{index}.gdlz"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def translate(gdlz: Path, library: Path, cores: int) -> Run:
    with tempfile.TemporaryDirectory() as output:
        return measure([gdlz, "translate", library, "-q", "-o", output], cores=cores)


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--games", type=int, default=1000)
    arguments = parser.parse_args()

    cases = [(arguments.games // 10, 2), (arguments.games, 1), (arguments.games, 2)]
    with tempfile.TemporaryDirectory() as scratch:
        for games in {games for games, _ in cases}:
            make_library(Path(scratch, str(games)), games)
        rounds = [[translate(arguments.gdlz, Path(scratch, str(games)), cores)
                   for games, cores in cases] for _ in range(arguments.rounds)]
    few, one, two = runs = [median(column) for column in zip(*rounds)]

    print_table(["Games", "Cores", "Seconds", "CPU seconds", "Peak MB"],
                [[*case, run.seconds, run.cpu_seconds, run.peak_mb]
                 for case, run in zip(cases, runs)])
    print(f"two cores are {one.seconds / two.seconds:.2f} times as fast as one")
    print(f"ten times the games take {two.peak_mb / few.peak_mb:.2f} times the memory")


if __name__ == "__main__":
    main()
