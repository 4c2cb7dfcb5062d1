#!/usr/bin/env python3
"""Hold the command to what is known of the loading in real structural exports.

usage: real_exports.py BINARY FOLDER
"""
import json
import pathlib
import re
import subprocess
import sys
import tempfile
from collections import Counter
from typing import Any


def main(binary: str, folder: str, scratch: pathlib.Path) -> None:
    def report(model: str, *flags: str) -> Any:
        run = subprocess.run([binary, "--format=json", *flags, pathlib.Path(folder, model)], capture_output=True)
        return json.loads(run.stdout)["files"][0]

    def codes(model: str, selectors: str) -> Counter[str]:
        return Counter(finding["code"] for finding in report(model, "--select", selectors)["findings"])

    def factors(model: str) -> dict[str, dict[str, float]]:
        rows = report(model, "--loads")["combinations"]
        return {row["name"]: {case["name"]: round(case["factor"], 6) for case in row["cases"]} for row in rows}

    def changes(old: pathlib.Path, new: pathlib.Path) -> tuple[int, list[str]]:
        run = subprocess.run([binary, "--format=json", "--compare", old, new], capture_output=True)
        found = json.loads(run.stdout)
        return run.returncode, [entry["message"] for entry in found["differences"] + found["structure"] if entry["kind"] != "loaded-by"]

    def against_its_copies(model: pathlib.Path) -> list[tuple[int, list[str]]]:
        """Its mended copy and its saved loads."""
        copy, saved = scratch / model.name, scratch / f"{model.stem}.json"
        subprocess.run([binary, model, "--fix-to", copy], capture_output=True)
        subprocess.run([binary, model, "--loads", "--format=json", "-o", saved], capture_output=True)
        return [changes(model, copy), changes(saved, model)]

    tower = pathlib.Path(folder, "etabs-building.ifc")
    (rigid := scratch / "rigid.ifc").write_bytes(re.sub(rb"(IFCRELCONNECTS(?:STRUCTURALMEMBER|WITHECCENTRICITY)\((?:[^,]*,){6})#\d+", rb"\1$", tower.read_bytes()))
    weighed = "load/equilibrium,load/no-support,load/no-path,load/gap,load/no-location,load/off-item,load/wrong-item,load/unit,load/implausible"
    sound = sorted(path.name for start in ("bsi", "etabs", "rfem", "bonsai") for path in pathlib.Path(folder).glob(f"{start}-*"))
    pair = [pathlib.Path(folder, f"{name}-frame.ifc") for name in ("bonsai", "rfem")]
    comparison = subprocess.run([binary, "--compare", *pair], capture_output=True, encoding="utf-8").stdout.splitlines()
    hierarchy = {f"IfcStructuralLoadGroup.{label}": count for label, count in (("IP1", 5), ("IP2", 3), ("IP4", 5))}
    building = factors("etabs-building.ifc")
    expectations: list[tuple[object, object]] = [
        (
            codes("rfem-frame.ifc", "IfcStructuralLoadGroup.*,SuitableLoadType"),
            {**hierarchy, "IfcStructuralPlanarAction.SuitableLoadType": 1},
        ),
        (factors("rfem-frame.ifc")["Load Combination 1"], {"Q": 1.5, "Wx": 0.9}),
        (len(building), 17),
        (changes(tower, rigid), (0, ["271 hinges are gone"])),
        *(((path.name, against_its_copies(path)), (path.name, [(0, [])] * 2)) for path in sorted(pathlib.Path(folder).glob("*.ifc"))),
        (
            [line.strip() for line in comparison[1:3] + [line for line in comparison if line.startswith(("  warning", "  Unchanged"))]],
            [
                "load case 'G' is gone: 520 kN downward, all self weight",
                "load case 'Wy' points the other way: its actions were 30 kN along +y, and are now 30 kN along -y",
                "warning: 3 supports are now fixed instead of pinned",
                "warning: 3 load cases are no longer analysed: no LoadedBy leads there",
                "Unchanged: 'Q' and 'Wx'",
            ],
        ),
        ([codes(model, weighed) for model in sound], [{}] * 9),
        # The purlins lie 200 mm above the frames, and the links between them are not in the export.
        (codes("axisvm-steel-frame.ifc", weighed), {"load/no-path": 17}),
        (building["1.2(D+L-W)"], {"Dead": 1.2, "Live": 1.2, "Extra_dead": 1.2, "WIND": -1.2}),
        (codes("etabs-building.ifc", "schema/attribute-derived,where"), {"schema/attribute-derived": 943}),
        (codes("etabs-beam.ifc", "load"), {"load/empty": 1}),
        *((codes(model, "load"), {}) for model in ( "bsi-portal-ifc4.ifc", "bsi-portal-ifc4x3.ifc")),
    ]
    wrong = [f"found {found}, expected {expected}" for found, expected in expectations if found != expected]
    if wrong:
        sys.exit("\n".join(wrong))
    print(f"{len(expectations)} expectations hold")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        main(sys.argv[1], sys.argv[2], pathlib.Path(temporary))
