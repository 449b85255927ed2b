"""`--encoding expand` on Nim with four heaps, beside gringo on the same rules."""

from pathlib import Path

from measuring import SAMPLES, Command, command_line, compare, print_table


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--heap", type=int, default=400, help="the size of each heap")
    arguments = parser.parse_args()
    ours: Command = [arguments.gdlz, "translate", SAMPLES / "nim.gdlz", "--encoding", "expand",
                     "-D", "k=4", "-D", f"gamma={[arguments.heap] * 4}"]
    theirs: Command = ["gringo", "--text", "-c", f"n={arguments.heap}",
                       Path(__file__).with_name("nim.lp")]
    gdlz, gringo = compare([ours, theirs], arguments.rounds)
    print_table(["Program", "CPU s", "Peak MB"],
                [["gdlz", gdlz.cpu_seconds, gdlz.peak_mb],
                 ["gringo", gringo.cpu_seconds, gringo.peak_mb],
                 ["gringo / gdlz", gringo.cpu_seconds / gdlz.cpu_seconds,
                  gringo.peak_mb / gdlz.peak_mb]])


if __name__ == "__main__":
    main()
