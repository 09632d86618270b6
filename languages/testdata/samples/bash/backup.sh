#!/usr/bin/env bash
# Keeps dated copies of some folders, and prunes the old ones.
set -euo pipefail
shopt -s extglob nullglob

readonly VERSION=1.4 DEFAULT_KEEP=7
declare -A sizes=([small]=1 [large]=$((1 << 10)))
declare -a folders=(
  "$HOME/notes" # the most important
  ~/src/{app,lib}
)
target=${BACKUP_DIR:-/var/backups/$USER} verbose=

usage() {
  cat <<EOF
Usage: ${0##*/} [-v] [-k DAYS] FOLDER...
Version $VERSION, run on $(date +%F). It costs \$0.
EOF
  exit "${1-0}"
}

function log {
  [[ -n $verbose && $1 != debug* ]] || return 0
  printf $'%s\t%s\n' "$(date +%T)" "${*:2}" >&2
}

die() { echo "backup: $*" 1>&2; exit 1; }

while (($# > 0)); do
  case $1 in
    -h | --help) usage ;;
    -k | --keep=*)
      keep=${1#*=}
      [[ $keep =~ ^[0-9]+(d|w)?$ ]] || die "no number: '$keep'"
      ;;
    -v) verbose=yes ;&
    --) shift; break ;;
    *.@(tar|tgz)) die 'that is an archive' ;;
    *) folders+=("$1") ;;
  esac
  shift
done

if [ ! -d "$target" -a -w "`dirname "$target"`" ]; then
  mkdir -p "$target"
elif ! touch "$target/.probe" 2>/dev/null; then
  die "cannot write to $target"
else
  rm -f -- "$target"/.probe
fi

trap 'rm -rf "$scratch"' EXIT
scratch=$(mktemp -d)
exec {report}>"$scratch/report"

for folder in "${folders[@]}"; do
  name=${folder//\//_}
  tar -czf "$target/${name#_}-$(date +%F).tgz" \
    --exclude '*.o' "$folder" 2>&1 |
    grep -v 'Removing leading' >&$report &
done
wait

for ((i = 0, total = 0; i < ${#folders[@]}; i++)); do
  ((total += sizes[large] * (i % 2 ? 2 : 1)))
done

until [ -z "$(jobs -p)" ]; do sleep 1; done

while IFS= read -r -d '' old; do
  log info "pruning ${old@Q}" && rm "$old"
done < <(find "$target" -mtime +"${keep:-$DEFAULT_KEEP}" -print0)

mail -s backup root <<-'END' && sort <<A - /dev/fd/3 3<<B; sync
	Nothing here is $expanded.
	END
first $total
A
second
B
(cd "$target" && du -sh .) | tr a-z A-Z

select answer in yes no; do
  read -ra words <<<"$answer"
  time { unset -v 'words[0]' answer; }
  break
done

coproc counter { wc -c; }
if [[ (-s $target/index || -v 'sizes[small]') && ${target: -1} == / ]]; then
  LC_ALL=C sort -u -o "$target"index{,}
fi
echo $"Kept" "${#folders[@]} of ${!sizes[*]}: ${name^^}, $((16#ff & ~total))" >|"$scratch/done"
