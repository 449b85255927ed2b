"""What the benchmarks share: their command line, measuring one process, and printing a table."""

import argparse
import os
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    peak_mb: float
    output: str  # empty unless it was kept


def command_line(description: str | None) -> argparse.ArgumentParser:
    """A parser with --gdlz and --rounds, to which a benchmark adds its own options."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--gdlz", type=Path, default=ROOT / "build/release/translator/gdlz",
                        help="the program (default: the one that ./run builds)")
    parser.add_argument("--rounds", type=int, default=3, help="the median is shown")
    return parser


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(command: Command, keep_output: bool = False, cores: int | None = None) -> Run:
    """Runs a command that must succeed, on at most that many cores."""
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    with tempfile.NamedTemporaryFile("r") as peak:
        before = children_cpu_seconds()
        start = time.perf_counter()
        # GNU time starts small. A child of this script would count Python's memory as its own.
        result = subprocess.run(["time", "--format=%M", "--output", peak.name, *command],
                                stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL,
                                stderr=subprocess.PIPE, encoding="utf-8",
                                preexec_fn=lambda: os.sched_setaffinity(0, allowed))
        seconds = time.perf_counter() - start
        if result.returncode != 0:
            raise SystemExit(f"{' '.join(map(str, command))} failed:\n{result.stderr}")
        cpu_seconds = children_cpu_seconds() - before
        return Run(seconds, cpu_seconds, int(peak.read()) / 1024, result.stdout or "")


def median(runs: Sequence[Run]) -> Run:
    return Run(statistics.median(run.seconds for run in runs),
               statistics.median(run.cpu_seconds for run in runs),
               statistics.median(run.peak_mb for run in runs), runs[0].output)


def compare(commands: Sequence[Command], rounds: int, keep_output: bool = False) -> list[Run]:
    """The median run of each. They take turns, so that a busy spell slows all of them alike."""
    runs = [[measure(command, keep_output) for command in commands] for _ in range(rounds)]
    return [median(column) for column in zip(*runs)]


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """As Markdown, so that it can be pasted into the docs."""
    def text(cell: object) -> str:
        return f"{cell:.{3 if cell < 1 else 2}f}" if isinstance(cell, float) else str(cell)

    cells = [[text(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * width for width in widths])
    for row in cells:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |")
