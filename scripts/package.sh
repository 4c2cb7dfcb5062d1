#!/usr/bin/env bash
# Builds a release's files for this system: a wheel, and an archive with the man page and completions.
# usage: package.sh FOLDER    (needs maturin)
set -euo pipefail

mkdir -p "$1"
out=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."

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
