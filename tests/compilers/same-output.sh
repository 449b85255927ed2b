#!/usr/bin/env bash
# same-output.sh GDLZ OTHER: fails unless two builds of the program write the same bytes for the
# samples and the test games.
set -euo pipefail
root=$(dirname "${BASH_SOURCE[0]}")/../..
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

# write_all GDLZ FOLDER
write_all() {
  "$1" translate "$root/samples" -q --no-check -o "$2/samples"
  "$1" translate "$root/tests/compact/games" -q --no-check -o "$2/compact"
  "$1" translate "$root"/samples/{nim,tictactoe,prisoner}.gdlz -q --encoding expand -o "$2/expand"
  "$1" import "$root/tests/import/rulesheets" -q -o "$2/imported"
}

write_all "$1" "$scratch/first"
write_all "$2" "$scratch/second"
diff --recursive "$scratch/first" "$scratch/second"
echo "the same bytes in $(find "$scratch/first" -type f | wc -l) files"
