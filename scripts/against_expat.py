#!/usr/bin/env python3
"""Damages ifcXML files at random, and holds the verdicts against Python's expat. Exits 1 if one differs.

What expat rejects must fail whatever is selected. What it accepts must get the findings and the loads of the same
document as Python writes it out again, with other prefixes, no comments and no character references.

usage: against_expat.py [--count N] BINARY MODEL...
"""
import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

PIECES = [
    *"<>&;'\"=/:-!?[] \t\r\x00\x01\x0c\x7f\x85é€\ufeff\uffff1x", "", "--", "]]>", "&amp;", "&#1;", "&#32;", "&#x41;", "&#X41;",
    "&#xD800;", "&#+65;", "&#1114112;", "&nbsp;", "<a/>", "<a>", "</a>", "<v:a/>", "<!-- c -->", "<!-- - -- -->", "<!--->", "<!-->",
    "<![CDATA[ ]]>", "<![CDATA[1]]>", "<?a b?>", "<??>", "<?a:b?>", "<?XML a?>", '<?xml version="1.0"?>', "<!DOCTYPE a>",
    "<!doctype a>", "<!DOCTYPE a [<!ENTITY b 'c'><!ELEMENT a (b,c)>]>", ' id="a"', ' Name="a"', ' v:Name="a"', ' xml:id="a"',
    ' xmlns:v="urn:v" v:Name="a" v:id="b"', ' xmlns:v=""', ' xmlns:xml="a"', ' xmlns:xmlns="a"', ' xsi:nil="true"',
    ' xmlns="http://www.w3.org/2000/xmlns/"', ' standalone="yes"',
]
ENCODINGS = ["utf-8", "utf-16", "utf-16-be", "utf-8-sig", "iso-8859-1", "windows-1252", "us-ascii", "iso-8859-2", "windows-1250"]
DOCTYPE = '<!DOCTYPE a PUBLIC "b" "c" [<!ENTITY d "&#32;"> <!ELEMENT e (f,(g|h)*)><!ATTLIST e i ID #IMPLIED><!--j--><?k l?>]>'


def damaged(text: str, chance: random.Random) -> bytes:
    if chance.random() < 0.15:
        text = text.replace("?>", "?>" + DOCTYPE, 1)
    saved = "utf-8"
    if chance.random() < 0.2:
        saved = chance.choice(ENCODINGS)
        declared = chance.choice([saved.removesuffix("-sig").replace("16-be", "16BE"), chance.choice(ENCODINGS[4:]), "utf-8"])
        text = re.sub("(?i)utf-8", declared, text, count=1).replace('Name="', 'Name="' + chance.choice("aäÁ€"))
    for _ in range(chance.choice([0, 1, 1, 1, 2])):
        seams = [found.end() for found in re.finditer(r'>|"(?=[ />])', text)]
        at = chance.choice([chance.randrange(len(text)), chance.randrange(200), chance.choice(seams), chance.choice(seams), len(text)])
        letter = text[at:at + 1]
        if letter.isalnum() and chance.random() < 0.4:
            text = f"{text[:at]}&#{ord(letter)};{text[at + 1:]}"
        else:
            text = text[:at] + chance.choice(PIECES) + text[at + chance.choice([0, 0, 0, 1]):]
    data = text.encode(saved, "xmlcharrefreplace")
    if chance.random() < 0.05:
        at = chance.randrange(len(data))
        data = data[:at] + bytes([chance.randrange(128, 256)]) + data[at:]
    return data


def rewritten(data: bytes) -> bytes | None:
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError):
        return None
    # Python writes a carriage return in text as it is, which would be read back as a line feed.
    return ElementTree.tostring(root, encoding="unicode").replace("\r", "&#13;").encode()


def reports(binary: str, folder: Path, *options: str) -> dict[str, Any]:
    run = subprocess.run([binary, "--format", "json", *options, str(folder)], capture_output=True)
    return {Path(file["path"]).stem: file for file in json.loads(run.stdout)["files"]}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=3000)
    parser.add_argument("binary")
    parser.add_argument("models", nargs="+", type=Path)
    args = parser.parse_args()
    chance, texts = random.Random(28), [path.read_text(encoding="utf-8-sig") for path in args.models]
    folder = Path(tempfile.mkdtemp())
    is_well_formed = []
    for number in range(args.count):
        data = damaged(chance.choice(texts), chance)
        (folder / f"{number}.ifcxml").write_bytes(data)
        if plain := rewritten(data):
            (folder / f"{number}-plain.ifcxml").write_bytes(plain)
        is_well_formed.append(plain is not None)
    release = ("--schema", "IFC4")
    selected = reports(args.binary, folder, *release, "--select", "load/cycle")
    checked, loads = reports(args.binary, folder, *release), reports(args.binary, folder, *release, "--loads")

    def reading(name: str) -> object:
        found = sorted((f["code"], f["entity"] or 0, f["name"] or "") for f in checked[name]["findings"] if f["code"] != "syntax/encoding")
        groups = loads[name]["cases"] + loads[name]["combinations"] if name in loads else []
        return checked[name]["entities"], found, [(group["name"], group.get("resultant")) for group in groups]

    def is_stricter(name: str) -> bool:
        """expat takes any version number, a byte order mark before another encoding, and entities of a DTD that it has not read."""
        causes = "declaration is malformed|but is UTF-8|not a known encoding|five entities|not applied"
        return any(re.search(causes, finding["message"]) for finding in checked[name]["findings"])

    problems, stricter = [], 0
    for name, is_sound in zip(map(str, range(args.count)), is_well_formed):
        if not is_sound and selected[name]["status"] == "passed":
            problems.append(f"{folder / name}.ifcxml passes, but expat rejects it")
        elif is_sound and reading(name) != reading(f"{name}-plain"):
            if is_stricter(name):
                stricter += 1
            else:
                problems.append(f"{folder / name}.ifcxml is read otherwise than {name}-plain.ifcxml")
    sound = sum(is_well_formed)
    print(*problems, f"expat rejects {args.count - sound} files and accepts {sound}, of which {stricter} are refused here; {len(problems)} differ", sep="\n")
    if not problems:
        for path in folder.iterdir():
            path.unlink()
        folder.rmdir()
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
