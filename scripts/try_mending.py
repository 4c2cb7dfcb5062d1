#!/usr/bin/env python3
"""Mend real models, and hold each copy against its original: by --compare, by `patch` and by IfcOpenShell's validator.

usage: try_mending.py BINARY FOLDER
"""
import json
import pathlib
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from typing import Any

MOST_ERRORS = {"etabs-building.ifc": 57, "rfem-frame.ifc": 26, "bonsai-frame.ifc": 0}
Findings = Counter[tuple[str, str]]


def validate(model: str, with_rules: bool) -> None:
    """Prints the rule or attribute, and the id, of each of IfcOpenShell's findings. It may crash, so it runs apart."""
    import ifcopenshell.validate

    validator: Any = ifcopenshell.validate
    logger = validator.json_logger()
    validator.validate(model, logger, express_rules=with_rules)
    ifcopenshell.open(model)
    record = re.compile(r"#\d+")
    keys = [(str(found.get("attribute") or found.get("type")), "".join(record.findall(str(found.get("instance")))[:1])) for found in logger.statements]
    print(json.dumps(keys))


def findings_of_ifcopenshell(model: pathlib.Path, with_rules: bool) -> Findings | None:
    run = subprocess.run([sys.executable, __file__, "--with-rules" if with_rules else "--without-rules", model], capture_output=True)
    return Counter((rule, record) for rule, record in json.loads(run.stdout.splitlines()[-1])) if run.returncode == 0 else None


def examine(binary: str, original: pathlib.Path, copy: pathlib.Path) -> tuple[list[str], bool]:
    """What is wrong with the copy, and whether IfcOpenShell could judge it."""
    problems = []
    comparison = subprocess.run([binary, "--compare", original, copy], capture_output=True, encoding="utf-8")
    if comparison.returncode != subprocess.run([binary, "--compare", original, original], capture_output=True).returncode:
        problems.append(f"--compare says: {comparison.stdout}")
    if not original.read_bytes().startswith((b"PK", b"\xff\xfe", b"\xfe\xff")):
        diff, patched = subprocess.run([binary, "--fix-diff", original], capture_output=True).stdout, copy.with_suffix(".patched")
        if subprocess.run(["patch", "--quiet", "--binary", "-o", patched, original], input=diff).returncode or patched.read_bytes() != copy.read_bytes():
            problems.append("the diff does not give the copy")
    # Its WHERE rules take seconds to load, and look at nothing in the header.
    old_data, new_data = (model.read_bytes().partition(b"DATA;")[2] for model in (original, copy))
    before, after = (findings_of_ifcopenshell(model, with_rules=old_data != new_data or not old_data) for model in (original, copy))
    if after is None:
        problems.append("IfcOpenShell fails on the copy")
    elif before is not None and after - before:
        problems.append(f"IfcOpenShell has new findings: {list(after - before)[:5]}")
    return [f"{original}: {problem}" for problem in problems], before is not None


def main(binary: str, folder: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        run = subprocess.run([binary, folder, "--fix-to", scratch, "--format=json", "--max-per-rule=1"], capture_output=True)
        files = json.loads(run.stdout)["files"]
        errors = {pathlib.Path(file["path"]).name: file["errors"] for file in files}
        problems = [f"{name}: {errors[name]} errors are left" for name, most in MOST_ERRORS.items() if errors[name] > most]
        pairs = [(pathlib.Path(file["mending"]["original"]), pathlib.Path(file["path"])) for file in files if file["mending"]["mended"]]
        with ProcessPoolExecutor() as pool:
            results = list(pool.map(examine, [binary] * len(pairs), *zip(*pairs)))
    problems += [problem for found, _ in results for problem in found]
    unjudged = [str(original) for (original, _), (_, is_judged) in zip(pairs, results) if not is_judged]
    print(*problems, f"{len(pairs)} of {len(files)} models mended; IfcOpenShell cannot read {len(unjudged)} originals", *unjudged, sep="\n")
    sys.exit(bool(problems) or len(unjudged) * 2 > len(pairs))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    if sys.argv[1] in ("--with-rules", "--without-rules"):
        validate(sys.argv[2], sys.argv[1] == "--with-rules")
    else:
        main(*sys.argv[1:])
