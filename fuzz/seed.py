#!/usr/bin/env python3
"""Start the fuzzer's corpus with the project's models and each rule's examples, so that it reaches every rule.

usage: seed.py BINARY
"""
import json
import pathlib
import shutil
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parent.parent
CORPUS = ROOT / "fuzz" / "corpus" / "check"
HEADER = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('{}'));ENDSEC;DATA;\n"


def main(binary: str) -> None:
    CORPUS.mkdir(parents=True, exist_ok=True)
    for model in [*ROOT.glob("tests/fixtures/*.ifc"), *ROOT.glob("examples/*.ifc")]:
        shutil.copy(model, CORPUS)
    (CORPUS.parent / "xml").mkdir(exist_ok=True)
    for model in ROOT.glob("tests/fixtures/*.ifcxml"):
        shutil.copy(model, CORPUS)
        shutil.copy(model, CORPUS.parent / "xml")
    listing = subprocess.run([binary, "--list-rules", "--format", "json"], capture_output=True, check=True).stdout
    examples = {(rule["releases"][-1], rule[key]) for rule in json.loads(listing)["rules"] for key in ("wrong", "right") if rule[key]}
    for number, (release, records) in enumerate(sorted(examples)):
        (CORPUS / f"example-{number}.ifc").write_text(f"{HEADER.format(release)}{records}\nENDSEC;END-ISO-10303-21;")
    shutil.copytree(CORPUS, CORPUS.parent / "mend", dirs_exist_ok=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
