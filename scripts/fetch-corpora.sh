#!/usr/bin/env bash
# Fetches what the compare module needs into a cache folder: tree-sitter's npm packages, and real code in each language.
# It installs nothing, and runs no code of what it fetches. What is there already is kept.
#
# Usage: scripts/fetch-corpora.sh [GROUP...], where a group is peers, npm, debian or go. By default it fetches them all.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
cache=${COPPICE_CORPORA:-${XDG_CACHE_HOME:-$HOME/.cache}/coppice/corpora}

# These ship their sources. Each is FOLDER=PACKAGE.
npm_sources=(rxjs=rxjs@7.8.2 query-core=@tanstack/query-core@5.62.0 ra-core=ra-core@5.4.0 ra-ui-materialui=ra-ui-materialui@5.4.0
	react-native-windows=react-native-windows@0.76.0 react-native-windows-legacy=react-native-windows@0.57.2 google-proto-files=google-proto-files@4.2.0)
debian_packages=(openjdk-17-source rust-src binutils-source googletest libstdc++-12-dev neovim-runtime lua-penlight luarocks
	libruby3.1 wordpress bash-completion python3.11-doc ansible-core postgresql-15 roundcube-core)
go_modules=(terratest=github.com/gruntwork-io/terratest@v0.48.2 buildkit=github.com/moby/buildkit@v0.20.2)

fetch_peers() {
	local from=$root/compare/peers to=$cache/peers
	cmp -s "$from/package.json" "$to/fetched.json" && return
	mkdir -p "$to"
	cp "$from/package.json" "$to/"
	(cd "$to" && npm install --ignore-scripts --legacy-peer-deps --no-audit --no-fund --no-package-lock)
	cp "$from/package.json" "$to/fetched.json"
}

# unpack FOLDER COMMAND... runs the command in a scratch folder, whose "out" then becomes FOLDER.
unpack() {
	local to=$1
	shift
	[[ -d $to ]] && return
	rm -rf "$to.part"
	mkdir -p "$to.part/out"
	(cd "$to.part" && "$@")
	mv "$to.part/out" "$to"
	rm -rf "$to.part"
}

from_npm() {
	npm pack --ignore-scripts --silent "$1"
	tar -xzf ./*.tgz -C out --strip-components=1
}

from_debian() {
	apt-get -q -o APT::Sandbox::User="$(id -un)" download "$1"
	dpkg -x ./*.deb out
	# Two packages hold their sources in an archive.
	case $1 in
	openjdk-*) unzip -q "$(find out -type f -name src.zip)" 'java.base/*' 'java.net.http/*' 'jdk.compiler/*' -d out/src ;;
	binutils-source) mkdir out/src && tar -xf out/usr/src/binutils/binutils-*.tar.xz -C out/src --strip-components=1 --exclude=testsuite ;;
	esac
}

from_go() {
	go mod download "$1"
	cp -R "$(go list -m -f '{{.Dir}}' "$1")/." out
	chmod -R u+w out
}

fetch_npm() {
	for package in "${npm_sources[@]}"; do
		unpack "$cache/npm/${package%=*}" from_npm "${package#*=}"
	done
}

fetch_debian() {
	for package in "${debian_packages[@]}"; do
		unpack "$cache/debian/$package" from_debian "$package"
	done
}

fetch_go() {
	for module in "${go_modules[@]}"; do
		unpack "$cache/go/${module%=*}" from_go "${module#*=}"
	done
}

(($# > 0)) || set -- peers npm debian go
for group; do
	case $group in
	peers | npm | debian | go) "fetch_$group" ;;
	*) echo "fetch-corpora: no group $group; there are peers, npm, debian and go" >&2 && exit 2 ;;
	esac
done
echo "The corpora are in $cache"
