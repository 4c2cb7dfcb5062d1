//! The items of one model: which of them are rigidly joined, and the supports and hinges between the rest.

use foldhash::HashMap;
use loadcheck_geometry::{DMat3, DVec3, Figure, Found, Space, TOUCH, Why};
use loadcheck_model::Value;
use loadcheck_schema::{Attr, Release, Ty};
use petgraph::unionfind::UnionFind;

use crate::parallel::map_shared;
use crate::structure::analysis_models::{AnalysisModel, Structure};
use crate::structure::item::StructuralItem;
use crate::structure::links::Links;
use crate::structure::supports::{Holds, OwnAxes, RIGID, Restraint, is_pin_jointed, stated_holds};

/// Items are numbered by their places in the model's list, and the ground comes after them.
pub(crate) struct Assembly<'a, 'm> {
    pub structure: &'a Structure<'m>,
    pub model: &'a AnalysisModel<'m>,
    pub links: &'a Links,
    pub rigid: UnionFind<u32>,
    pub joints: Vec<Joint>,
    /// Each two items that are joined in any way.
    pub neighbours: Vec<[u32; 2]>,
    /// The members that may have an eccentric connection, in order.
    pub eccentric: Vec<u32>,
}

/// A place where something is held in some directions only.
#[derive(Clone, Debug)]
pub(crate) struct Joint {
    /// A member and a connection, or a connection and the ground.
    pub ends: [u32; 2],
    pub point: DVec3,
    pub restraint: Restraint,
    /// The place of its relationship among the file's records. None for a support, and for items that only touch.
    pub link: Option<u32>,
}

/// A joint whose place has not been looked up yet.
struct Stated {
    ends: [u32; 2],
    holds: Holds,
    link: Option<u32>,
}

const NO_GEOMETRY: Why = "an item at a support or a hinge has no geometry that can be read";

pub(crate) fn is_at_an_end(bar: &Figure, point: DVec3) -> bool {
    matches!(bar, Figure::Curve(path) if point.distance(path.start()).min(point.distance(path.end())) <= TOUCH)
}

impl<'a, 'm> Assembly<'a, 'm> {
    /// A hinge between two items that are rigidly joined anyway is left out, unless it `keeps_all`.
    pub fn read(
        structure: &'a Structure<'m>,
        model: &'a AnalysisModel<'m>,
        links: &'a Links,
        keeps_all: bool,
    ) -> Found<Self> {
        let rigid = UnionFind::new(model.items.len() + 1);
        let mut this = Self {
            structure,
            model,
            links,
            rigid,
            joints: Vec::new(),
            neighbours: Vec::new(),
            eccentric: Vec::new(),
        };
        let mut stated = this.join_rigid()?;
        stated.retain(|it| keeps_all || this.rigid.find_mut(it.ends[0]) != this.rigid.find_mut(it.ends[1]));
        let placed = map_shared(&stated, || (), |(), stated| this.placed(stated));
        this.joints.reserve(placed.len());
        for joints in placed {
            let (first, others) = joints?;
            for joint in [first].into_iter().chain(others) {
                if joint.restraint.holds == RIGID {
                    this.rigid.union(joint.ends[0], joint.ends[1]);
                }
                if joint.restraint.holds != RIGID || keeps_all && joint.ends[1] == this.ground() {
                    this.joints.push(joint);
                }
            }
        }
        Ok(this)
    }

    pub fn ground(&self) -> u32 {
        self.model.items.len() as u32
    }

    pub fn item(&self, number: u32) -> &'a StructuralItem<'m> {
        &self.structure.items[self.model.items[number as usize] as usize]
    }

    pub fn is_member(&self, number: u32) -> bool {
        number != self.ground() && self.item(number).entity.is_a(Ty::IfcStructuralMember)
    }

    /// The place of a node that is one vertex.
    pub fn point(&self, number: u32) -> Option<DVec3> {
        self.links.point(self.model.items[number as usize], self.structure)
    }

    /// From a place in [`Structure::items`].
    pub fn number(&self, item: u32) -> Option<u32> {
        self.model.place_of(item)
    }

    /// Returns the supports, and the links that may not be rigid.
    fn join_rigid(&mut self) -> Found<Vec<Stated>> {
        let links = self.links;
        let (structure, ground, mut stated) = (self.structure, self.ground(), Vec::new());
        let mut known: HashMap<Option<u32>, Option<Holds>> = HashMap::default();
        let mut holds_of = |condition: Value| match known.get(&condition.node().target()) {
            Some(&holds) if !condition.is_unknown() => Ok(holds),
            _ => stated_holds(condition).inspect(|&holds| _ = known.insert(condition.node().target(), holds)),
        };
        for (number, &item) in (0..).zip(&self.model.items) {
            let entity = structure.items[item as usize].entity;
            if links.has_condition(item)
                && let Some(holds) =
                    holds_of(entity.get(Attr::AppliedCondition))?.filter(|it| it.contains(&true))
            {
                stated.push(Stated { ends: [number, ground], holds, link: None });
                if holds == RIGID {
                    self.rigid.union(number, ground);
                }
            }
            if structure.is_split(entity) {
                let parts =
                    structure.parts_of(entity).filter_map(|part| self.number(structure.number(part)? as u32));
                for part in Vec::from_iter(parts) {
                    self.rigid.union(number, part);
                    self.neighbours.push([number, part]);
                }
            }
            let own_links = if entity.is_a(Ty::IfcStructuralMember) { links.of_member(item) } else { &[] };
            self.eccentric.extend(own_links.iter().any(|link| link.may_be_eccentric()).then_some(number));
            for own in own_links {
                let (connection, record, may_be_hinge) = (own.connection, own.record(), own.may_be_hinge());
                let Some(connection) = self.number(connection) else { continue };
                self.neighbours.push([number, connection]);
                let link = structure.file.entity(record).filter(|_| may_be_hinge);
                let holds =
                    link.map(|link| holds_of(link.get(Attr::AppliedCondition))).transpose()?.flatten();
                match holds.unwrap_or(RIGID) {
                    RIGID if !(may_be_hinge && is_pin_jointed(entity)) => {
                        _ = self.rigid.union(number, connection)
                    }
                    holds => stated.push(Stated { ends: [number, connection], holds, link: Some(record) }),
                }
            }
        }
        Ok(stated)
    }

    /// A line or a surface has a joint at each of its vertices. Most have only the first.
    fn placed(&self, &Stated { ends, holds, link }: &Stated) -> Found<(Joint, Vec<Joint>)> {
        let owner = self.item(ends[0]);
        let shape = owner.shape().ok_or(NO_GEOMETRY)?;
        let relationship = link.and_then(|record| self.structure.file.entity(record));
        let joint = |point: DVec3| {
            let mut holds = holds;
            if is_pin_jointed(owner.entity) && is_at_an_end(shape, point) {
                holds[3..].fill(false);
            }
            let system = relationship.unwrap_or(owner.entity).maybe(Attr::ConditionCoordinateSystem);
            let restraint = Restraint::new(holds, || Ok((own_axes(owner, shape, point)?, turn_of(system)?)))?;
            Ok(Joint { ends, point, restraint, link })
        };
        let points = match relationship.map(|_| self.item(ends[1]).shape().ok_or(NO_GEOMETRY)).transpose()? {
            // An eccentricity is a rigid arm of the connection, so the hinge lies on the member.
            Some(&Figure::Point(node)) => return Ok((joint(shape.nearest_point(node))?, Vec::new())),
            Some(connection) => shared_points(shape, connection),
            None => shape.spanning_points().collect(),
        };
        let others = points[1..].iter().map(|&point| joint(point)).collect::<Found<_>>()?;
        Ok((joint(points[0])?, others))
    }
}

/// Where a line or surface connection holds a member. Never empty.
fn shared_points(member: &Figure, connection: &Figure) -> Vec<DVec3> {
    let on = |figure: &Figure, point: &DVec3| figure.distance(*point) <= TOUCH;
    let mut points: Vec<_> = connection.spanning_points().filter(|point| on(member, point)).collect();
    // The connection may reach beyond the member, as a line support does under a row of walls.
    if points.len() < connection.spanning_points().count() {
        points.extend(member.spanning_points().filter(|point| on(connection, point)));
    }
    if points.len() < 2 && !matches!((member, &points[..]), (Figure::Curve(_), [_])) {
        points.extend(connection.spanning_points().map(|point| member.nearest_point(point)));
    }
    points
}

pub(crate) fn turn_of(system: Value) -> Found<DMat3> {
    let plain = Space { placement: Default::default(), length: 1.0, angle: None };
    if system.is_unset() { Ok(DMat3::IDENTITY) } else { plain.frame(system).map(|frame| frame.matrix3) }
}

/// A bar's or a line's x runs along it and its z toward its Axis, and a face has the axes of its surface.
pub(crate) fn own_axes(item: &StructuralItem, shape: &Figure, point: DVec3) -> Found<OwnAxes> {
    Ok(match shape {
        Figure::Point(_) => OwnAxes::All(item.space()?.placement.matrix3),
        Figure::Curve(path) => {
            let x = path.at(path.nearest(point).0).1;
            let stated = [Attr::Axis, Attr::AxisDirection].map(|name| item.entity.maybe(name));
            if stated.iter().any(|axis| axis.is_unknown()) && item.entity.release() != Release::Ifc2x3 {
                return Err("the Axis of an item at a support or a hinge cannot be read");
            }
            let toward_z = stated.into_iter().find_map(|axis| item.space().ok()?.direction(axis).ok());
            match toward_z.map(|z| z.cross(x)).filter(|y| y.length() > 1e-5).map(DVec3::normalize) {
                Some(y) => OwnAxes::All(DMat3::from_cols(x, y, x.cross(y))),
                None => {
                    let (y, z) = x.any_orthonormal_pair();
                    OwnAxes::One(DMat3::from_cols(x, y, z), 0)
                }
            }
        }
        Figure::Surface(faces) => {
            let face = &faces[faces.nearest(point, |face| face.distance(point)).1];
            let axes = face.frame.matrix3;
            if face.surface_origin.is_some() { OwnAxes::All(axes) } else { OwnAxes::One(axes, 2) }
        }
    })
}
