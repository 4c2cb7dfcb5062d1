#!/usr/bin/env python3
"""Mend and compare the trials of the loading, and hold each against the result that their README gives.

usage: try_trials.py BINARY FOLDER
"""
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path


def run(*words: object) -> tuple[int, str]:
    done = subprocess.run([sys.argv[1], *map(str, words)], capture_output=True, text=True, timeout=60)
    return done.returncode, done.stdout


def outcomes(trials: Path, scratch: Path) -> Iterator[tuple[str, bool]]:
    def mended(name: str) -> Path:
        run(trials / f"{name}.ifc", "--fix-to", scratch / f"{name}.ifc")
        return scratch / f"{name}.ifc"

    sound = trials / "compare-sound.ifc"
    status, text = run("--compare", sound, trials / "compare-typed-values.ifc")
    yield "unreadable loads are unknown", status != 0 and "unknown" in text and "gone" not in text and " 0 kN" not in text
    status, text = run("--compare", trials / "compare-swapped-before.ifc", trials / "compare-swapped-after.ifc")
    yield "swapped names are a difference", status == 1 and "'Dead' has swapped names with 'Live'" in text
    yield "equal placements turn no load", run("--compare", trials / "mend-one-placement.ifc", copy := mended("mend-equal-placements"))[0] == 0
    total = json.loads(run("--loads", copy, "--format", "json")[1])["files"][0]["actions"][0]["world"]["force"]
    yield "that load is 60 kN downward", [round(part) for part in total] == [0, 0, -60_000]
    yield "a lone subnormal stays suspect", "load/suspect-value" in run(mended("mend-only-subnormal"))[1]
    for name in ("compare-typed-values", "mend-bare-boolean", "mend-shape-representation"):
        copy = mended(name)
        yield f"{name} is mended", run(copy)[0] == 0 and run("--compare", sound, copy)[0] == 0


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        tried = list(outcomes(Path(sys.argv[2]), Path(folder)))
    failed = [f"does not hold: {name}" for name, holds in tried if not holds]
    print(*failed, f"{len(tried) - len(failed)} of {len(tried)} trials hold", sep="\n")
    sys.exit(bool(failed))
