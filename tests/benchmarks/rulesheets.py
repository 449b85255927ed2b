"""Checks a folder of GDL rulesheets, and counts what `gdlz check` says of them.

With --invalid it also judges the check on gdl-perf's list of broken rulesheets. That list names a
game and not its file, so each file in a folder of that name is taken.
"""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

from measuring import command_line, print_table

# Words of a reason on the list, and words of the message that says the same.
MESSAGE_FOR = {
    "zero-arity rule": "a rule has no body",
    "zero-arity": "stands in parentheses",
    "two different arities": "arities|wrong number of arguments",
    "should have arity": "wrong number of arguments",
    "inside a negation": "not one plain sentence",
    "Unsafe rule": "unsafe",
    "used as a function": "reserved word",
    "never be in the body": "a body reads",
    "Capitalization": "two capitalisations",
    "oal": "score fault",
}


def check(gdlz: Path, rulesheet: Path, states: str) -> tuple[str, str]:
    """What came of the check, and all its messages."""
    run = subprocess.run([gdlz, "check", rulesheet, "--format", "json", "--max-states", states],
                         capture_output=True, encoding="utf-8", errors="replace")
    result = json.loads(run.stdout)
    if "error" in result:
        return f"error (exit {run.returncode})", run.stderr
    kinds = sorted(f"{fault['kind']} fault" for fault in result["faults"])
    return ", ".join(kinds) or "no fault", run.stderr + " ".join(kinds)


def main() -> int:
    parser = command_line(__doc__)
    parser.add_argument("rulesheets", type=Path, help="a folder with .kif files at any depth")
    parser.add_argument("--invalid", type=Path, help="invalidGames.csv")
    parser.add_argument("--states", default="200", help="to search breadth-first")
    arguments = parser.parse_args()
    lines = arguments.invalid.read_text().splitlines() if arguments.invalid else []
    reasons = {line.split("/")[1]: line.split(";")[1] for line in lines}

    counts: Counter[str] = Counter()
    for rulesheet in sorted(arguments.rulesheets.rglob("*.kif")):
        outcome, messages = check(arguments.gdlz, rulesheet, arguments.states)
        counts[outcome] += 1
        if reason := reasons.get(rulesheet.relative_to(arguments.rulesheets).parts[0]):
            wanted = next(MESSAGE_FOR[words] for words in MESSAGE_FOR if words in reason)
            named = any(words in messages for words in wanted.split("|"))
            verdict = f"on the list, and its reason is {'' if named else 'not '}reported"
            counts[verdict] += 1
            outcome += f"; {verdict}"
        print(f"{rulesheet}: {outcome}", file=sys.stderr, flush=True)
    print_table(["Outcome", "Rulesheets"], [[name, str(counts[name])] for name in sorted(counts)])
    return 0


if __name__ == "__main__":
    sys.exit(main())
