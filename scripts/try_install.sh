#!/usr/bin/env bash
# Installs the committed project in every documented way, and runs each result outside the checkout.
# usage: try_install.sh MODEL    (a model with errors; needs maturin and pre-commit)
set -euo pipefail

project=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$1" "$work/faulty.ifc"
cp "$project/examples/frame-sound.ifc" "$work/sound.ifc"
cd "$work"
git clone --quiet "$project" source

# What is on trial is the packaging, so the builds are unoptimised and share their work.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$work/target}
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16

expect() {
  local wanted=$1 status=0
  shift
  "$@" >log 2>&1 || status=$?
  if [[ $status != "$wanted" ]]; then
    cat log
    echo "exit $status instead of $wanted from: $*" >&2
    exit 1
  fi
}

try() {
  expect 0 "$2" sound.ifc
  expect 1 "$2" faulty.ifc
  grep -q '^1 file failed' log
  echo "ok: $1"
}

expect 0 cargo install --locked --path source --root from-path
try "cargo install --path" from-path/bin/ifc-loadcheck

export RUNNER_TEMP=$work INPUT_BASELINE='' INPUT_FORMAT=github INPUT_OUTPUT='' INPUT_ARGS='--max-per-rule 1'
source/scripts/action.sh key | grep -Eq '^key=[0-9a-f]{40}'
expect 0 source/scripts/action.sh install
INPUT_PATHS=sound.ifc expect 0 source/scripts/action.sh check
INPUT_PATHS=$'sound.ifc\nfaulty.ifc' expect 1 source/scripts/action.sh check
grep -q '^::error file=faulty.ifc,line=' log
INPUT_PATHS='*.ifc' GITHUB_STEP_SUMMARY=summary.md expect 1 source/scripts/action.sh check
grep -q '^| error | .* | faulty.ifc:' summary.md
INPUT_PATHS='*.ifc' INPUT_ARGS="--exclude 'a b' --exclude=\"fau*\"" expect 0 source/scripts/action.sh check
INPUT_PATHS=sound.ifc INPUT_ARGS="--exclude 'a" expect 2 source/scripts/action.sh check

expect 0 ifc-loadcheck/bin/ifc-loadcheck --loads --format json sound.ifc -o loads.json
for old in loads.json sound.ifc; do
  INPUT_COMPARE=$old INPUT_PATHS=sound.ifc expect 0 source/scripts/action.sh check
  grep -q '^| The loads are the same' log
  INPUT_COMPARE=$old INPUT_PATHS=$'source/examples/frame-exported.ifc\r\n' GITHUB_STEP_SUMMARY=$old.md expect 1 source/scripts/action.sh check
  grep -q '^::error .*The loads have changed' log
  grep -q "^- .*'Dead' has lost its self weight" "$old.md"
done
INPUT_COMPARE=loads.json INPUT_PATHS=source/examples/frame-exported.ifc INPUT_FORMAT=json INPUT_OUTPUT=changes.json expect 1 source/scripts/action.sh check
grep -q '"same": *false' changes.json
INPUT_COMPARE=missing.json INPUT_PATHS=sound.ifc expect 2 source/scripts/action.sh check
echo "ok: the GitHub Action's steps"

expect 0 source/scripts/package.sh dist --plain
python3 -m venv venv
expect 0 venv/bin/pip install --no-index dist/*.whl
try "pip install of the wheel" venv/bin/ifc-loadcheck
expect 0 venv/bin/pip install --force-reinstall ./source
try "pip install of the source" venv/bin/ifc-loadcheck
mkdir unpacked
tar -xzf dist/*.tar.gz -C unpacked --strip-components 1
grep -q '^\.TH ifc-loadcheck' unpacked/ifc-loadcheck.1
bash -n unpacked/completions/ifc-loadcheck.bash
try "the release archive" unpacked/ifc-loadcheck

expect 0 cargo install --locked --git "file://$work/source" --root from-git ifc-loadcheck
try "cargo install --git" from-git/bin/ifc-loadcheck

git init --quiet .
git add faulty.ifc
PRE_COMMIT_HOME=$work/hooks expect 1 pre-commit try-repo source ifc-loadcheck
grep -q '^1 file failed' log
echo "ok: the pre-commit hook"
