//! What the PredefinedType of a curve or surface activity demands of its load.

use std::ops::RangeInclusive;

use loadcheck_diagnostics::counted;
use loadcheck_engine::edits::unbox_load;
use loadcheck_engine::{Context, Search, Violation};
use loadcheck_loads::called;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

const POINT_LOADS: [Ty; 2] = [Ty::IfcStructuralLoadSingleForce, Ty::IfcStructuralLoadSingleDisplacement];

const SPREAD_LOADS: [Ty; 3] =
    [Ty::IfcStructuralLoadLinearForce, Ty::IfcStructuralLoadPlanarForce, Ty::IfcStructuralLoadTemperature];

/// An activity whose distribution and load can both be read.
#[derive(Clone, Copy)]
pub(super) struct Distribution<'m> {
    pub activity: Entity<'m>,
    pub kind: Item,
    pub load: Entity<'m>,
}

impl<'m> Distribution<'m> {
    /// None also where SuitableLoadType fails, since that finding says all there is to say.
    pub fn of(activity: Entity<'m>) -> Option<Self> {
        let load = activity.get(Attr::AppliedLoad).entity()?;
        let is_unsuitable =
            |action, force| activity.is_a(action) && !load.is_any(&[force, Ty::IfcStructuralLoadTemperature]);
        if is_unsuitable(Ty::IfcStructuralLinearAction, Ty::IfcStructuralLoadLinearForce)
            || is_unsuitable(Ty::IfcStructuralPlanarAction, Ty::IfcStructuralLoadPlanarForce)
        {
            return None;
        }
        Some(Self { activity, kind: activity.get(Attr::PredefinedType).item()?, load })
    }

    pub fn among(activity: Entity<'m>, kinds: &[Item]) -> Option<Self> {
        let kind = activity.get(Attr::PredefinedType).item()?;
        kinds.contains(&kind).then(|| Self::of(activity))?
    }

    pub fn configuration(self) -> Option<Entity<'m>> {
        Some(self.load).filter(|load| load.is_a(Ty::IfcStructuralLoadConfiguration))
    }

    /// `problem` follows "action 'A' is LINEAR, but".
    pub fn violation(self, problem: impl std::fmt::Display) -> Violation<'m> {
        let Self { activity, kind, .. } = self;
        Violation::at(
            activity.get(Attr::AppliedLoad),
            format!("{} is {kind}, but {problem}", called(activity)),
        )
        .cause(activity.get(Attr::PredefinedType), "its distribution")
    }

    /// How to write the load that the values describe, if they describe one.
    fn fitting_form(self) -> String {
        let is_on_curve =
            self.activity.is_any(&[Ty::IfcStructuralCurveAction, Ty::IfcStructuralCurveReaction]);
        let (values, is_located) =
            (self.load.maybe(Attr::Values), self.load.maybe(Attr::Locations).size().is_some());
        let first = values.at(0).entity().unwrap_or(self.load);
        let kind = match (values.size(), first.is_any(&POINT_LOADS)) {
            (None | Some(1), true) => {
                return "write it as a point action or reaction, with a vertex where it acts".into();
            }
            (Some(1), false) if matches!(self.kind, Item::CONST | Item::SINUS | Item::PARABOLA) => {
                return format!("refer to its one value, #{}, directly", first.id());
            }
            (Some(2..), true) if is_located => Item::DISCRETE,
            (Some(2), false) if is_located && is_on_curve => Item::LINEAR,
            (Some(3..), false) if is_located && is_on_curve => Item::POLYGONAL,
            (Some(3), false) if is_located => Item::BILINEAR,
            _ => {
                return "restore its values and their locations from the source model; \
                        if the load is uniform there, make it CONST and refer to that one value"
                    .into();
            }
        };
        format!("make it {kind}, which is what its values and locations describe")
    }

    /// A distribution that one value describes.
    pub fn has_single_value(self) -> Option<Violation<'m>> {
        let configuration = self.configuration()?;
        Some(
            self.violation("its load is a configuration, where one value belongs")
                .cause(configuration, "a configuration")
                .help(self.fitting_form())
                .fix(unbox_load(self.activity.get(Attr::AppliedLoad), &SPREAD_LOADS)),
        )
    }

    pub fn has_values(self, wanted: RangeInclusive<usize>) -> Option<Violation<'m>> {
        let values = self.load.maybe(Attr::Values);
        let count = if self.configuration().is_some() {
            Some(values.size().filter(|count| !wanted.contains(count))?)
        } else {
            None
        };
        let fewest = wanted.start();
        let wanted_words = if wanted.end() == fewest {
            format!("{fewest} values")
        } else {
            format!("{fewest} or more values")
        };
        let help = self.fitting_form();
        let consequence = "so its shape is undefined";
        let Some(count) = count else {
            let problem =
                format!("its load is a single value, not a configuration of {wanted_words}, {consequence}");
            return Some(self.violation(problem).cause(self.load, "a single value").help(help));
        };
        let problem = format!(
            "its configuration has {} instead of {wanted_words}, {consequence}",
            counted(count, "value")
        );
        Some(self.violation(problem).cause(values, counted(count, "value")).help(help))
    }

    /// Each location has so many coordinates.
    pub fn is_located(self, dimensions: usize, context: &Context) -> Option<Violation<'m>> {
        let locations = self.configuration()?.get(Attr::Locations);
        let help = match dimensions {
            1 => {
                "give each value the distance along the curve that it has in the source model, in the form \
             ((a),(b))"
            }
            _ => {
                "give each value the two coordinates that it has on the surface in the source model, in the form \
             ((a,b),(c,d))"
            }
        };
        if locations.is_unset() {
            let problem = "its configuration has no Locations, so nothing says where the values act";
            return Some(self.violation(problem).cause(locations, "no Locations").help(help));
        }
        let is_odd = |location: Value| location.size().is_some_and(|size| size != dimensions);
        let odd = context.find(
            locations,
            if dimensions == 1 { "location not on a curve" } else { "location not on a surface" },
            is_odd,
        )?;
        let size = odd.size()?;
        let problem = format!("a location has {} instead of {dimensions}", counted(size, "coordinate"));
        Some(self.violation(problem).cause(odd, "this location").help(help))
    }

    pub fn ascends(self, context: &Context) -> Option<Violation<'m>> {
        let locations = self.load.maybe(Attr::Locations);
        let descends = |pair| matches!(pair, (Some(before), Some(after)) if after < before);
        let search = || self.distances().zip(self.distances().skip(1)).position(descends);
        let at = context.position(locations, "location that descends", search)?;
        let (before, after) = (locations.at(at).at(0), locations.at(at + 1).at(0));
        let (from, to) = (before.number()?, after.number()?);
        Some(
            self.violation(format!(
                "its locations go back from {from} to {to}, so the load doubles back on itself"
            ))
            .cause(before, "from here")
            .cause(after, "back to here")
            .help("sort the locations, and the values with them, from the start of the curve to its end"),
        )
    }

    /// The first coordinate of each location.
    fn distances(self) -> impl Iterator<Item = Option<f64>> {
        self.load.get(Attr::Locations).items().map(|location| location.at(0).number())
    }

    /// The lowest and the highest of those.
    pub fn extremes(self, context: &Context) -> impl Iterator<Item = Value<'m>> {
        let locations = self.load.get(Attr::Locations);
        let extreme = |(search, sign): (Search, f64)| {
            let known =
                || self.distances().enumerate().filter_map(|(at, distance)| Some((at, sign * distance?)));
            let farthest = || known().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at);
            Some(locations.at(context.position(locations, search, farthest)?).at(0))
        };
        [("lowest location", -1.0), ("highest location", 1.0)].map(extreme).into_iter().flatten()
    }

    /// Concentrated loads cannot be spread along a curve or over a surface.
    pub fn has_no_point_load(self, context: &Context) -> Option<Violation<'m>> {
        let is_point_load = |load: Value| load.is_any(&POINT_LOADS) == Some(true);
        let single = match self.configuration() {
            _ if self.kind == Item::DISCRETE => None,
            Some(several) => context.find(several.get(Attr::Values), "point load", is_point_load)?.entity(),
            None => Some(self.load).filter(|load| load.is_any(&POINT_LOADS)),
        }?;
        Some(
            self.violation(format!(
                "it carries an {}, which acts at a point and cannot be spread",
                single.ty()
            ))
            .cause(single, "a concentrated load")
            .help("if it acts at points, write point actions with their vertices; if the source model spreads it, \
             divide it by the length or area and write a linear or planar force"),
        )
    }
}

/// Actions and reactions state the same propositions under their own codes. The examples start with
/// the record that the calling module's `action!` or `reaction!` gives.
macro_rules! for_actions_and_reactions {
    ($action:ident: $action_type:ident, $reaction:ident: $reaction_type:ident, $($proposition:tt)*) => {
        for_actions_and_reactions!(@rule $action, $action_type, action, $($proposition)*);
        for_actions_and_reactions!(@rule $reaction, $reaction_type, reaction, $($proposition)*);
    };
    (@rule $name:ident, $ty:ident, $record:ident, $label:literal, $check:expr, $summary:literal, $why:literal,
     $kind:ident, wrong: $wrong:expr, right: $right:expr $(, fix: $fix:expr)?) => {
        static $name: Rule = Rule {
            code: concat!(stringify!($ty), ".", $label),
            traits: Traits::PROPOSITION$(.fixable($fix))?,
            doc: Doc {
                summary: $summary,
                why: $why,
                wrong: records![$record!($kind), $wrong],
                right: records![$record!($kind), $right],
            },
            check: Check::Each($ty, $check),
        };
    };
}

pub(super) use for_actions_and_reactions;
