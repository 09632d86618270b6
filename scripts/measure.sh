#!/usr/bin/env bash
# Measures one bundled language or .peg file beside tree-sitter. Paths are relative to where you stand; -h lists the flags.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# One of the peer's grammars draws a warning from the C compiler, so the build is quiet unless it fails.
log=$(cd "$root/compare" && CGO_ENABLED=1 go build -ldflags=-s -o ../bin/measure ./cmd/language 2>&1) || { echo "$log" >&2 && exit 1; }
exec "$root/bin/measure" "$@"
