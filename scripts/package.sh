#!/usr/bin/env bash
# Builds a release's files for this system: a wheel, and an archive with the man page and completions.
# usage: package.sh FOLDER [--plain]    (needs maturin)
# The build is guided by a profile from profile.sh. --plain does without, and takes half the time.
set -euo pipefail

mkdir -p "$1"
out=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."

if [[ ${2:-} != --plain ]]; then
  profile=$(mktemp -d)/ifc-loadcheck.profdata
  scripts/profile.sh "$profile"
  # Git Bash spells paths in a way that rustc does not know.
  export RUSTFLAGS="${RUSTFLAGS:-} -Cprofile-use=$(cygpath -m "$profile" 2>/dev/null || echo "$profile")"
fi

maturin build --release --out "$out"
cargo build --release --locked

binary=${CARGO_TARGET_DIR:-target}/release/ifc-loadcheck
[[ ! -f $binary.exe ]] || binary=$binary.exe
name=$("$binary" --version | tr ' ' -)-$(rustc --print host-tuple)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

mkdir -p "$stage/$name/completions"
cp -r "$binary" README.md LICENSE-MIT LICENSE-APACHE docs examples "$stage/$name"
"$binary" --man >"$stage/$name/ifc-loadcheck.1"
for shell in bash zsh fish powershell; do
  "$binary" --completions "$shell" >"$stage/$name/completions/ifc-loadcheck.$shell"
done
tar -czf "$out/$name.tar.gz" -C "$stage" "$name"
