#!/usr/bin/env python3
"""Write a hinged structure of about so many members, to time the question whether it stands.

usage: frames.py SHAPE MEMBERS OUT.ifc

SHAPE is roof (a pin-jointed space frame on its perimeter), canopy (the same on columns), mast (a tall pin-jointed
truss) or storeys (a tall building whose beams are hinged to its columns). All of them stand. With -loose after its
name, the shape has a mechanism.
"""
import itertools
import math
import sys
from collections.abc import Callable

from building import Building, Place


class Frame(Building):
    def __init__(self) -> None:
        super().__init__()
        self.hinge = self.add("BOUNDARYNODECONDITION", "$", *["IFCBOOLEAN(.T.)"] * 4, *["IFCBOOLEAN(.F.)"] * 2)
        self.across = self.add("DIRECTION", "(1.,2.,5.)")
        part = self.add("MATERIALPROFILE", "$,$", self.concrete, self.profile, "$,$")
        self.section = self.add("MATERIALPROFILESET", "$,$", f"({part})", "$")
        self.members: list[str] = []

    def member(self, start: Place, end: Place, kind: str = "PIN", condition: str = "$") -> None:
        member = self.item("CURVEMEMBER", self.shape("Edge", self.edge(start, end)), f".{kind}_JOINED_MEMBER.", self.across)
        self.members.append(member)
        for at in (start, end):
            self.root("RELCONNECTSSTRUCTURALMEMBER", "$,$", member, self.node(at)[0], condition, "$,$,$")

    def finish(self) -> str:
        self.root("RELASSOCIATESMATERIAL", "$,$", f"({','.join(self.members)})", self.section)
        self.load(self.members[-1], "LINEAR", "1.E3,$,-4.E3,$,$,$")
        return super().finish()


def space_frame(frame: Frame, members: int, is_loose: bool, columns: bool) -> None:
    """Square on square. The nodes at z = 0 are the supports."""
    bays = round(math.sqrt(members / 8))

    def lower(x: int, y: int) -> Place:
        is_support = not columns and (x in (0, bays - 1) or y in (0, bays - 1))
        return 2 * x + 1, 2 * y + 1, 0 if is_support else 1

    for x, y in itertools.product(range(bays + 1), repeat=2):
        for dx, dy in ((1, 0), (0, 1)):
            if x + dx <= bays and y + dy <= bays:
                frame.member((2 * x, 2 * y, 2), (2 * (x + dx), 2 * (y + dy), 2))
            if x + dx < bays and y + dy < bays:
                frame.member(lower(x, y), lower(x + dx, y + dy))
        if x < bays and y < bays:
            for dx, dy in itertools.product((0, 1), repeat=2):
                frame.member(lower(x, y), (2 * (x + dx), 2 * (y + dy), 2))
            if columns and x % 10 == y % 10 == 1:
                frame.member((2 * x + 1, 2 * y + 1, 0), lower(x, y), "RIGID")
    if is_loose:
        frame.member((0, 0, 2), (-2, 0, 2))


def mast(frame: Frame, members: int, is_loose: bool) -> None:
    corners, levels = [(0, 0), (1, 0), (1, 1), (0, 1)], members // 12
    for z, (one, other) in itertools.product(range(levels), zip(corners, corners[1:] + corners[:1])):
        frame.member((*one, z), (*one, z + 1))
        frame.member((*one, z + 1), (*other, z + 1))
        if not (is_loose and z == levels // 2 and one == corners[0]):
            frame.member((*one, z), (*other, z + 1))


def storeys(frame: Frame, members: int, is_loose: bool) -> None:
    """Five by five bays. A loose one has pin-jointed columns in one storey."""
    count = members // 96
    for z, x, y in itertools.product(range(count), range(6), range(6)):
        frame.member((x, y, z), (x, y, z + 1), "PIN" if is_loose and z == count // 2 else "RIGID")
        for dx, dy in ((1, 0), (0, 1)):
            if x + dx < 6 and y + dy < 6:
                frame.member((x, y, z + 1), (x + dx, y + dy, z + 1), "RIGID", frame.hinge)


SHAPES: dict[str, Callable[[Frame, int, bool], None]] = {
    "roof": lambda frame, members, is_loose: space_frame(frame, members, is_loose, columns=False),
    "canopy": lambda frame, members, is_loose: space_frame(frame, members, is_loose, columns=True),
    "mast": mast,
    "storeys": storeys,
}


def main(shape: str, members: str, target: str) -> None:
    frame = Frame()
    SHAPES[shape.removesuffix("-loose")](frame, int(members), shape.endswith("-loose"))
    with open(target, "w") as out:
        out.write(frame.finish())


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
