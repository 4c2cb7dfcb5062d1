#!/usr/bin/env python3
"""Write a model of an awkward shape and a given size, to show that time and memory stay linear.

usage: shapes.py SHAPE MEGABYTES OUT.ifc

SHAPE is points (giant point and index lists), line (no line break), sparse (ids far apart and out of order),
findings (one in each record), ring (load groups in one cycle, on one line), star (one profile of long, thin spikes,
with 100,000 points in 6 MB) or shell (one faceted brep, with a million faces in 200 MB). Three more are one
loaded slab, with 2,000 point loads in a MB and as many nodes on its outline (rim), openings (openings) or faces (faces).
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


class Slab:
    """The records of one surface member under point loads."""

    def __init__(self) -> None:
        self.records: list[str] = []
        self.context = self.add(f"GEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,{self.add(f'AXIS2PLACEMENT3D({self.point(0, 0)},$,$)')},$)")

    def add(self, record: str) -> str:
        self.records.append(f"#{len(self.records) + 1}=IFC{record};\n")
        return f"#{len(self.records)}"

    def root(self, entity: str, rest: str) -> str:
        return self.add(f"{entity}('{len(self.records):022}',$,$,$,{rest})")

    def point(self, x: float, y: float) -> str:
        return self.add(f"CARTESIANPOINT(({x:.6f},{y:.6f},0.))")

    def bound(self, corners: list[tuple[float, float]]) -> str:
        loop = self.add(f"POLYLOOP(({','.join(self.point(*corner) for corner in corners)}))")
        return self.add(f"FACEBOUND({loop},.T.)")

    def square(self, x: float, y: float, size: float) -> str:
        return self.bound([(x, y), (x + size, y), (x + size, y + size), (x, y + size)])

    def shape(self, kind: str, items: list[str]) -> str:
        topology = self.add(f"TOPOLOGYREPRESENTATION({self.context},'Reference','{kind}',({','.join(items)}))")
        return self.add(f"PRODUCTDEFINITIONSHAPE($,$,({topology}))")

    def loaded(self, faces: list[list[str]], places: list[tuple[float, float]]) -> list[str]:
        """A support and a point load at each of the places."""
        placement = self.add("LOCALPLACEMENT($,#2)")
        shape = self.shape("Face", [self.add(f"FACE(({','.join(bounds)}))") for bounds in faces])
        items, actions = [self.root("STRUCTURALSURFACEMEMBER", f"$,{placement},{shape},.SHELL.,0.2")], []
        held = self.add("BOUNDARYNODECONDITION($" + ",IFCBOOLEAN(.T.)" * 6 + ")")
        load = self.add("STRUCTURALLOADSINGLEFORCE($,0.,0.,-1000.,$,$,$)")
        for place in places:
            vertex = self.shape("Vertex", [self.add(f"VERTEXPOINT({self.point(*place)})")])
            items.append(self.root("STRUCTURALPOINTCONNECTION", f"$,{placement},{vertex},{held},$"))
            self.root("RELCONNECTSSTRUCTURALMEMBER", f"{items[0]},{items[-1]},$,$,$,$")
            actions.append(self.root("STRUCTURALPOINTACTION", f"$,{placement},{vertex},{load},.GLOBAL_COORDS.,$"))
            self.root("RELCONNECTSSTRUCTURALACTIVITY", f"{items[0]},{actions[-1]}")
        case = self.root("STRUCTURALLOADCASE", "$,.LOAD_CASE.,.NOTDEFINED.,.NOTDEFINED.,$,$,$")
        model = self.root("STRUCTURALANALYSISMODEL", f"$,.LOADING_3D.,$,({case}),$,{placement}")
        for members, group in ((items, model), (actions, case)):
            self.root("RELASSIGNSTOGROUP", f"({','.join(members)}),$,{group}")
        return self.records


def slab(shape: str, megabytes: float) -> list[str]:
    count, made = round(2000 * megabytes), Slab()
    side = math.ceil(math.sqrt(count))
    cells = [(float(n % side), float(n // side)) for n in range(count)]
    if shape == "rim":
        corners = [(side * math.cos(math.tau * n / count), side * math.sin(math.tau * n / count)) for n in range(count)]
        return made.loaded([[made.bound(corners)]], corners)
    if shape == "openings":
        faces = [[made.square(0, 0, side), *(made.square(x + 0.4, y + 0.4, 0.4) for x, y in cells)]]
    else:
        faces = [[made.square(x, y, 1)] for x, y in cells]
    return made.loaded(faces, [(x + 0.2, y + 0.5) for x, y in cells])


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
        elif shape in ("rim", "openings", "faces"):
            out.writelines(slab(shape, float(megabytes)))
        while shape in shapes and size < float(megabytes) * 1e6:
            size, count = size + out.write(next(shapes[shape])), count + 1
        out.write((link(2 * count + 1, 1) if shape == "ring" else "") + "ENDSEC;END-ISO-10303-21;")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
