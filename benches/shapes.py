#!/usr/bin/env python3
"""Write a model of an awkward shape and a given size, to show that time and memory stay linear.

usage: shapes.py SHAPE MEGABYTES OUT.ifc

SHAPE is points (giant point and index lists), line (no line break), sparse (ids far apart and out of order),
findings (one in each record) or ring (load groups in one cycle, on one line).
"""
import itertools
import sys
from collections.abc import Callable, Iterator

HEADER = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;"
POINTS_PER_LIST = 200_000


def points() -> Iterator[str]:
    coordinates = ",".join(f"({n % 997}.25,{n % 991}.5,-{n % 983}.125)" for n in range(POINTS_PER_LIST))
    triangles = ",".join(f"({n},{n + 1},{n + 2})" for n in range(1, POINTS_PER_LIST - 1))
    for n in itertools.count(1, 2):
        yield f"#{n}=IFCCARTESIANPOINTLIST3D(({coordinates}));\n#{n + 1}=IFCTRIANGULATEDFACESET(#{n},$,$,({triangles}),$);\n"


def placements(number: Callable[[int], int], end: str) -> Iterator[str]:
    for n in itertools.count(1, 3):
        point, axes, placement = number(n), number(n + 1), number(n + 2)
        yield (
            f"#{point}=IFCCARTESIANPOINT(({n}.,2.5000000E+003,0.));{end}"
            f"#{axes}=IFCAXIS2PLACEMENT3D(#{point},$,$);{end}#{placement}=IFCLOCALPLACEMENT($,#{axes});{end}"
        )


def findings() -> Iterator[str]:
    for n in itertools.count(1):
        yield f"#{n}=IFCSTRUCTURALLOADGROUP('{n:022}',$,'Group',$,$,*,.NOTDEFINED.,.NOTDEFINED.,$,$);\n"


def link(n: int, member: int) -> str:
    group = f"#{n}=IFCSTRUCTURALLOADGROUP('{n:022}',$,$,$,$,.NOTDEFINED.,.NOTDEFINED.,.NOTDEFINED.,$,$);"
    return f"{group}#{n + 1}=IFCRELASSIGNSTOGROUP('{n + 1:022}',$,$,$,(#{member}),$,#{n});"


def main(shape: str, megabytes: str, target: str) -> None:
    shapes: dict[str, Iterator[str]] = {
        "points": points(),
        "line": placements(lambda n: n, ""),
        "sparse": placements(lambda n: n * 0x9E3779B97F4A7C15 % 2**40, "\n"),
        "findings": findings(),
        "ring": (link(n, n + 2) for n in itertools.count(1, 2)),
    }
    with open(target, "w") as out:
        size, count = out.write(HEADER), 0
        while size < float(megabytes) * 1e6:
            size, count = size + out.write(next(shapes[shape])), count + 1
        out.write((link(2 * count + 1, 1) if shape == "ring" else "") + "ENDSEC;END-ISO-10303-21;")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
