#!/usr/bin/env python3
"""Time each mode on a model and on one ten times its size: against a plain check, and the large against the small.

Runs take turns, and each figure is a median. Linux only.

usage: modes.py SMALL.ifc LARGE.ifc [SMALL.ifc LARGE.ifc ...]
"""
import argparse
import pathlib
import statistics
import tempfile

from compare import Samples


def modes(model: pathlib.Path, scratch: pathlib.Path) -> dict[str, list[str]]:
    return {
        "check": ["--format=concise"],
        "bsi": ["--format=concise", "--extend-select=bsi"],
        "--loads": ["--loads"],
        "--compare": ["--compare", str(model)],
        "--fix-to": ["--format=concise", "--fix-to", str(scratch / model.name)],
    }


def measure(pair: list[pathlib.Path], args: argparse.Namespace, scratch: pathlib.Path) -> None:
    rows = {
        (name, model): Samples([args.binary, str(model), *flags], scratch / "report.txt", args.rounds)
        for model in pair
        for name, flags in modes(model, scratch).items()
    }
    peaks = {key: row.peak_bytes() for key, row in rows.items()}
    for _ in range(args.rounds):
        for (_, model), row in rows.items():
            (scratch / model.name).unlink(missing_ok=True)
            row.seconds.append(row.run([]))
    seconds = {key: statistics.median(row.seconds) for key, row in rows.items()}
    small, large = pair
    size = large.stat().st_size
    print(f"{large.name}, {size / 1e6:.0f} MB, {size / small.stat().st_size:.1f} times {small.name}")
    print(f"  {'':12}{'seconds':>9}{'× check':>9}{'× file':>8}{'time × small':>14}{'memory × small':>16}")
    for name in modes(large, scratch):
        time, peak = seconds[name, large], peaks[name, large]
        # A comparison reads two models.
        checks = seconds["check", large] * (2 if name == "--compare" else 1)
        growth = f"{time / seconds[name, small]:14.1f}{peak / peaks[name, small]:16.1f}"
        print(f"  {name:12}{time:9.3f}{time / checks:9.2f}{peak / size:8.2f}{growth}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+", type=pathlib.Path)
    parser.add_argument("--binary", default="target/release/ifc-loadcheck")
    parser.add_argument("--rounds", type=int, default=5)
    args = parser.parse_args()
    if len(args.models) % 2:
        parser.error("give the models in pairs")
    with tempfile.TemporaryDirectory() as scratch:
        for place in range(0, len(args.models), 2):
            measure(args.models[place : place + 2], args, pathlib.Path(scratch))


if __name__ == "__main__":
    main()
