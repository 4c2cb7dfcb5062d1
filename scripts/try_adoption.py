#!/usr/bin/env python3
"""Adopt the gate on real exports: record a baseline, export everything anew, then break one load case.

usage: try_adoption.py BINARY FOLDER
"""

import hashlib
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

# Strings and comments match too, so that a `#` inside one is left alone.
TOKEN = re.compile(rb"'(?:\\\\|\\S\\.|[^']|'')*'|/\*.*?\*/|#(\d+)", re.DOTALL)
GLOBAL_ID = re.compile(rb"(?<=\()'[0-3][0-9A-Za-z_$]{21}'")
LOAD_CASE =  re.compile(rb"(IFCSTRUCTURALLOADCASE\([^;]*?\.LOAD_CASE\.,\s*)\.\w+\.")


def renumber(text: bytes, seed: int) -> bytes:
    ids = sorted({int(token[1]) for token in TOKEN.finditer(text) if token[1]})
    new = dict(zip(ids, random.Random(seed).sample(range(1, 3 * len(ids)), len(ids))))
    return TOKEN.sub(lambda token: b"#%d" % new[int(token[1])] if token[1] else token[0], text)


def with_new_global_ids(text: bytes) -> bytes:
    return GLOBAL_ID.sub(lambda match: b"'0" + hashlib.sha256(match[0]).hexdigest()[:21].encode() + b"'", text)


def without_live_loads(text: bytes) -> bytes:
    """Takes the members out of the load groups that are named Live."""
    for group in re.findall(rb"(#\d+)=IFCSTRUCTURALLOADGROUP\('[^']*',#\d+,'Live'", text):
        assignment = re.search(rb"#\d+=IFCRELASSIGNSTOGROUP\([^;]*\(([#\d,\s]*)\),[^,]*," + group + rb"\);", text)
        assert assignment, "the live loads must be grouped"
        lost = set(re.findall(rb"#\d+", assignment[1]))
        text = b"".join(line for line in text.splitlines(True) if lost.isdisjoint(re.findall(rb"#\d+", line)))
    return text


def main(binary: Path, source: Path, folder: Path) -> None:
    def gate(*options: str) -> tuple[int, list[str], int]:
        """The exit code, the codes reported, and how many of the baseline's findings are gone."""
        run = subprocess.run([binary, "--format", "json", *options, "."], cwd=folder, capture_output=True)
        report = json.loads(run.stdout)
        codes = [finding["code"] for file in report["files"] for finding in file["findings"]]
        return run.returncode, codes, (report["baseline"] or {}).get("gone", 0)

    models = {folder / model.name: model.read_bytes() for model in sorted(source.glob("*.ifc"))}
    for model, text in models.items():
        model.write_bytes(text)
    status, codes, _ = gate()
    assert status == 1, "the models must have errors to accept"
    assert gate("--write-baseline", "known") == (0, [], 0)
    assert gate("--baseline", "known") == (0, [], 0)
    print(f"ok: {len(codes)} findings in {len(models)} models are accepted")

    for seed, (model, text) in enumerate(models.items()):
        model.write_bytes(renumber(text, seed))
    assert (outcome := gate("--baseline", "known")) == (0, [], 0), outcome
    print("ok: they still are with every id changed")

    for seed, (model, text) in enumerate(models.items()):
        model.write_bytes(renumber(with_new_global_ids(text), seed))
    assert (outcome := gate("--baseline", "known")) == (0, [], 0), outcome
    print("ok: and with every GlobalId changed")

    building = folder / "etabs-building.ifc"
    building.write_bytes(without_live_loads(models[building]))
    assert (outcome := gate("--baseline", "known", "--deny-warnings"))[:2] == (1, ["load/empty"]), outcome
    for model, text in models.items():
        model.write_bytes(text)
    print("ok: a building that lost its live loads does not pass")

    model = next(model for model, text in models.items() if LOAD_CASE.search(text))
    model.write_bytes(LOAD_CASE.sub(rb"\1.PERMANENT.", model.read_bytes(), count=1))
    assert (outcome := gate("--baseline", "known")) == (1, ["schema/enum-value"], 0), outcome
    print(f"ok: a broken load case in {model.name} is all that is reported")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]), Path(scratch))
