#!/usr/bin/env python3
"""Write a model of an awkward shape and a given size, to show that time and memory stay linear.

usage: shapes.py SHAPE MEGABYTES OUT.ifc

SHAPE is points (giant point and index lists), line (no line break), sparse (ids far apart and out of order),
findings (one in each record), ring (load groups in one cycle, on one line), star (one profile of long, thin spikes,
with 100,000 points in 6 MB) or shell (one faceted brep, with a million faces in 200 MB).
"""
import itertools
import math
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
        yield f"#{n}=IFCSTRUCTURALLOADGROUP('{n:022}',$,'Group',$,$,.LOAD_GROUP.,*,.NOTDEFINED.,$,$);\n"


def link(n: int, member: int) -> str:
    group = f"#{n}=IFCSTRUCTURALLOADGROUP('{n:022}',$,$,$,$,.NOTDEFINED.,.NOTDEFINED.,.NOTDEFINED.,$,$);"
    return f"{group}#{n + 1}=IFCRELASSIGNSTOGROUP('{n + 1:022}',$,$,$,(#{member}),$,#{n});"


def body(kind: str, item: int) -> str:
    """An element with this shape. Without one, each record would be reported as unused."""
    return (
        "#90000001=IFCCARTESIANPOINT((0.,0.,0.));#90000002=IFCAXIS2PLACEMENT3D(#90000001,$,$);"
        "#90000003=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#90000002,$);#90000004=IFCLOCALPLACEMENT($,#90000002);"
        f"#90000005=IFCSHAPEREPRESENTATION(#90000003,'Body','{kind}',(#{item}));#90000006=IFCPRODUCTDEFINITIONSHAPE($,$,(#90000005));"
        f"#90000007=IFCMEMBER('{0:022}',$,$,$,$,#90000004,#90000006,$,$);\n"
    )


def star(megabytes: float) -> Iterator[str]:
    count = 2 * round(megabytes / 6 * 50_000)
    for n in range(count):
        radius, angle = 100 + n % 2 * 900, math.tau * n / count
        yield f"#{n + 3}=IFCCARTESIANPOINT(({radius * math.cos(angle):.9f},{radius * math.sin(angle):.9f}));\n"
    corners = ",".join(f"#{n % count + 3}" for n in range(count + 1))
    yield f"#1=IFCPOLYLINE(({corners}));\n#2=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#1);\n"
    yield "#90000010=IFCDIRECTION((0.,0.,1.));#90000011=IFCEXTRUDEDAREASOLID(#2,$,#90000010,1.);" + body("SweptSolid", 90000011)


def shell(megabytes: float) -> Iterator[str]:
    """A torus of plane quadrilaterals."""
    side = round(1000 * math.sqrt(megabytes / 200))

    def point(i: int, j: int) -> int:
        return 3 + 4 * (i % side * side + j % side)

    for i, j in itertools.product(range(side), repeat=2):
        n, around, tube = point(i, j), math.tau * i / side, math.tau * j / side
        radius = 30 + 10 * math.cos(tube)
        yield (
            f"#{n}=IFCCARTESIANPOINT(({radius * math.cos(around):.7f},{radius * math.sin(around):.7f},{10 * math.sin(tube):.7f}));"
            f"#{n + 1}=IFCPOLYLOOP((#{n},#{point(i + 1, j)},#{point(i + 1, j + 1)},#{point(i, j + 1)}));"
            f"#{n + 2}=IFCFACEOUTERBOUND(#{n + 1},.T.);#{n + 3}=IFCFACE((#{n + 2}));\n"
        )
    faces = ",".join(f"#{6 + 4 * n}" for n in range(side * side))
    yield f"#1=IFCCLOSEDSHELL(({faces}));\n#2=IFCFACETEDBREP(#1);\n" + body("Brep", 2)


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
        if shape in ("star", "shell"):
            out.writelines((star if shape == "star" else shell)(float(megabytes)))
        while shape not in ("star", "shell") and size < float(megabytes) * 1e6:
            size, count = size + out.write(next(shapes[shape])), count + 1
        out.write((link(2 * count + 1, 1) if shape == "ring" else "") + "ENDSEC;END-ISO-10303-21;")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
