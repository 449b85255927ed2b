"""Our KIF against the public rulesheets of the same games, in real players."""

import math
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from measuring import ROOT, SAMPLES, Command, command_line, print_table

GAMES = Path(__file__).with_name("games")
COMPONENTS = "Components"
PATIENCE = 120  # seconds for one measurement of a pair

# A public rulesheet's name, and the arguments that translate the same game.
PAIRS: dict[str, list[str | Path]] = {
    "nim4": [SAMPLES / "nim.gdlz", "-D", "k=4", "-D", "gamma=[12,12,20,20]"],
    "gt_prisoner": [SAMPLES / "prisoner.gdlz"],
    "gt_centipede": [SAMPLES / "centipede.gdlz"],
    "gt_two_thirds_2p": [SAMPLES / "two_thirds.gdlz"],
    "ticTacToe": [SAMPLES / "tictactoe.gdlz"],
    "connectFour": [SAMPLES / "connect_four.gdlz"],
    "gt_attrition": [SAMPLES / "attrition.gdlz"],
    "kalaha_2009": [SAMPLES / "kalah.gdlz"],
    "blocker": [GAMES / "blocker.gdlz"],
    "breakthroughSmall": [GAMES / "breakthrough.gdlz"],
    "chomp": [GAMES / "chomp.gdlz"],
    "colonelBlotto": [GAMES / "blotto.gdlz"],
    "dotsAndBoxes": [GAMES / "dots_and_boxes.gdlz"],
    "eightPuzzle": [GAMES / "eight_puzzle.gdlz"],
    "gt_ultimatum": [GAMES / "ultimatum.gdlz"],
    "knightsTour": [GAMES / "knights_tour.gdlz"],
    "lightsOut": [GAMES / "lights_out.gdlz"],
    "pancakes6": [GAMES / "pancakes.gdlz"],
    "biddingTicTacToe_10coins": [GAMES / "bidding_tictactoe.gdlz"],
    "connect5": [GAMES / "connect_five.gdlz"],
    "copolymer_4": [GAMES / "copolymer.gdlz"],
    "gt_chicken": [GAMES / "chicken.gdlz"],
    "gt_dollar": [GAMES / "dollar_auction.gdlz"],
    "hanoi_6_disks": [GAMES / "hanoi.gdlz"],
    "majorities": [GAMES / "majorities.gdlz"],
    "max_knights": [GAMES / "max_knights.gdlz"],
    "peg": [GAMES / "peg_solitaire.gdlz"],
    "reversi": [GAMES / "reversi.gdlz"],
    "roshambo2": [GAMES / "roshambo.gdlz"],
    "sheepAndWolf": [GAMES / "sheep_and_wolf.gdlz"],
    "tictactoe_3player": [GAMES / "tictactoe_for_three.gdlz"],
    "tron_10x10": [GAMES / "tron.gdlz"],
}

# What a measure is called, and how to take it of the public file and of ours.
Measure = tuple[str, Callable[[Sequence[Path]], list[float]]]


def last_numbers(command: Command, count: int) -> list[float]:
    """Not numbers, if an engine takes too long to load a file."""
    try:
        result = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=PATIENCE,
                                env={"COMPUTERNAME": "benchmark", **os.environ})  # Sancho needs one
    except subprocess.TimeoutExpired:
        return [math.nan] * count
    if result.returncode != 0:
        raise SystemExit(f"{command[-1]} could not be measured:\n{result.stderr}")
    return [float(word) for word in result.stdout.split()[-count:]]


def class_path(engine: Path) -> list[str]:
    """From a file that holds one, or a folder with the engine's classes and jars."""
    if engine.is_file():
        return [engine.read_text().strip()]
    marker = "org/ggp/base/util/game/Game.class"
    classes = [found.parents[marker.count("/")] for found in engine.rglob(marker)]
    # With a logging back end, Sancho would write log files.
    jars = [jar for jar in sorted(engine.rglob("*.jar"))
            if "log4j" not in jar.name or jar.name.startswith("log4j-api")]
    return [str(entry.resolve()) for entry in (*classes, *jars)]


def java_harness(engine: Path, folder: Path, name: str = "PlayerSpeed") -> list[str | Path]:
    """Compiles the harness into the folder, and gives the command that runs it."""
    path = os.pathsep.join([str(folder), *class_path(engine)])
    source = Path(__file__).with_name(f"{name}.java")
    subprocess.run(["javac", "-Xlint:all,-path", "-Werror", "-proc:none", "-cp", path, "-d", folder,
                    source], check=True)
    return ["java", "-XX:+UseSerialGC", "-Xss16m", "-cp", path, name]


def find_rulesheet(folder: Path, name: str) -> Path:
    found = sorted(folder.rglob(f"{name}.kif"), key=lambda path: len(path.parts))
    if not found:
        raise SystemExit(f"there is no {name}.kif under {folder}")
    return found[0]


def measures(ggp_base: Path, sancho: Path | None, seconds: str, folder: Path) -> dict[str, Measure]:
    base = java_harness(ggp_base, folder)
    prolog = ["swipl", str(ROOT / "tests/engines/player.pl"), "speed"]
    found: dict[str, Measure] = {
        "prover": ("Prover moves/s",
                   lambda files: last_numbers([*base, "prover", seconds, *files], 2)),
        "network": (COMPONENTS, lambda files: last_numbers([*base, "network", *files], 2)),
        "prolog": ("Prolog moves/s", lambda files: last_numbers([*prolog, seconds, *files], 2)),
    }
    if sancho:
        harness = java_harness(sancho, folder, "SanchoSpeed")
        found["sancho"] = ("Sancho moves/s",
                           lambda files: last_numbers([*harness, seconds, *files], 2))
    return found


def compare(pairs: dict[str, Sequence[Path]], chosen: Sequence[Measure], rounds: int) -> None:
    rows: list[list[object]] = []
    ratios: list[list[float]] = [[] for _ in chosen]
    for name, files in pairs.items():
        rows.append([name])
        for (title, take), column in zip(chosen, ratios):
            runs = [take(files)]
            if math.isnan(runs[0][0]):
                rows[-1] += ["not loaded", ""]
                continue
            runs += [take(files) for _ in range(0 if title == COMPONENTS else rounds - 1)]
            runs = [run for run in runs if not math.isnan(run[0])]
            # The machine's speed drifts, so only figures from one run are divided.
            column.append(statistics.median(ours / other for other, ours in runs))
            rows[-1] += [f"{round(statistics.median(run[1] for run in runs)):,}", column[-1]]
        print(*rows[-1], file=sys.stderr, flush=True)
    summaries: dict[str, Callable[[list[float]], float]] = {
        "Geometric mean": statistics.geometric_mean, "Least": min, "Greatest": max}
    for title, summary in summaries.items():
        rows.append([title, *(cell for column in ratios
                              for cell in ("", summary(column) if column else ""))])
    print_table(["Rulesheet", *(cell for title, _ in chosen for cell in (title, "Ratio"))], rows)


def main() -> None:
    parser = command_line(__doc__)
    engine = "a folder with its classes and jars, or a file that holds its class path"
    parser.add_argument("ggp_base", type=Path, help=f"ggp-base: {engine}")
    parser.add_argument("rulesheets", type=Path, help="a folder with the public rulesheets")
    parser.add_argument("--sancho", type=Path, help=f"Sancho: {engine}")
    parser.add_argument("--games", type=Path, help="measure each NAME.gdlz here against NAME.kif")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="just these rulesheets")
    parser.add_argument("--measure", nargs="+", choices=["sancho", "prover", "network", "prolog"],
                        help="default: all that have an engine")
    parser.add_argument("--seconds", default="4", help="of play on each file")
    parser.add_argument("--without", metavar="PASS",
                        help="compare with our own KIF without that pass, where that differs")
    parser.add_argument("--tune", default="both", help="as for gdlz translate")
    options = parser.parse_args()
    if "sancho" in (options.measure or []) and not options.sancho:
        parser.error("--measure sancho needs --sancho")

    sources = PAIRS
    if options.games:
        sources = {file.stem: [file] for file in sorted(options.games.glob("*.gdlz"))}
    with tempfile.TemporaryDirectory() as scratch:
        def translate(name: str, *more: str) -> Path:
            kif = Path(scratch, f"{name}.{len(more)}.kif")
            subprocess.run([options.gdlz, "translate", "-q", "--no-check", "-o", kif,
                            "--tune", options.tune, *sources[name], *more], check=True)
            return kif

        pairs: dict[str, Sequence[Path]] = {}
        for name in options.only or sources:
            ours = translate(name)
            if not options.without:
                pairs[name] = (find_rulesheet(options.rulesheets, name), ours)
            elif (other := translate(name, "--skip-pass", options.without)).read_bytes() \
                    != ours.read_bytes():
                pairs[name] = (other, ours)
        if not pairs:
            raise SystemExit("there is nothing to compare")
        known = measures(options.ggp_base, options.sancho, options.seconds, Path(scratch))
        compare(pairs, [known[name] for name in options.measure or known], options.rounds)


if __name__ == "__main__":
    main()
