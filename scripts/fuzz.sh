#!/usr/bin/env bash
# Runs every fuzz target of the main module in turn, since go test takes one at a time.
# Usage: scripts/fuzz.sh [TIME [REGEXP]], as in: scripts/fuzz.sh 2m Edit
set -euo pipefail
cd "$(dirname "$0")/.."

fuzztime=${1:-30s}
ran=0
failed=()
for package in $(go list ./...); do
	listed=$(go test -list "^Fuzz.*${2:-}" "$package")
	for target in $(grep '^Fuzz' <<<"$listed" || true); do
		echo "== $package $target"
		ran=$((ran + 1))
		go test -run '^$' -fuzz "^$target\$" -fuzztime "$fuzztime" -fuzzminimizetime 5x "$package" || failed+=("$package $target")
	done
done

if ((ran == 0)); then
	echo "no fuzz target matches" >&2
	exit 1
elif ((${#failed[@]} > 0)); then
	printf 'failed: %s\n' "${failed[@]}" >&2
	exit 1
fi
