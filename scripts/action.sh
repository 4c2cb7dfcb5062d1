#!/usr/bin/env bash
# The steps of the GitHub Action in action.yml, kept here so that they can be run and tested anywhere.
set -euo pipefail

source=$(cd "$(dirname "$0")/.." && pwd)
root=$RUNNER_TEMP/ifc-loadcheck

case $1 in
key)
  cd "$source"
  files=$(find Cargo.toml Cargo.lock src crates -type f | LC_ALL=C sort)
  echo "key=$(git hash-object --stdin-paths <<<"$files" | git hash-object --stdin)"
  ;;
install)
  cargo install --locked --path "$source" --root "$root"
  ;;
check)
  read -r -d '' -a options <<<"$INPUT_ARGS" || true
  options+=(--format "$INPUT_FORMAT")
  [[ -z $INPUT_BASELINE ]] || options+=(--baseline "$INPUT_BASELINE")
  [[ -z $INPUT_OUTPUT ]] || options+=(--output "$INPUT_OUTPUT")
  "$root/bin/ifc-loadcheck" "${options[@]}" --files-from - <<<"$INPUT_PATHS"
  ;;
*)
  echo "usage: action.sh key|install|check" >&2
  exit 2
  ;;
esac
