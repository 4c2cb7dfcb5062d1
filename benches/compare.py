#!/usr/bin/env python3
"""Time whole runs of ifc-loadcheck on any models: against itself on one thread, and against openbim-ifc.

Runs take turns, and each figure is a median, so that the ratios hold on a noisy machine. Linux only.
openbim-ifc runs if --express names the EXPRESS file of the models' release. To install it:
cargo install openbim-ifc-cli --version 0.6.0 --locked --ignore-rust-version
"""
import argparse
import dataclasses
import filecmp
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

OURS, ONE_THREAD, OTHER = "concise", "concise -j 1", "openbim-ifc"


@dataclasses.dataclass
class Samples:
    command: list[str]
    report: pathlib.Path
    rounds: int
    seconds: list[float] = dataclasses.field(default_factory=list)

    def run(self, prefix: list[str]) -> float:
        with self.report.open("wb") as report:
            start = time.perf_counter()
            status = subprocess.run(prefix + self.command, stdout=report).returncode
            elapsed = time.perf_counter() - start
        if status not in (0, 1):
            sys.exit(f"{' '.join(self.command)}: exit {status}")
        return elapsed

    def peak_bytes(self) -> int:
        """Through GNU time: a child of this process would count Python's memory as its own."""
        note = self.report.with_suffix(".memory")
        elapsed = self.run(["time", "--quiet", "--format=%M", f"--output={note}"])
        if self.rounds == 1:
            self.seconds.append(elapsed)
        return int(note.read_text()) * 1024


def compare(model: pathlib.Path, args: argparse.Namespace, scratch: pathlib.Path) -> None:
    ours = [args.binary, str(model)]
    commands = {
        OURS: [*ours, "--format=concise"],
        ONE_THREAD: [*ours, "--format=concise", "-j1"],
        "text": ours,
        "concise --select syntax": [*ours, "--format=concise", "--select=syntax"],
    }
    if args.beside:
        commands["the other build"] = [args.beside, *commands[OURS][1:]]
    rows = {name: Samples(command, scratch / f"{place}.txt", args.rounds) for place, (name, command) in enumerate(commands.items())}
    if args.express:
        command = [OTHER, "validate", f"--express={args.express}", "--max-findings=10000000", str(model)]
        rows[OTHER] = Samples(command, scratch / "other.txt", args.other_rounds)
    peaks = {name: row.peak_bytes() for name, row in rows.items()}
    for number in range(args.rounds):
        for row in rows.values():
            # Spread evenly, so that a slow minute of the machine meets every command alike.
            if row.rounds > 1 and (number + 1) * row.rounds // args.rounds > number * row.rounds // args.rounds:
                row.seconds.append(row.run([]))
    if not filecmp.cmp(rows[OURS].report, rows[ONE_THREAD].report, shallow=False):
        sys.exit(f"{model}: the report differs on one thread")

    size = sum(file.stat().st_size for file in (model.rglob("*") if model.is_dir() else [model]))
    base = statistics.median(rows[OURS].seconds)
    print(f"{model.name}, {size / 1e6:.2f} MB\n  {'':24}{'seconds':>9}{'× concise':>11}{'peak MB':>9}{'× file':>8}")
    for name, row in rows.items():
        seconds = statistics.median(row.seconds)
        print(f"  {name:24}{seconds:9.4f}{seconds / base:11.2f}{peaks[name] / 1e6:9.0f}{peaks[name] / size:8.2f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+", type=pathlib.Path, help="files or folders")
    parser.add_argument("--binary", default="target/release/ifc-loadcheck")
    parser.add_argument("--beside", help="another build of ifc-loadcheck, to take turns with")
    parser.add_argument("--express", help="the EXPRESS schema that openbim-ifc needs")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--other-rounds", type=int, default=1, help="rounds of openbim-ifc, at most --rounds")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for model in args.models:
            compare(model, args, pathlib.Path(scratch))


if __name__ == "__main__":
    main()
