"""The CPU time of `gdlz check` on games that are too large to search."""

import json

from measuring import SAMPLES, Command, command_line, compare, print_table

GAMES = {
    "Connect Four, 8 × 6": ["connect_four.gdlz"],
    "Connect Four, 12 × 12": ["connect_four.gdlz", "-D", "columns=12", "-D", "rows=12"],
    "Kalah": ["kalah.gdlz"],
    "Oware": ["oware.gdlz"],
    "Nim, ten heaps of 1,000": ["nim.gdlz", "-D", "k=10", "-D", f"gamma={[1000] * 10}"],
}


def main() -> None:
    arguments = command_line(__doc__).parse_args()
    rows = []
    for name, (sample, *options) in GAMES.items():
        check: Command = [arguments.gdlz, "check", SAMPLES / sample, *options, "--format", "json"]
        both, alone = compare([check, [*check, "--method", "induction"]], arguments.rounds, True)
        rows.append([name, json.loads(alone.output)["verdict"], alone.cpu_seconds,
                     both.cpu_seconds])
    print_table(["Game", "Verdict", "Prover alone (s)", "Default (s)"], rows)


if __name__ == "__main__":
    main()
