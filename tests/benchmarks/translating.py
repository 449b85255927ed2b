"""How long the compact encoding takes, and how its time, memory and output grow with the ranges."""

from measuring import SAMPLES, command_line, compare, print_table


def heaps(size: int) -> list[str]:
    return ["nim.gdlz", "-D", "k=4", "-D", f"gamma=[{size},{size},{size},{size}]"]


GROWING = {
    "Nim, 4 heaps of 100": heaps(100),
    "Nim, 4 heaps of 1,000": heaps(1000),
    "Nim, 4 heaps of 10,000": heaps(10_000),
    "million": ["million.gdlz"],
    "million, top = 10^7": ["million.gdlz", "-D", "top=10000000"],
    "million, top = 10^9": ["million.gdlz", "-D", "top=1000000000"],
}


def main() -> None:
    options = command_line(__doc__).parse_args()
    samples = {path.stem: [path.name] for path in sorted(SAMPLES.glob("*.gdlz"))}
    for title, games in (("Sample", samples), ("Game", GROWING)):
        commands = [[options.gdlz, "translate", "--no-check", SAMPLES / file, *rest]
                    for file, *rest in games.values()]
        runs = compare(commands, options.rounds, keep_output=True)
        print_table([title, "ms", "Peak MB", "KIF kB"],
                    [[name, round(run.seconds * 1000), round(run.peak_mb),
                      round(len(run.output) / 1000)] for name, run in zip(games, runs)])
        print()


if __name__ == "__main__":
    main()
