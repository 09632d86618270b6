#!/bin/sh
# Import the grammar of each folder of tree-sitter corpus files, and run those files on it.
# The folders are in $COPPICE_DATA/corpora, and the packages are those of fetch-corpora.sh.
set -eu
cd "$(dirname "$0")/.."
packages=${COPPICE_CORPORA:-${XDG_CACHE_HOME:-$HOME/.cache}/coppice/corpora}/peers/node_modules
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
go build -o "$work/coppice" ./cmd/coppice
for corpus in "${COPPICE_DATA:-../shared/data}"/corpora/*/; do
	name=$(basename "$corpus")
	"$work/coppice" grammar import "$packages/tree-sitter-$name" >"$work/$name.peg"
	echo "$name:"
	"$work/coppice" grammar test "$work/$name.peg" "$corpus" | grep -v '^ '
done
