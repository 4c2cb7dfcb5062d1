//! Rewrites geometry in other axes. A record that anything else refers to is copied, not changed.

use foldhash::{HashMap, HashSet};
use loadcheck_diagnostics::{Edit, Patch};
use loadcheck_engine::edits::{copy, is_whole, real, reference, replace};
use loadcheck_geometry::{DAffine3, DMat3, DVec3, frame_axes, vector};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Ty};

/// The attributes of these that lie in the surrounding axes. The first entry that fits counts, and None is all.
const MOVABLE: [(&[Ty], Option<Attr>); 5] = [
    (&[Ty::IfcProductRepresentation], Some(Attr::Representations)),
    (&[Ty::IfcShapeModel], Some(Attr::Items)),
    (&[Ty::IfcCurveBoundedPlane], Some(Attr::BasisSurface)),
    (&[Ty::IfcSweptAreaSolid, Ty::IfcSweptSurface], Some(Attr::Position)),
    (
        &[
            Ty::IfcTopologicalRepresentationItem,
            Ty::IfcPoint,
            Ty::IfcDirection,
            Ty::IfcVector,
            Ty::IfcAxis2Placement3D,
            Ty::IfcLine,
            Ty::IfcConic,
            Ty::IfcPolyline,
            Ty::IfcTrimmedCurve,
            Ty::IfcBSplineCurve,
            Ty::IfcCompositeCurve,
            Ty::IfcCompositeCurveSegment,
            Ty::IfcIndexedPolyCurve,
            Ty::IfcCartesianPointList3D,
            Ty::IfcElementarySurface,
            Ty::IfcBSplineSurface,
            Ty::IfcRectangularTrimmedSurface,
            Ty::IfcManifoldSolidBrep,
        ],
        None,
    ),
];

/// No geometry nests deeper. It also ends every cycle.
const DEEPEST: usize = 32;

/// Names a change of axes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Motion(usize);

/// One record under one motion.
struct Version<'m> {
    entity: Entity<'m>,
    /// Its lists of three numbers that change.
    numbers: Vec<(Value<'m>, DVec3)>,
    /// Its references that lead to a change, each with its version.
    links: Vec<(Value<'m>, usize)>,
    /// Directions that were implied, and must now be written.
    implied: Vec<(Value<'m>, DVec3)>,
}

#[derive(Default)]
pub(super) struct Moving<'m> {
    transforms: Vec<DAffine3>,
    motions: HashMap<[u64; 12], Motion>,
    /// None where nothing changes.
    known: HashMap<(Entity<'m>, Motion), Option<usize>>,
    /// Each after those that it refers to.
    versions: Vec<Version<'m>>,
    roots: Vec<(Value<'m>, usize)>,
}

impl<'m> Moving<'m> {
    /// Equal transforms are one motion, so that what their items share stays shared.
    pub fn motion(&mut self, transform: DAffine3) -> Motion {
        *self.motions.entry(transform.to_cols_array().map(|part| (part + 0.0).to_bits())).or_insert_with(
            || {
                self.transforms.push(transform);
                Motion(self.transforms.len() - 1)
            },
        )
    }

    pub fn transform(&self, motion: Motion) -> DAffine3 {
        self.transforms[motion.0]
    }

    pub fn is_turn(&self, motion: Motion) -> bool {
        !self.transform(motion).matrix3.abs_diff_eq(DMat3::IDENTITY, 1e-14)
    }

    pub fn is_rest(&self, motion: Motion) -> bool {
        !self.is_turn(motion) && self.transform(motion).translation == DVec3::ZERO
    }

    /// Moves what an attribute refers to. None if that cannot be done.
    pub fn add(&mut self, value: Value<'m>, motion: Motion) -> Option<()> {
        if !self.is_rest(motion) {
            let mut links = Vec::new();
            self.follow(value, motion, 0, &mut links)?;
            self.roots.extend(links);
        }
        Some(())
    }

    fn follow(
        &mut self,
        value: Value<'m>,
        motion: Motion,
        depth: usize,
        links: &mut Vec<(Value<'m>, usize)>,
    ) -> Option<()> {
        let Some(entity) = value.entity() else {
            let is_derived = value.node().kind() == loadcheck_spf::Kind::Derived;
            (is_derived || !value.is_unknown()).then_some(())?;
            return value.items().try_for_each(|item| self.follow(item, motion, depth, links));
        };
        let version = match self.known.get(&(entity, motion)) {
            Some(&known) => known,
            None => {
                let version = self.version(entity, motion, depth + 1)?;
                let changes =
                    !(version.numbers.is_empty() && version.links.is_empty() && version.implied.is_empty());
                let place = changes.then_some(self.versions.len());
                self.versions.extend(changes.then_some(version));
                self.known.insert((entity, motion), place);
                place
            }
        };
        links.extend(version.map(|version| (value, version)));
        Some(())
    }

    fn version(&mut self, entity: Entity<'m>, motion: Motion, depth: usize) -> Option<Version<'m>> {
        let &(_, only) = MOVABLE.iter().find(|(types, _)| entity.is_any(types))?;
        let has_aspects = entity.maybe_inverse(Attr::HasShapeAspects).found() > 0;
        let lacks_its_part = only.is_some_and(|name| entity.get(name).is_unset());
        (depth < DEEPEST && is_whole(entity) && !has_aspects && !lacks_its_part).then_some(())?;
        let mut version = Version { entity, numbers: Vec::new(), links: Vec::new(), implied: Vec::new() };
        let transform = self.transform(motion);
        let points = entity.maybe(Attr::CoordList).items().chain([entity.maybe(Attr::Coordinates)]);
        let lists = points
            .map(|list| (list, transform.translation))
            .chain([(entity.maybe(Attr::DirectionRatios), DVec3::ZERO)]);
        for (list, shift) in lists.filter(|(list, _)| !list.is_unset()) {
            let stated = vector(list).filter(|_| list.size() == Some(3))?;
            let moved = without_noise(transform.matrix3 * stated + shift, stated.length() + shift.length());
            version.numbers.extend((moved != stated).then_some((list, moved.is_finite().then_some(moved)?)));
        }
        let axes = [Attr::Axis, Attr::RefDirection].map(|name| entity.maybe(name));
        if entity.is_a(Ty::IfcAxis2Placement3D)
            && self.is_turn(motion)
            && axes.iter().any(|axis| axis.is_unset())
        {
            let turned = transform.matrix3 * frame_axes(entity)?;
            version.implied.extend(axes.into_iter().zip([turned.z_axis, turned.x_axis]));
            self.follow(entity.get(Attr::Location), motion, depth, &mut version.links)?;
            return Some(version);
        }
        for value in entity.attributes().filter(|value| only.is_none_or(|name| name == value.attribute())) {
            self.follow(value, motion, depth, &mut version.links)?;
        }
        Some(version)
    }

    pub fn write(self, model: &Model, patch: &mut Patch) {
        let in_place = self.in_place(model);
        let mut names: Vec<String> = Vec::new();
        let relink = |&(link, version): &(Value, usize), names: &[String]| {
            (!in_place[version]).then(|| replace(link, &names[version]))
        };
        for (version, &is_in_place) in self.versions.iter().zip(&in_place) {
            let mut edits: Vec<Edit> = version.links.iter().filter_map(|link| relink(link, &names)).collect();
            edits.extend(version.numbers.iter().map(|&(list, moved)| replace(list, triple(moved))));
            edits.extend(
                version.implied.iter().map(|&(axis, turned)| replace(axis, add_direction(patch, turned))),
            );
            names.push(if is_in_place {
                patch.edits.extend(edits);
                reference(version.entity)
            } else {
                patch.add(copy(version.entity, edits))
            });
        }
        patch.edits.extend(self.roots.iter().filter_map(|root| relink(root, &names)));
    }

    /// Whether each version may take over its record: the first does, if every reference to it is being moved.
    fn in_place(&self, model: &Model) -> Vec<bool> {
        let mut first: HashMap<Entity, usize> = HashMap::default();
        for (place, version) in self.versions.iter().enumerate() {
            first.entry(version.entity).or_insert(place);
        }
        let unchanged: HashSet<Entity> =
            self.known.iter().filter(|(_, it)| it.is_none()).map(|(key, _)| key.0).collect();
        let is_decoration = [Attr::StyledByItem, Attr::LayerAssignment, Attr::LayerAssignments];
        let (mut in_place, mut counts) = (vec![false; self.versions.len()], HashMap::default());
        let mut pending = self.roots.clone();
        while let Some((_, version)) = pending.pop() {
            let entity = self.versions[version].entity;
            let decorations = || is_decoration.iter().map(|&name| entity.maybe_inverse(name).found()).sum();
            let count: &mut usize = counts.entry(entity).or_insert_with(decorations);
            *count += 1;
            if *count == model.mentions().counts[entity.index() as usize] as usize
                && !unchanged.contains(&entity)
            {
                in_place[first[&entity]] = true;
                pending.extend(&self.versions[first[&entity]].links);
            }
        }
        in_place
    }
}

/// Turning leaves such remains as 6E-17 where there should be 0.
fn without_noise(vector: DVec3, size: f64) -> DVec3 {
    vector.map(|part| if part.abs() < 1e-14 * size { 0.0 } else { part })
}

fn triple(vector: DVec3) -> String {
    format!("({})", vector.to_array().map(real).join(","))
}

fn add_direction(patch: &mut Patch, direction: DVec3) -> String {
    patch.add(format!("IFCDIRECTION({});", triple(without_noise(direction, 1.0))))
}

pub(super) fn add_frame(patch: &mut Patch, frame: DAffine3) -> String {
    let location = patch.add(format!("IFCCARTESIANPOINT({});", triple(frame.translation)));
    let [z, x] = [frame.z_axis, frame.x_axis].map(|axis| add_direction(patch, axis));
    patch.add(format!("IFCAXIS2PLACEMENT3D({location},{z},{x});"))
}
