#!/usr/bin/env python3
"""Write a loaded building of columns, beams and slabs, with an element and its properties for each slab.

usage: building.py BAYS OUT.ifc

It has BAYS × BAYS bays on each of four storeys. 30 bays make about 16 MB.
"""
import itertools
import sys

from shapes import HEADER

Place = tuple[int, int, int]
STOREYS = 4


class Building:
    def __init__(self) -> None:
        self.records: list[str] = []
        self.items: list[str] = []
        self.actions: list[str] = []
        self.nodes: dict[Place, tuple[str, str]] = {}
        self.up = self.add("DIRECTION", "(0.,0.,1.)")
        self.along = self.add("DIRECTION", "(1.,0.,0.)")
        self.world = self.add("AXIS2PLACEMENT3D", self.point((0, 0, 0)), self.up, self.along)
        self.placement = self.add("LOCALPLACEMENT", "$", self.world)
        self.context = self.add("GEOMETRICREPRESENTATIONCONTEXT", "$,'Model',3,1.E-5", self.world, "$")
        self.root("PROJECT", "'Building',$,$,$,$", f"({self.context})", "$")
        self.fixed = self.add("BOUNDARYNODECONDITION", "$", *["IFCBOOLEAN(.T.)"] * 6)
        self.concrete = self.add("MATERIAL", "'Concrete',$,$")
        density = self.add("PROPERTYSINGLEVALUE", "'MassDensity',$,IFCMASSDENSITYMEASURE(2500.),$")
        self.add("MATERIALPROPERTIES", "'Pset_MaterialCommon',$", f"({density})", self.concrete)
        self.profile = self.add("RECTANGLEPROFILEDEF", ".AREA.,$,$,0.3,0.5")

    def add(self, entity: str, *values: str) -> str:
        self.records.append(f"#{len(self.records) + 1}=IFC{entity}({','.join(values)});\n")
        return f"#{len(self.records)}"

    def root(self, entity: str, *values: str) -> str:
        return self.add(entity, f"'1Building{len(self.records):013}',$", *values)

    def point(self, at: Place) -> str:
        return self.add("CARTESIANPOINT", f"({','.join(f'{4.5 * part:.7E}' for part in at)})")

    def shape(self, kind: str, item: str, entity: str = "TOPOLOGY", name: str = "Reference") -> str:
        representation = self.add(f"{entity}REPRESENTATION", self.context, f"'{name}','{kind}'", f"({item})")
        return self.add("PRODUCTDEFINITIONSHAPE", "$,$", f"({representation})")

    def item(self, entity: str, *values: str) -> str:
        self.items.append(self.root(f"STRUCTURAL{entity}", f"'{len(self.items)}',$,$", self.placement, *values))
        return self.items[-1]

    def node(self, at: Place) -> tuple[str, str]:
        if at not in self.nodes:
            vertex = self.add("VERTEXPOINT", self.point(at))
            self.nodes[at] = self.item("POINTCONNECTION", self.shape("Vertex", vertex), "$" if at[2] else self.fixed, "$"), vertex
        return self.nodes[at]

    def edge(self, start: Place, end: Place) -> str:
        return self.add("EDGE", self.node(start)[1], self.node(end)[1])

    def connect(self, member: str, places: list[Place], material: str) -> None:
        self.root("RELASSOCIATESMATERIAL", "$,$", f"({member})", material)
        for at in places:
            self.root("RELCONNECTSSTRUCTURALMEMBER", "$,$", member, self.node(at)[0], "$,$,$,$")

    def load(self, member: str, kind: str, forces: str) -> None:
        load = self.add(f"STRUCTURALLOAD{kind}FORCE", "$", forces)
        # Some have an exporter's fault, so that there are findings to word and to mend.
        shape = "*" if len(self.actions) % 2 else ".CONST."
        self.actions.append(self.root(f"STRUCTURAL{kind}ACTION", "$,$,$,$,$", load, ".GLOBAL_COORDS.,$,.TRUE_LENGTH.", shape))
        self.root("RELCONNECTSSTRUCTURALACTIVITY", "$,$", member, self.actions[-1])

    def bar(self, start: Place, end: Place, axis: str) -> str:
        member = self.item("CURVEMEMBER", self.shape("Edge", self.edge(start, end)), ".RIGID_JOINED_MEMBER.", axis)
        section = self.add("MATERIALPROFILESET", "$,$", f"({self.add('MATERIALPROFILE', '$,$', self.concrete, self.profile, '$,$')})", "$")
        # One in twenty is joined only by where it lies.
        self.connect(member, [start, end] if len(self.items) % 20 else [], self.add("MATERIALPROFILESETUSAGE", section, "10,$"))
        return member

    def slab(self, corners: list[Place]) -> None:
        edges = [self.add("ORIENTEDEDGE", "*,*", self.edge(*ends), ".T.") for ends in zip(corners, corners[1:] + corners[:1])]
        bound = self.add("FACEBOUND", self.add("EDGELOOP", f"({','.join(edges)})"), ".T.")
        axes = self.add("AXIS2PLACEMENT3D", self.point(corners[0]), self.up, self.along)
        face = self.add("FACESURFACE", f"({bound})", self.add("PLANE", axes), ".T.")
        member = self.item("SURFACEMEMBER", self.shape("Face", face), ".SHELL.,0.2")
        self.connect(member, corners, self.concrete)
        self.load(member, "PLANAR", "$,$,-2.5000000E+003")
        solid = self.add("EXTRUDEDAREASOLID", self.profile, axes, self.up, "0.2")
        element = self.root("SLAB", "'Deck',$,$", self.placement, self.shape("SweptSolid", solid, "SHAPE", "Body"), "$,.FLOOR.")
        values = ["IFCLABEL('Gr\\X2\\00F6\\X0\\sse')", "IFCBOOLEAN(.T.)", "IFCPOSITIVELENGTHMEASURE(0.2)", "IFCINTEGER(3)"]
        properties = [self.add("PROPERTYSINGLEVALUE", f"'Property {n}',$", value, "$") for n, value in enumerate(values)]
        self.root("RELDEFINESBYPROPERTIES", "$,$", f"({element})", self.root("PROPERTYSET", "'Data',$", f"({','.join(properties)})"))

    def finish(self) -> str:
        case = self.root("STRUCTURALLOADCASE", "'Dead',$,$,.LOAD_CASE.,.PERMANENT_G.,.DEAD_LOAD_G.,$,$,(0.,0.,-1.)")
        model = self.root("STRUCTURALANALYSISMODEL", "'Building',$,$,.LOADING_3D.,$", f"({case})", "$", self.placement)
        for members, group in ((self.actions, case), (self.items, model)):
            self.root("RELASSIGNSTOGROUP", "$,$", f"({','.join(members)})", "$", group)
        return f"{HEADER}\n{''.join(self.records)}ENDSEC;END-ISO-10303-21;\n"


def main(bays: str, target: str) -> None:
    building, count = Building(), int(bays)
    for z, x, y in itertools.product(range(1, STOREYS + 1), range(count + 1), range(count + 1)):
        building.bar((x, y, z - 1), (x, y, z), building.along)
        if x < count:
            building.load(building.bar((x, y, z), (x + 1, y, z), building.up), "LINEAR", "$,$,-4.0000000E+003,$,$,$")
        if x < count and y < count:
            building.slab([(x, y, z), (x + 1, y, z), (x + 1, y + 1, z), (x, y + 1, z)])
    with open(target, "w") as out:
        out.write(building.finish())


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
