"""Imports a folder of GDL rulesheets, translates each back, and verifies both against the original.

The results and files are kept in --work, and a rulesheet that has passed there is not run again.
Exits with 1 if any import is wrong, crashes or hangs.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from measuring import ROOT, Command, children_cpu_seconds, command_line, print_table

PASSED = "passed"
OWN_FAULT = "fault of the original"
REFUSED = "refused"
OVER_BUDGET = "over 10 s or 1 GiB"
FAILED = "failed"

MOST_SECONDS = 10
MOST_MB = 1024
CPU_LIMIT = 60  # a run that takes longer counts as hanging
# The faults that GDL can have too. Any other would be the importer's.
GAME_FAULT = re.compile(r"\b(score|stuck|endless) fault")


@dataclass(frozen=True)
class Step:
    code: int
    text: str
    cpu_seconds: float
    peak_mb: float


@dataclass(frozen=True)
class Outcome:
    result: str
    cause: str = ""
    cpu_seconds: float = 0  # to import and translate
    peak_mb: float = 0
    exhaustive: bool = False
    variables: int = 0


def run(command: Command) -> Step:
    with tempfile.NamedTemporaryFile("r") as peak:
        before = children_cpu_seconds()
        result = subprocess.run(
            ["time", "--quiet", "--format=%M", "--output", peak.name,
             "prlimit", f"--cpu={CPU_LIMIT}", f"--as={4 << 30}", *command],
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
        return Step(result.returncode, result.stdout, children_cpu_seconds() - before,
                    int(peak.read()) / 1024)


def first_error(step: Step) -> str:
    found = re.search(r"error: (?:cannot import: )?(.*)", step.text)
    return found[1] if found else f"exit code {step.code}: {step.text.strip()[:200]}"


def round_trip(gdlz: Path, rulesheet: Path, stem: Path, effort: list[str], quick: bool) -> Outcome:
    game, back = Path(f"{stem}.gdlz"), Path(f"{stem}.kif")
    imported = run([gdlz, "import", rulesheet, "-o", game, "--quiet"])
    if imported.code != 0:
        return Outcome(REFUSED if imported.code in (1, 3) else FAILED, first_error(imported),
                       imported.cpu_seconds, imported.peak_mb)
    translated = run([gdlz, "translate", game, "-o", back, "--quiet"])
    outcome = Outcome(PASSED, "", imported.cpu_seconds + translated.cpu_seconds,
                      max(imported.peak_mb, translated.peak_mb),
                      variables=len(re.findall(r"^var ", game.read_text("utf-8"), re.MULTILINE)))
    if translated.code != 0 and not GAME_FAULT.search(translated.text):
        return replace(outcome, result=FAILED, cause=f"translate: {first_error(translated)}")
    verify: Command = [gdlz, "verify", game, "--against"]
    verified = run([*verify, rulesheet, *effort, *([] if quick else ["--encoding", "compact"])])
    if quick and verified.code == 0 and translated.code == 0:
        second = run([*verify, back, *effort[:2], "--plays", "0"])
        verified = replace(second, text=verified.text + second.text)
    Path(f"{stem}.log").write_text(translated.text + verified.text, "utf-8")
    fault = GAME_FAULT.search(verified.text + translated.text)
    shared = "the rulesheet has the same fault" in verified.text
    if verified.code != 0 and not shared:
        return replace(outcome, result=FAILED, cause=f"verify: {first_error(verified)}")
    if fault:
        return replace(outcome, result=OWN_FAULT,
                       cause=fault[1] + ("" if shared else ", found by translate"))
    if outcome.cpu_seconds >= MOST_SECONDS or outcome.peak_mb >= MOST_MB:
        return replace(outcome, result=OVER_BUDGET)
    return replace(outcome, exhaustive=verified.text.count("proved on all") == 2)


def summarise(outcomes: dict[str, Outcome]) -> None:
    counts = Counter((outcome.result, outcome.cause) for outcome in outcomes.values())
    print_table(["Result", "Cause", "Rulesheets"],
                [(*kind, count) for kind, count in sorted(counts.items())])
    passed = {name: outcome for name, outcome in outcomes.items() if outcome.result == PASSED}
    if not passed:
        return
    times = sorted((outcome.cpu_seconds, name) for name, outcome in passed.items())
    memory, largest = max((outcome.peak_mb, name) for name, outcome in passed.items())
    print(f"\nOf the {len(passed)} that passed, "
          f"{sum(outcome.exhaustive for outcome in passed.values())} were verified exhaustively "
          f"and {sum(outcome.variables > 0 for outcome in passed.values())} have a var.")
    print(f"Import and translation: median {times[len(times) // 2][0]:.2f} s of CPU time, most "
          f"{times[-1][0]:.2f} s ({times[-1][1]}); most memory {memory:.0f} MB ({largest}).")


def main() -> int:
    parser = command_line(__doc__)
    parser.add_argument("rulesheets", type=Path, help="a folder with .kif files at any depth")
    parser.add_argument("--work", type=Path, default=ROOT / "build/corpus")
    parser.add_argument("--only", default="", help="a regular expression for the paths to run")
    parser.add_argument("--again", action="store_true", help="run those that have passed too")
    parser.add_argument("--states", default="200", help="for verify to search")
    parser.add_argument("--plays", default="5", help="for verify to make at random")
    parser.add_argument("--quick", action="store_true",
                        help="make no random plays in the translation, which take the most time")
    arguments = parser.parse_args()
    effort = ["--max-states", arguments.states, "--plays", arguments.plays]

    outcomes: dict[str, Outcome] = {}
    for rulesheet in sorted(arguments.rulesheets.rglob("*.kif")):
        name = str(rulesheet.relative_to(arguments.rulesheets).with_suffix(""))
        if not re.search(arguments.only, name):
            continue
        stem = arguments.work / name
        stem.parent.mkdir(parents=True, exist_ok=True)
        record = Path(f"{stem}.json")
        outcome = Outcome(**json.loads(record.read_text())) if record.exists() else None
        if arguments.again or outcome is None or outcome.result != PASSED:
            outcome = round_trip(arguments.gdlz, rulesheet, stem, effort, arguments.quick)
            record.write_text(json.dumps(asdict(outcome)))
            print(f"{name}: {outcome.result} ({outcome.cpu_seconds:.2f} s) {outcome.cause}",
                  file=sys.stderr, flush=True)
        outcomes[name] = outcome
    summarise(outcomes)
    return int(any(outcome.result == FAILED for outcome in outcomes.values()))


if __name__ == "__main__":
    sys.exit(main())
