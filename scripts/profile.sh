#!/usr/bin/env bash
# Records how the command runs on the project's own models, for profile-guided optimisation.
# usage: profile.sh OUT.profdata    (needs rustup and Python)
set -euo pipefail

out=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
cd "$(dirname "$0")/.."
python=$(command -v python3 || command -v python)
work=${CARGO_TARGET_DIR:-target}/profile

rustup component add llvm-tools
# With a target named, build scripts are not instrumented, and leave no profiles in the checkout.
host=$(rustc --print host-tuple)
RUSTFLAGS="${RUSTFLAGS:-} -Cprofile-generate" cargo build --release --locked --target "$host" --target-dir "$work"

rm -rf "$work/runs"
mkdir -p "$work/runs/models"
"$python" benches/building.py 30 "$work/runs/models/building.ifc"
for shape in shell points line; do
  "$python" benches/shapes.py $shape 3 "$work/runs/models/$shape.ifc"
done
cp examples/*.ifc tests/fixtures/*.ifcxml "$work/runs/models"

cd "$work/runs"
# One thread, since the counters are not atomic. Exit code 1 is a finding.
train() { LLVM_PROFILE_FILE=%p.profraw "../$host/release/ifc-loadcheck" -j 1 "$@" >/dev/null || [[ $? == 1 ]]; }
for format in text concise json; do
  train models --format $format
done
train models --extend-select bsi
train models/building.ifc --loads
train models/building.ifc --fix-to copy.ifc
train copy.ifc --compare models/building.ifc
"$(rustc --print target-libdir)/../bin/llvm-profdata" merge -o "$out" ./*.profraw
