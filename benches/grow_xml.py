#!/usr/bin/env python3
"""Grow an ifcXML model of IFC4 or later by repeating its instances under fresh ids and GlobalIds.

usage: grow_xml.py MODEL.ifcxml MEGABYTES OUT.ifcxml
"""
import itertools
import pathlib
import re
import sys


def main(model: str, megabytes: str, out: str) -> None:
    text = pathlib.Path(model).read_text(encoding="utf-8")
    start, end = text.index("</header>") + len("</header>"), text.rindex("</")
    global_ids = itertools.count()
    with open(out, "w", encoding="utf-8") as file:
        file.write(text[:start])
        for copy in range(int(megabytes) * 10**6 // len(text)):
            body = re.sub(r'( (?:id|ref|href)="[^"]*)', rf"\g<1>{copy:05}", text[start:end])
            file.write(re.sub(r'GlobalId="[^"]*', lambda _: f'GlobalId="{next(global_ids):022}', body))
        file.write(text[end:])


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
