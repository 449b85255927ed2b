"""Our KIF against the public rulesheets of the same games, in ggp-base and in SWI-Prolog."""

import os
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from measuring import ROOT, SAMPLES, Command, command_line, print_table

# A public rulesheet's name, and the arguments that translate the same game.
PAIRS = {
    "nim4": ["nim.gdlz", "-D", "k=4", "-D", "gamma=[12,12,20,20]"],
    "gt_prisoner": ["prisoner.gdlz"],
    "gt_centipede": ["centipede.gdlz"],
    "gt_two_thirds_2p": ["two_thirds.gdlz"],
    "ticTacToe": ["tictactoe.gdlz"],
    "connectFour": ["connect_four.gdlz"],
    "gt_attrition": ["attrition.gdlz"],
    "kalaha_2009": ["kalah.gdlz"],
}

Pairs = dict[str, tuple[Path, Path]]  # the public file and ours


def last_numbers(command: Command, count: int) -> list[float]:
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout
    return [float(word) for word in output.split()[-count:]]


def java_harness(ggp_base: Path, folder: Path, name: str = "PlayerSpeed") -> list[str | Path]:
    """Compiles the harness into the folder, and gives the command that runs it."""
    marker = "org/ggp/base/util/game/Game.class"
    classes = [found.parents[marker.count("/")] for found in ggp_base.rglob(marker)]
    path = os.pathsep.join(map(str, [folder, *classes, *sorted(ggp_base.rglob("*.jar"))]))
    source = Path(__file__).with_name(f"{name}.java")
    subprocess.run(["javac", "-Xlint:all,-path", "-Werror", "-proc:none", "-cp", path, "-d", folder,
                    source], check=True)
    return ["java", "-cp", path, name]


def find_rulesheet(folder: Path, name: str) -> Path:
    found = sorted(folder.rglob(f"{name}.kif"), key=lambda path: len(path.parts))
    if not found:
        raise SystemExit(f"there is no {name}.kif under {folder}")
    return found[0]


def compare_speed(title: str, pairs: Pairs, rounds: int,
                  rates: Callable[[Sequence[Path]], list[float]]) -> None:
    rows: list[list[object]] = []
    ratios = []
    for name, files in pairs.items():
        runs = [rates(files) for _ in range(rounds)]
        public, ours = (statistics.median(run[side] for run in runs) for side in (0, 1))
        ratios.append(ours / public)
        rows.append([name, round(public), round(ours), ratios[-1]])
    rows.append(["geometric mean", "", "", statistics.geometric_mean(ratios)])
    print_table([title, "Public", "Ours", "Ratio"], rows)
    print()


def compare_networks(pairs: Pairs, harness: Command) -> None:
    rows: list[list[object]] = []
    ratios = []
    for name, files in pairs.items():
        public, ours = (last_numbers([*harness, "network", file], 2) for file in files)
        ratios.append(ours[0] / public[0])
        rows.append([name, round(public[0]), round(ours[0]), ratios[-1], public[1], ours[1]])
    rows.append(["geometric mean", "", "", statistics.geometric_mean(ratios), "", ""])
    print_table(["Components", "Public", "Ours", "Ratio", "Public, s", "Ours, s"], rows)


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("ggp_base", type=Path, help="a folder with ggp-base's classes and jars")
    parser.add_argument("rulesheets", type=Path, help="a folder with the public rulesheets")
    parser.add_argument("--games", type=Path, help="measure each NAME.gdlz here against NAME.kif")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="just these rulesheets")
    parser.add_argument("--measure", nargs="+", choices=["prover", "prolog", "network"],
                        default=["prover", "prolog", "network"])
    parser.add_argument("--seconds", default="4", help="of play on each file")
    options = parser.parse_args()

    sources = {name: [str(SAMPLES / file), *rest] for name, (file, *rest) in PAIRS.items()}
    if options.games:
        sources = {file.stem: [str(file)] for file in sorted(options.games.glob("*.gdlz"))}
    with tempfile.TemporaryDirectory() as scratch:
        harness = java_harness(options.ggp_base, Path(scratch))
        pairs: Pairs = {}
        for name in options.only or sources:
            ours = Path(scratch, f"{name}.kif")
            translate = [options.gdlz, "translate", "-q", "-o", ours]
            subprocess.run([*translate, *sources[name]], check=True)
            pairs[name] = (find_rulesheet(options.rulesheets, name), ours)
        prolog = ["swipl", str(ROOT / "tests/engines/player.pl"), "speed"]
        if "prover" in options.measure:
            # A JVM each: ggp-base keeps all terms in one pool, so one file can slow another.
            compare_speed("Prover moves/s", pairs, options.rounds, lambda files: [
                last_numbers([*harness, "prover", options.seconds, file], 1)[0] for file in files])
        if "prolog" in options.measure:
            compare_speed("Prolog moves/s", pairs, options.rounds, lambda files: last_numbers(
                [*prolog, options.seconds, *files], 2))
        if "network" in options.measure:
            compare_networks(pairs, harness)


if __name__ == "__main__":
    main()
