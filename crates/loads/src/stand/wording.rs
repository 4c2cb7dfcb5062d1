//! Says how a part moves, in the words of someone who has to fix it.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use loadcheck_diagnostics::listing;
use loadcheck_geometry::{DMat3, DVec3, Figure, around};
use loadcheck_model::Quoted;

use crate::naming::called;
use crate::stand::assembly::{Assembly, Joint};
use crate::stand::bodies::Twist;
use crate::stand::mechanism::{MotionKind, Release};
use crate::stand::moving_parts::{Mobility, Movement};

/// Less than this share of the greatest shift or fold is not spoken of.
const SLIGHT: f64 = 0.02;

/// One motion of one part.
pub(crate) struct Shown<'a, 'm> {
    pub assembly: &'a Assembly<'a, 'm>,
    pub movements: BTreeMap<u32, Movement>,
    /// The supports and hinges of the part.
    pub joints: &'a [&'a Joint],
    /// Each member of the part with each item that it is joined to.
    pub neighbours: &'a [[u32; 2]],
    /// All directions in which the part can slide as a whole, if this motion is such a slide.
    pub slides: Vec<DVec3>,
    pub is_driven: bool,
}

pub(crate) struct Told {
    pub kind: MotionKind,
    /// `slides along x`
    pub how: String,
    pub releases: Vec<Release>,
    /// The shift, or the turn for a part that turns or spins, by which the work of a load is divided.
    pub amplitude: f64,
}

impl Shown<'_, '_> {
    pub fn told(&self) -> Told {
        let moving = || self.movements.iter().filter(|(_, it)| it.mobility == Mobility::Moves);
        let Some(peak) = moving().map(|(_, it)| it.farthest).max_by(|a, b| a.length().total_cmp(&b.length()))
        else {
            return self.spin();
        };
        let active = moving().filter(|(_, it)| it.farthest.length() > SLIGHT * peak.length());
        let shapes = active.filter_map(|(&item, it)| Some((self.assembly.item(item).shape()?, it.twist)));
        let shifts: Vec<_> = shapes
            .flat_map(|(shape, twist)| shape.spanning_points().map(move |it| (it, twist.of(it))))
            .collect();
        let [low, high] = around(shifts.iter().map(|&(point, _)| [point; 2]));
        let (size, mean) = (low.distance(high).max(1.0), |part: fn(&(DVec3, DVec3)) -> DVec3| {
            shifts.iter().map(part).sum::<DVec3>() / shifts.len().max(1) as f64
        });
        let (at, shift) = (mean(|it| it.0), mean(|it| it.1));
        let (turn, misfit) = best_turn(shifts.iter().map(|&(point, own)| (point - at, own - shift)));
        let (kind, how, amplitude, folds) = if misfit > SLIGHT * peak.length() {
            let folds = self.folds(size);
            let hinges = listing(folds.iter().map(|&item| self.name(item)), "and");
            let at = match folds.len() {
                0 => String::new(),
                1 => format!(" at the hinge {hinges}"),
                _ => format!(" at the hinges {hinges}"),
            };
            (MotionKind::Folds, format!("folds{at}, and {}", self.travel(peak)), peak.length(), folds)
        } else if turn.length() * size < SLIGHT * peak.length() {
            let directions = if self.slides.is_empty() { &[shift][..] } else { &self.slides };
            let how = match directions {
                [only] if self.is_vertical(*only) => self.travel(*only),
                [_, _, _] => "slides in any direction".to_owned(),
                _ => format!("slides {}", listing(directions.iter().map(|&it| self.along(it)), "and")),
            };
            (MotionKind::Slides, how, shift.length(), Vec::new())
        } else {
            (MotionKind::Turns, self.turning(Twist { at, shift, turn }, size), turn.length(), Vec::new())
        };
        Told { kind, how, amplitude, releases: self.releases(size, &folds) }
    }

    fn spin(&self) -> Told {
        let amplitude = self.movements.values().map(|it| it.twist.turn.length()).fold(0.0, f64::max);
        let how = match self.movements.keys().any(|&item| self.assembly.is_member(item)) {
            true => "spins about its own line",
            false => "turns freely between its hinges",
        };
        Told { kind: MotionKind::Spins, how: how.to_owned(), amplitude, releases: self.releases(1.0, &[]) }
    }

    fn turning(&self, twist: Twist, size: f64) -> String {
        let axis = twist.turn.normalize();
        let is_on_axis = |joint: &&&Joint| {
            twist.of(joint.point).reject_from_normalized(axis).length() < 1e-3 * size * twist.turn.length()
        };
        let pivots = || self.joints.iter().filter(is_on_axis);
        let by_place = |a: &&&Joint, b: &&&Joint| a.point.dot(axis).total_cmp(&b.point.dot(axis));
        let line = if self.is_vertical(axis) {
            "a vertical line".to_owned()
        } else {
            format!("a line {}", self.along(axis))
        };
        match pivots().min_by(by_place).zip(pivots().max_by(by_place)) {
            None => format!("turns about {line}"),
            Some((first, last)) => {
                let mut ends = [first, last].map(|joint| self.connection_of(joint));
                ends.sort_unstable();
                let [one, other] = ends.map(|item| self.name(item));
                match first.point.distance(last.point) > 0.01 * size {
                    true if one == other => format!("turns about the line of {one}"),
                    true => format!("turns about the line through {one} and {other}"),
                    false => format!("turns about {line} through {one}"),
                }
            }
        }
    }

    fn connection_of(&self, joint: &Joint) -> u32 {
        if joint.ends[1] == self.assembly.ground() { joint.ends[0] } else { joint.ends[1] }
    }

    fn twist(&self, item: u32) -> Twist {
        self.movements.get(&item).map(|it| it.twist).unwrap_or_default()
    }

    /// The connections at which members change their angle to each other or to the ground, in source order.
    fn folds(&self, size: f64) -> Vec<u32> {
        // For each connection: some directions that are fixed in the members there, and how each changes.
        let (mut spokes, mut slips) =
            (BTreeMap::<u32, Vec<(DVec3, DVec3)>>::new(), HashMap::<u32, f64>::default());
        for joint in self.joints {
            let [own, other] = joint.ends.map(|item| self.twist(item).of(joint.point));
            *slips.entry(self.connection_of(joint)).or_default() += own.distance(other) / size;
            let at_it = spokes.entry(self.connection_of(joint)).or_default();
            at_it.extend(
                DVec3::AXES
                    .map(|axis| (axis, DVec3::ZERO))
                    .into_iter()
                    .filter(|_| joint.ends[1] == self.assembly.ground()),
            );
        }
        for &[member, connection] in self.neighbours {
            if let Some(at_it) = spokes.get_mut(&connection) {
                let directions = self.line_of(member).map_or(DVec3::AXES.to_vec(), |line| vec![line]);
                at_it.extend(directions.into_iter().map(|it| (it, self.twist(member).turn.cross(it))));
            }
        }
        let amounts: Vec<_> = spokes
            .iter()
            .map(|(&item, spokes)| (item, best_turn(spokes.iter().copied()).1 + slips[&item]))
            .collect();
        let most = amounts.iter().map(|it| it.1).fold(0.0, f64::max);
        amounts.into_iter().filter(|it| it.1 > SLIGHT * most).map(|it| it.0).collect()
    }

    /// The direction of a straight member.
    fn line_of(&self, member: u32) -> Option<DVec3> {
        match self.assembly.item(member).shape()? {
            Figure::Curve(path) if matches!(path.segments(), [only] if only.turn() == DVec3::ZERO) => {
                Some(path.at(0.0).1)
            }
            _ => None,
        }
    }

    /// The few supports and hinges that give way most. With `folds`, only those at these connections.
    fn releases(&self, size: f64, folds: &[u32]) -> Vec<Release> {
        const FEW: usize = 4;
        let folds: HashSet<u32> = folds.iter().copied().collect();
        let giving = |&joint: &&'_ Joint| {
            let [own, other] = joint.ends.map(|item| self.twist(item));
            (own.of(joint.point) - other.of(joint.point), own.turn - other.turn)
        };
        let amount = |joint: &&Joint| giving(joint).0.length() / size + giving(joint).1.length();
        let mut joints: Vec<_> = self
            .joints
            .iter()
            .copied()
            .filter(|it| folds.is_empty() || folds.contains(&self.connection_of(it)))
            .collect();
        let most = joints.iter().map(amount).fold(0.0, f64::max);
        // Rounded, so that joints which give way alike stay in the order of the file.
        joints.sort_by_cached_key(|joint| -(amount(joint) / most * 20.0).round() as i64);
        let mut seen = HashSet::default();
        joints.retain(|joint| amount(joint) > SLIGHT * most && seen.insert(self.connection_of(joint)));
        let release = |joint: &&Joint| {
            let (slip, turn) = giving(joint);
            let what = match slip.length() / size > turn.length() {
                true => format!("slide {}", self.along(slip)),
                false => "turn".to_owned(),
            };
            let (owner, connection) =
                (called(self.assembly.item(joint.ends[0]).entity), self.name(self.connection_of(joint)));
            let words = match joint.ends[1] == self.assembly.ground() {
                true => format!("support {connection} lets it {what}"),
                false => format!("{owner} can {what} at {connection}"),
            };
            Release { item: self.assembly.model.items[joint.ends[0] as usize], link: joint.link, words }
        };
        joints.iter().take(FEW).map(release).collect()
    }

    /// `'N3'`, or `#40`
    fn name(&self, item: u32) -> String {
        let entity = self.assembly.item(item).entity;
        entity.name().map_or_else(|| format!("#{}", entity.id()), |name| Quoted(&name).to_string())
    }

    fn is_vertical(&self, direction: DVec3) -> bool {
        direction.normalize_or_zero().z.abs() > 0.999
    }

    /// In the global axes of the model.
    fn along(&self, direction: DVec3) -> String {
        let own = (self.assembly.model.axes.unwrap_or_default().matrix3.transpose() * direction)
            .normalize_or_zero();
        let main = own.abs().max_position();
        if own[main].abs() > 0.999 {
            return format!("along {}", ["x", "y", "z"][main]);
        }
        let [x, y, z] =
            (own * own[main].signum()).to_array().map(|part| (part * 100.0).round() / 100.0 + 0.0);
        format!("along ({x}, {y}, {z})")
    }

    /// What the point that moves most does.
    fn travel(&self, shift: DVec3) -> String {
        match shift.normalize_or_zero().z {
            rise if rise.abs() < 0.7 => format!("sways {}", self.along(shift.with_z(0.0))),
            _ if !self.is_driven => "moves up and down".to_owned(),
            ..0.0 => "drops".to_owned(),
            _ => "lifts".to_owned(),
        }
    }
}

/// The rotation that best explains how some vectors change, and the greatest change that it leaves.
fn best_turn(changes: impl Iterator<Item = (DVec3, DVec3)> + Clone) -> (DVec3, f64) {
    let (mut inertia, mut momentum, mut spread) = (DMat3::ZERO, DVec3::ZERO, 0.0);
    for (vector, change) in changes.clone() {
        inertia -= DMat3::from_cols(vector * vector.x, vector * vector.y, vector * vector.z);
        (momentum, spread) = (momentum + vector.cross(change), spread + vector.length_squared());
    }
    // The small addition picks no spin where all the vectors lie on one line.
    let turn = (inertia + DMat3::IDENTITY * (spread * (1.0 + 1e-10) + 1e-30)).inverse() * momentum;
    (turn, changes.map(|(vector, change)| turn.cross(vector).distance(change)).fold(0.0, f64::max))
}
