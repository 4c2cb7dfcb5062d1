//! An assembly as bodies and ties. A straight bar between two pins is no body, but one tie.

use foldhash::HashMap;
use loadcheck_geometry::{DVec3, Figure, TOUCH};
use loadcheck_schema::Ty;

use crate::stand::assembly::{Assembly, Joint};
use crate::stand::bodies::{Body, Freedom, GROUND, Tie, Twist, centres};
use crate::stand::rigid_parts::merge_rigid_parts;
use crate::weigh::resultant::Resultant;

pub(crate) struct Linkage {
    pub freedom: Freedom,
    pub bodies: Vec<Body>,
    pub centres: Vec<DVec3>,
    pub ties: Vec<Tie>,
    /// Where bodies are free to slip, and how far a bar turns. They measure how large a motion is.
    pub gauges: Vec<Tie>,
    /// For each body, whether it is a swivel that nothing ties. It takes no part in any motion.
    pub spins_freely: Vec<bool>,
    /// One for each item.
    pub mounts: Vec<Mount>,
    bars: Vec<Bar>,
    /// The place of each node between hinges, by its item.
    nodes: HashMap<u32, DVec3>,
}

/// What moves an item.
#[derive(Clone, Copy)]
pub(crate) enum Mount {
    /// One body gives its place and the other its rotation. They differ only for a node between hinges.
    Bodies([u32; 2]),
    Bar(u32),
}

#[derive(Clone, Copy)]
struct Bar {
    ends: [u32; 2],
    points: [DVec3; 2],
    /// The body with which it spins about its own line.
    swivel: u32,
}

/// Items that are rigidly joined.
#[derive(Clone, Copy, Default)]
struct Cluster {
    items: u32,
    is_extended: bool,
    joints: u32,
    first_joints: [u32; 2],
}

impl Linkage {
    pub fn new(assembly: &Assembly, freedom: Freedom) -> Self {
        let (roots, joints) = (assembly.rigid.clone().into_labeling(), &assembly.joints);
        let root = |item: u32| roots[item as usize] as usize;
        let mut clusters = vec![Cluster::default(); roots.len()];
        for item in 0..assembly.ground() {
            clusters[root(item)].items += 1;
            clusters[root(item)].is_extended |=
                !assembly.item(item).entity.is_a(Ty::IfcStructuralPointConnection);
        }
        let open = || (0..).zip(joints).filter(|(_, joint)| root(joint.ends[0]) != root(joint.ends[1]));
        for (number, joint) in open() {
            for end in joint.ends {
                let cluster = &mut clusters[root(end)];
                if let Some(first) = cluster.first_joints.get_mut(cluster.joints as usize) {
                    *first = number;
                }
                cluster.joints += 1;
                let node = || assembly.item(end).shape().and_then(|shape| shape.vertices().next());
                cluster.is_extended = cluster.is_extended
                    || end == assembly.ground()
                    || node().is_none_or(|node| node.distance(joint.point) > TOUCH);
            }
        }

        let mut this = Self {
            freedom,
            bodies: vec![Body::Fixed],
            centres: Vec::new(),
            ties: Vec::new(),
            gauges: Vec::new(),
            spins_freely: Vec::new(),
            mounts: Vec::new(),
            bars: Vec::new(),
            nodes: HashMap::default(),
        };
        let (mut by_root, mut bar_joints) = (vec![None; roots.len()], Vec::new());
        by_root[root(assembly.ground())] = Some(Mount::Bodies([GROUND; 2]));
        for item in 0..assembly.ground() {
            let cluster = clusters[root(item)];
            let mount = *by_root[root(item)].get_or_insert_with(|| {
                if cluster.items == 1
                    && cluster.joints == 2
                    && is_pinned_bar(assembly, item, cluster.first_joints)
                {
                    bar_joints.push(cluster.first_joints);
                    Mount::Bar(bar_joints.len() as u32 - 1)
                } else if cluster.is_extended {
                    Mount::Bodies([this.add(Body::Solid); 2])
                } else {
                    Mount::Bodies([this.add(Body::Point), this.add(Body::Swivel)])
                }
            });
            if matches!(mount, Mount::Bodies([shift, turn]) if shift != turn) {
                let place = assembly.item(item).shape().and_then(|shape| shape.vertices().next());
                this.nodes.insert(item, place.unwrap_or_default());
            }
            this.mounts.push(mount);
        }
        let bodies_of = |item: u32| match by_root[root(item)] {
            Some(Mount::Bodies(bodies)) => Some(bodies),
            _ => None,
        };
        this.bars.reserve(bar_joints.len());
        this.ties.reserve(bar_joints.len() + joints.len());
        this.gauges.reserve(joints.len());
        for ends in bar_joints.into_iter().map(|numbers| numbers.map(|number| &joints[number as usize])) {
            this.add_bar(ends, ends.map(|joint| bodies_of(joint.ends[1]).unwrap_or_default()));
        }
        for (_, joint) in open() {
            if let [Some(first), Some(second)] = joint.ends.map(bodies_of) {
                this.add_joint(joint, [first, second]);
            }
        }
        this.merge();
        this
    }

    fn add(&mut self, body: Body) -> u32 {
        self.bodies.push(body);
        self.bodies.len() as u32 - 1
    }

    fn add_tie(&mut self, tie: Tie, holds: bool) {
        if tie.bodies[0] != tie.bodies[1] && self.freedom.part_of(tie.direction, tie.is_couple) != DVec3::ZERO
        {
            if holds { &mut self.ties } else { &mut self.gauges }.push(tie);
        }
    }

    fn add_joint(&mut self, joint: &Joint, [first, second]: [[u32; 2]; 2]) {
        for (place, holds) in
            joint.restraint.holds.into_iter().enumerate().filter(|&(place, holds)| place < 3 || holds)
        {
            let (bodies, direction) =
                ([first[place / 3], second[place / 3]], joint.restraint.direction(place));
            self.add_tie(Tie { bodies, points: [joint.point; 2], direction, is_couple: place >= 3 }, holds);
        }
    }

    fn add_bar(&mut self, joints: [&Joint; 2], [first, second]: [[u32; 2]; 2]) {
        let (points, ends) = (joints.map(|joint| joint.point), [first[0], second[0]]);
        let (direction, length) = (points[1] - points[0]).normalize_and_length();
        let tie = Tie { bodies: ends, points, direction, is_couple: false };
        self.add_tie(tie, true);
        for across in <[DVec3; 2]>::from(direction.any_orthonormal_pair()) {
            self.add_tie(Tie { direction: across / length, ..tie }, false);
        }
        let holds_torsion = joints.map(|joint| joint.restraint.holds[3..].contains(&true));
        if holds_torsion == [true; 2] {
            self.add_tie(Tie { bodies: [first[1], second[1]], is_couple: true, ..tie }, true);
        }
        let swivel = match holds_torsion {
            [true, _] => first[1],
            [_, true] => second[1],
            _ => self.add(Body::Swivel),
        };
        self.bars.push(Bar { ends, points, swivel });
    }

    fn merge(&mut self) {
        self.spins_freely = self.bodies.iter().map(|&body| body == Body::Swivel).collect();
        for body in self.ties.iter().flat_map(|tie| tie.bodies) {
            self.spins_freely[body as usize] = false;
        }
        let owners = merge_rigid_parts(&mut self.bodies, &self.ties, &self.freedom);
        let owner = |body: u32| owners[body as usize];
        for ties in [&mut self.ties, &mut self.gauges] {
            ties.retain_mut(|tie| {
                tie.bodies = tie.bodies.map(owner);
                tie.bodies[0] != tie.bodies[1]
            });
        }
        for bar in &mut self.bars {
            (bar.ends, bar.swivel) = (bar.ends.map(owner), owner(bar.swivel));
        }
        for mount in &mut self.mounts {
            if let Mount::Bodies(bodies) = mount {
                *bodies = bodies.map(owner);
            }
        }
        let forces = self.ties.iter().chain(&self.gauges).filter(|tie| !tie.is_couple);
        self.centres = centres(
            self.bodies.len(),
            forces.flat_map(|tie| [0, 1].map(|side| (tie.bodies[side] as usize, tie.points[side]))),
        );
    }

    /// The bodies that may move an item. The last is the one with which it turns or spins.
    pub fn bodies_of(&self, item: u32) -> [u32; 3] {
        match self.mounts[item as usize] {
            Mount::Bodies([shift, turn]) => [shift, shift, turn],
            Mount::Bar(bar) => {
                let Bar { ends, swivel, .. } = self.bars[bar as usize];
                [ends[0], ends[1], swivel]
            }
        }
    }

    /// Whether it can do no more than spin freely.
    pub fn is_held(&self, item: u32) -> bool {
        self.bodies_of(item).iter().all(|&body| body == GROUND || self.spins_freely[body as usize])
    }

    /// The motion of an item, from that of each body.
    pub fn twist(&self, item: u32, of_body: impl Fn(u32) -> Twist) -> Twist {
        match self.mounts[item as usize] {
            Mount::Bodies([shift, turn]) if shift == turn => of_body(shift),
            Mount::Bodies([shift, turn]) => {
                let (twist, at) = (of_body(shift), self.nodes[&item]);
                Twist { at, shift: twist.of(at), turn: of_body(turn).turn }
            }
            Mount::Bar(bar) => {
                let Bar { ends, points, swivel } = self.bars[bar as usize];
                let [start, end] = [0, 1].map(|side| of_body(ends[side]).of(points[side]));
                let span = points[1] - points[0];
                let turn =
                    span.cross(end - start) / span.length_squared() + of_body(swivel).turn.project_onto(span);
                Twist { at: points[0], shift: start, turn }
            }
        }
    }

    /// Shares a load on an item among the bodies of [`Self::bodies_of`], so that it does the same work.
    pub fn shares(&self, item: u32, load: Resultant) -> [Resultant; 3] {
        let couple = |moment| Resultant { force: DVec3::ZERO, moment };
        match self.mounts[item as usize] {
            Mount::Bodies([shift, turn]) if shift == turn => {
                [load, Resultant::default(), Resultant::default()]
            }
            Mount::Bodies(_) => {
                let at = self.nodes[&item];
                [Resultant::of_force(load.force).at(at), Resultant::default(), couple(load.at(-at).moment)]
            }
            Mount::Bar(bar) => {
                let [start, end] = self.bars[bar as usize].points;
                let (span, moment) = (end - start, load.at(-start).moment);
                let at_end = moment.cross(span) / span.length_squared();
                let [first, second] = [(load.force - at_end, start), (at_end, end)]
                    .map(|(force, at)| Resultant::of_force(force).at(at));
                [first, second, couple(moment.project_onto(span))]
            }
        }
    }
}

/// A straight member that passes no shear and no bending, between two connections or supports.
fn is_pinned_bar(assembly: &Assembly, item: u32, joints: [u32; 2]) -> bool {
    let joints = joints.map(|number| &assembly.joints[number as usize]);
    let span = joints[1].point - joints[0].point;
    let is_pin = |joint: &&Joint| {
        let is_torsion =
            |place: usize| joint.restraint.direction(place).cross(span).length() < 1e-4 * span.length();
        let holds = joint.restraint.holds;
        joint.ends[0] == item
            && joint.link.is_some()
            && holds[..3] == [true; 3]
            && (3..6).all(|place| !holds[place] || is_torsion(place))
    };
    let is_straight = |shape: &Figure| matches!(shape, Figure::Curve(path) if matches!(path.segments(), [only] if only.turn() == DVec3::ZERO));
    span.length() > 10.0 * TOUCH
        && joints.iter().all(is_pin)
        && assembly.item(item).shape().is_some_and(is_straight)
}
