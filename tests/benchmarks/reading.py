#!/usr/bin/env python3
"""Reads and checks generated games of two sizes, and shows how time and memory grow."""

import tempfile
from pathlib import Path

from measuring import command_line, compare, print_table

START = "agents a; prop done; var x: 0..3; action go; initial -> x = 0; legal(a, go); done';\n"


def disjuncts(count: int) -> str:
    return START + "terminal <-> done" + "".join(f" | x = {i + 1}" for i in range(count)) + ";"


def rules(count: int) -> str:
    return START + "".join(f"prop p{i}; done & x < 2 -> p{i}';\n" for i in range(count))


def main() -> None:
    arguments = command_line(__doc__).parse_args()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for make, count in ((disjuncts, 50_000), (rules, 10_000)):
            paths = {size: Path(folder) / f"{size}.gdlz" for size in (count, 10 * count)}
            for size, path in paths.items():
                path.write_text(make(size))
            runs = compare([[arguments.gdlz, "census", path, "0"] for path in paths.values()],
                           arguments.rounds)
            for (size, path), run in zip(paths.items(), runs):
                rows.append([f"{size:,} {make.__name__}", path.stat().st_size / 1e6,
                             run.cpu_seconds, round(run.peak_mb)])
    print_table(["Game", "File MB", "CPU s", "Peak MB"], rows)


if __name__ == "__main__":
    main()
