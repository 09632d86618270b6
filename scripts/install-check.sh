#!/usr/bin/env bash
# Installs Coppice in three ways, outside the checkout, and runs the main job with each:
# an unpacked archive, go install through a local git URL, and a fresh vendored module.
# The last two take what is committed at HEAD.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
module=github.com/coppice-parser/coppice
version=v0.0.0-installcheck
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export CGO_ENABLED=0 GOWORK=off XDG_CONFIG_HOME=$work/config

# expect runs a command, and fails unless its output holds a text.
expect() {
	local want=$1 got
	shift
	got=$("$@")
	if [[ $got != *"$want"* ]]; then
		printf '%s printed no "%s":\n%s\n' "$*" "$want" "$got" >&2
		exit 1
	fi
}

printf 'package p\n\nfunc f() {\n\treturn\n}\n' >sample.go
echo '{"start":17,"end":17,"text":"oo"}' >edits.jsonl

main_job() {
	expect "$version" "$1" --version
	expect "(function_declaration" "$1" parse sample.go
	expect "0 7 keyword" "$1" highlight --format spans sample.go
	expect "3 5" "$1" folds sample.go
	expect "verified" "$1" replay --verify --edits edits.jsonl sample.go
	expect "__complete" "$1" completion bash
}

echo "== an unpacked archive"
host=$(go env GOHOSTOS)/$(go env GOHOSTARCH)
archive=$(VERSION=$version TARGETS=$host DIST=$work/dist "$checkout/scripts/dist.sh")
(cd dist && if command -v sha256sum >/dev/null; then sha256sum -c SHA256SUMS; else shasum -a 256 -c SHA256SUMS; fi)
tar -xzf "$archive"
main_job "$work/$(basename "$archive" .tar.gz)/coppice"

# Git serves the module from a local clone. A module cache of its own keeps this
# made-up version out of the real one, which still serves the dependencies.
git init --quiet --bare origin.git
git -C origin.git fetch --quiet --update-shallow "$checkout" "HEAD:refs/tags/$version"
git -C origin.git update-ref HEAD "$version"
GOPROXY=file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY)
export GOPROXY GOMODCACHE=$work/modules GOPRIVATE=${module%/*} GOFLAGS="-modcacherw -trimpath"
export GIT_ALLOW_PROTOCOL=file GIT_CONFIG_COUNT=1
export GIT_CONFIG_KEY_0=url.file://$work/origin.git.insteadOf GIT_CONFIG_VALUE_0=https://$module

echo "== go install"
GOBIN=$work/bin go install "$module/cmd/coppice@$version"
main_job "$work/bin/coppice"

echo "== a vendored module"
mkdir client
cd client
cp "$checkout/scripts/testdata/client.go" main.go
go mod init example.com/client
go get "$module/highlight@$version"
go mod vendor
GOPROXY=off go build -mod=vendor -o client .
expect "keyword" ./client ../sample.go
expect "function foo" ./client ../sample.go

echo "all three ways work"
