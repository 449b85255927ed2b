"""Round trips against their originals in ggp-base: the census, and the prover's speed.

Takes an evenly spaced sample of the rulesheets that passed in corpus.py, from its --work folder.
Exits with 1 if any census differs.
"""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from corpus import PASSED
from measuring import ROOT, Command, command_line, print_table
from players import java_harness

CPU_LIMIT = 120


def last_words(command: Command, count: int) -> list[str]:
    """Nothing if the command fails or runs out of time."""
    result = subprocess.run(["prlimit", f"--cpu={CPU_LIMIT}", *command], stdout=subprocess.PIPE,
                            encoding="utf-8")
    return result.stdout.split()[-count:] if result.returncode == 0 else []


def sample(work: Path, size: int) -> list[Path]:
    passed = [record.relative_to(work).with_suffix(".kif")
              for record in sorted(work.rglob("*.json"))
              if json.loads(record.read_text())["result"] == PASSED]
    size = min(size, len(passed))
    return [passed[index * len(passed) // size] for index in range(size)]


def main() -> int:
    parser = command_line(__doc__)
    parser.add_argument("ggp_base", type=Path, help="a folder with ggp-base's classes and jars")
    parser.add_argument("rulesheets", type=Path, help="as given to corpus.py")
    parser.add_argument("--work", type=Path, default=ROOT / "build/corpus")
    parser.add_argument("--sample", type=int, default=45, help="how many rulesheets")
    parser.add_argument("--seconds", default="1", help="for each census, and for each speed")
    options = parser.parse_args()

    rows: list[list[object]] = []
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        speed = java_harness(options.ggp_base, Path(scratch), "PlayerSpeed")
        census = java_harness(options.ggp_base, Path(scratch), "SameCensus")
        for name in sample(options.work, options.sample):
            files = [options.rulesheets / name, options.work / name]
            verdict = last_words([*census, options.seconds, *files], 3) or ["no answer", "", ""]
            rates = last_words([*speed, "prover", options.seconds, *files], 2)
            figures: list[object] = ["", "", ""]
            if rates:
                original, ours = map(float, rates)
                ratios.append(ours / original)
                figures = [round(original), round(ours), ratios[-1]]
            rows.append([name.stem, *verdict, *figures])
            print(*rows[-1], file=sys.stderr, flush=True)
    print_table(["Rulesheet", "Census", "To length", "Of the game", "Original, moves/s",
                 "Round trip", "Ratio"], rows)
    verdicts = [row[1] for row in rows]
    print(f"\n{verdicts.count('same')} of {len(rows)} have the same census. Speed ratio of "
          f"{len(ratios)}: geometric mean {statistics.geometric_mean(ratios):.2f}, median "
          f"{statistics.median(ratios):.2f}, from {min(ratios):.2f} to {max(ratios):.2f}.")
    return int("different" in verdicts)


if __name__ == "__main__":
    sys.exit(main())
