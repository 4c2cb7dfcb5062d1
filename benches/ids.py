#!/usr/bin/env python3
"""Time a check with an IDS against a plain check, and against ifctester on the same files.

Runs take turns, and each figure is a median. ifctester is run as a command, from `pip install ifctester==0.9.0`. Linux only.

usage: ids.py [--ifctester PYTHON] MODEL.ifc SPECIFICATIONS.ids [MODEL.ifc SPECIFICATIONS.ids ...]
"""
import argparse
import json
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

# Only the check is timed: ifctester writes no report.
IFCTESTER = "import sys, ifcopenshell, ifctester; ifctester.open(sys.argv[2]).validate(ifcopenshell.open(sys.argv[1]))"


class Sample(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_bytes: float


def run(command: list[str], worst_exit: int) -> Sample:
    with tempfile.TemporaryFile() as report:
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=report).pid, 0)
        seconds = time.perf_counter() - start
    if not 0 <= os.waitstatus_to_exitcode(status) <= worst_exit:
        sys.exit(f"{' '.join(command)} failed")
    return Sample(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


def measure(model: pathlib.Path, ids: pathlib.Path, args: argparse.Namespace) -> None:
    check = [args.binary, str(model)]
    # Each row names the one that it is a multiple of.
    ours = {
        "text": ("text", check),
        "text --ids": ("text", [*check, f"--ids={ids}"]),
        "concise": ("concise", [*check, "--format=concise"]),
        "concise --ids": ("concise", [*check, "--format=concise", f"--ids={ids}"]),
    }
    samples: dict[str, list[Sample]] = {name: [] for name in ours}
    for number in range(args.rounds):
        for name, (_, command) in ours.items():
            samples[name].append(run(command, worst_exit=1))
        if args.ifctester and number < args.other_rounds:
            samples.setdefault("ifctester", []).append(run([args.ifctester, "-c", IFCTESTER, str(model), str(ids)], worst_exit=0))
    medians = {name: Sample(*map(statistics.median, zip(*rows))) for name, rows in samples.items()}

    listing = subprocess.run([*check, f"--ids={ids}", "--select=ids", "--format=json", "--max-per-rule=1"], capture_output=True)
    file = json.loads(listing.stdout)["files"][0]
    print(f"{model.name}, {model.stat().st_size / 1e6:.0f} MB: {len(file['specifications'])} specifications, {file['errors']} findings of them")
    print(f"  {'':15}{'seconds':>9}{'CPU':>9}{'MB':>7}{'× seconds':>11}{'× CPU':>8}")
    for name, sample in medians.items():
        base = ours[name][0] if name in ours else "text --ids"
        ratios = f"{sample.seconds / medians[base].seconds:11.2f}{sample.cpu_seconds / medians[base].cpu_seconds:8.2f} of {base}"
        print(f"  {name:15}{sample.seconds:9.3f}{sample.cpu_seconds:9.3f}{sample.peak_bytes / 1e6:7.0f}{ratios if base != name else ''}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=pathlib.Path)
    parser.add_argument("--binary", default="target/release/ifc-loadcheck")
    parser.add_argument("--ifctester", metavar="PYTHON", help="a Python that has ifctester; without it, that row is left out")
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--other-rounds", type=int, default=1)
    args = parser.parse_args()
    if len(args.files) % 2:
        parser.error("give each model with its IDS")
    for model, ids in zip(args.files[::2], args.files[1::2]):
        measure(model, ids, args)


if __name__ == "__main__":
    main()
