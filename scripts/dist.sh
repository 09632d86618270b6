#!/usr/bin/env bash
# Builds the release archives, and SHA256SUMS for them. Those for Windows need zip.
# VERSION names the release, TARGETS lists OS/ARCH pairs, and DIST is the folder to write.
set -euo pipefail
cd "$(dirname "$0")/.."

version=${VERSION:-$(git describe --tags --always --dirty 2>/dev/null || echo devel)}
targets=${TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64}
mkdir -p "${DIST:-dist}"
dist=$(cd "${DIST:-dist}" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
export CGO_ENABLED=0

mkdir "$stage/completions"
go build -trimpath -o "$stage/host" ./cmd/coppice
for shell in bash zsh fish powershell; do
	"$stage/host" completion "$shell" >"$stage/completions/coppice.${shell/powershell/ps1}"
done

archives=()
for target in $targets; do
	os=${target%/*} arch=${target#*/}
	name=coppice_${version}_${os}_$arch
	mkdir "$stage/$name"
	GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/" ./cmd/coppice
	cp -R LICENSE README.md docs "$stage/completions" "$stage/$name/"
	if [[ $os == windows ]]; then
		archive=$name.zip
		rm -f "$dist/$archive"
		(cd "$stage" && zip -qrX "$dist/$archive" "$name")
	else
		archive=$name.tar.gz
		tar -czf "$dist/$archive" -C "$stage" "$name"
	fi
	archives+=("$archive")
	echo "$dist/$archive"
done

cd "$dist"
if command -v sha256sum >/dev/null; then
	sha256sum "${archives[@]}" >SHA256SUMS
else
	shasum -a 256 "${archives[@]}" >SHA256SUMS
fi
