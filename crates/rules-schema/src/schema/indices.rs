//! Indices into lists of points.

use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Layout, Releases, Ty};

pub(crate) static INDEX_RANGE: Rule = Rule {
    code: "schema/index-range",
    traits: Traits::SCHEMA.only_in(Releases::SINCE_IFC4),
    doc: Doc {
        summary: "No index of a curve, a face or a texture map is past the end of its list of points.",
        why: "Such an index names no point, so the shape is not defined. Indices count from 1. Where a face set has a \
              PnIndex, its faces count in that, and PnIndex counts in the points. The first such index of an \
              attribute is reported. One below 1 breaks IfcPositiveInteger.WR1, and is reported there.",
        wrong: "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.)));\n#2=IFCINDEXEDPOLYCURVE(#1,(IFCLINEINDEX((1,3))),$);",
        right: "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.)));\n#2=IFCINDEXEDPOLYCURVE(#1,(IFCLINEINDEX((1,2))),$);",
    },
    check: Check::Chosen(|layout| indices_of(layout).next().is_some(), check),
};

/// Gives the list that an entity's indices count in.
type List = for<'m> fn(Entity<'m>) -> Option<Value<'m>>;

const INDICES: [(Ty, Attr, List); 8] = [
    (Ty::IfcIndexedPolygonalFace, Attr::CoordIndex, corners_of_face),
    (Ty::IfcIndexedPolygonalFaceWithVoids, Attr::InnerCoordIndices, corners_of_face),
    (Ty::IfcIndexedPolyCurve, Attr::Segments, |curve| Some(curve.get(Attr::Points).maybe(Attr::CoordList))),
    (Ty::IfcTriangulatedFaceSet, Attr::CoordIndex, corners),
    (Ty::IfcTessellatedFaceSet, Attr::PnIndex, points),
    (Ty::IfcIndexedTriangleTextureMap, Attr::TexCoordIndex, texture_points),
    (Ty::IfcTextureCoordinateIndices, Attr::TexCoordIndex, texture_points_of_face),
    (Ty::IfcTextureCoordinateIndicesWithVoids, Attr::InnerTexCoordIndices, texture_points_of_face),
];

fn indices_of(layout: &Layout) -> impl Iterator<Item = &(Ty, Attr, List)> {
    INDICES.iter().filter(|(ty, ..)| layout.is_a(*ty))
}

fn points(set: Entity<'_>) -> Option<Value<'_>> {
    Some(set.get(Attr::Coordinates).get(Attr::CoordList))
}

fn corners(set: Entity<'_>) -> Option<Value<'_>> {
    let indirect = set.maybe(Attr::PnIndex);
    if indirect.is_unset() { points(set) } else { Some(indirect) }
}

fn corners_of_face(face: Entity<'_>) -> Option<Value<'_>> {
    shortest(face.inverse(Attr::ToFaceSet).iter().filter_map(corners))
}

fn texture_points(map: Entity<'_>) -> Option<Value<'_>> {
    Some(map.get(Attr::TexCoords).get(Attr::TexCoordsList))
}

fn texture_points_of_face(indices: Entity<'_>) -> Option<Value<'_>> {
    shortest(indices.inverse(Attr::ToTexMap).iter().filter_map(texture_points))
}

/// A face that several sets share is read once.
fn shortest<'m>(lists: impl Iterator<Item = Value<'m>>) -> Option<Value<'m>> {
    lists.min_by_key(|&list| length(list).unwrap_or(usize::MAX))
}

/// An empty list has its own finding.
fn length(list: Value) -> Option<usize> {
    list.size().filter(|&size| size > 0)
}

fn check<'m>(entity: Entity<'m>, _: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    for &(_, attribute, list) in indices_of(entity.layout()) {
        if let Some(list) = list(entity)
            && let Some(length) = length(list)
        {
            let mut past = Past { length, text: entity.model().text(), first: None, count: 0 };
            past.search(entity.maybe(attribute));
            found.extend(past.first.map(|index| violation(index, past.count, list)));
        }
    }
}

/// The indices past the end of a list.
struct Past<'m> {
    length: usize,
    text: &'m [u8],
    first: Option<Value<'m>>,
    count: usize,
}

impl<'m> Past<'m> {
    /// Recurses no deeper than the attribute's type nests.
    fn search(&mut self, indices: Value<'m>) {
        for item in indices.items() {
            match item.node().numeral(self.text) {
                Some(numeral) if exceeds(numeral, self.length) => {
                    self.first.get_or_insert(item);
                    self.count += 1;
                }
                Some(_) => {}
                None => self.search(item),
            }
        }
    }
}

#[inline]
fn exceeds(numeral: &[u8], length: usize) -> bool {
    let push = |sum: usize, digit: &u8| sum.saturating_mul(10).saturating_add(usize::from(digit & 15));
    numeral[0] != b'-' && numeral.strip_prefix(b"+").unwrap_or(numeral).iter().fold(0, push) > length
}

#[cold]
fn violation<'m>(index: Value<'m>, count: usize, list: Value<'m>) -> Violation<'m> {
    let length = list.items().len();
    let message = format!(
        "{} of {} holds the index {index}, but {} of {} has {}",
        index.attribute(),
        index.owner(),
        list.attribute(),
        list.owner(),
        counted(length, "item")
    );
    let violation = Violation::at(index, message).cause(list, "what it counts in").help(format!(
        "restore the missing points, or write the index from 1 to {length} of the point that is meant"
    ));
    if count > 1 { violation.label(format!("the first of {count} such indices")) } else { violation }
}
