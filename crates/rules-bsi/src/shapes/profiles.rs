//! Profiles that cross themselves, or are mirrored.

use std::sync::{Arc, OnceLock};

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Memo, Rule, Violation};
use loadcheck_geometry::{DVec2, Flattener, Found, direction, finite, self_intersection};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use super::precision::{DEFAULT, Precisions};
use super::shared::{shown, world};
use crate::reading::links;
use crate::verdict::{ALL, SINCE_IFC4, agreement, blame, not_checked};

pub const RULES: &[&Rule] = &[&SELF_INTERSECTION, &MIRRORED];

macro_rules! profile {
    ($order:literal) => {
        concat!(
            "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#2);\n#2=IFCPOLYLINE((",
            $order,
            "));\n",
            "#3=IFCCARTESIANPOINT((0.,0.));\n#4=IFCCARTESIANPOINT((1.,0.));\n",
            "#5=IFCCARTESIANPOINT((1.,1.));\n#6=IFCCARTESIANPOINT((0.,1.));"
        )
    };
}

static SELF_INTERSECTION: Rule = Rule {
    code: "bsi/SWE001",
    traits: agreement("profile-self-intersection", ALL),
    doc: Doc {
        summary: "No curve of an arbitrary closed profile crosses, touches or doubles back on itself.",
        why: "Such a profile has no clear inside, so its solid is dropped or has a wrong volume. Each curve is \
              tested alone, to the Precision of the context. Arcs and splines are cut into straight pieces first, so \
              very near that limit the service may judge otherwise.",
        wrong: profile!("#3,#5,#4,#6,#3"),
        right: profile!("#3,#4,#5,#6,#3"),
    },
    check: Check::Every(Ty::IfcArbitraryClosedProfileDef, |profile, context, found| {
        let curves = [profile.get(Attr::OuterCurve)]
            .into_iter()
            .chain(links(profile.maybe(Attr::InnerCurves)).map(|(at, _)| at));
        found.extend(curves.filter_map(|curve| match crossing(profile, curve, context) {
            Ok(place) => Some(
                Violation::at(curve, format!("{curve} of {profile} meets itself at {}", shown(&place?.to_array())))
                    .help("put the points in their order round the outline; two areas need two profiles, and a hole an inner curve"),
            ),
            Err(why) => not_checked(profile, "self-intersection", why),
        }));
    }),
};

type Crossing = Found<Option<DVec2>>;

/// By curve and tolerance, since any number of profiles may share a long curve.
#[derive(Default)]
struct Crossings(Memo<(u32, u64), Arc<OnceLock<Crossing>>>);

/// In the file's unit.
fn crossing(profile: Entity, curve: Value, context: &Context) -> Crossing {
    const SHORT: usize = 32;
    let (space, precisions) = (world(context)?, Precisions::of(context));
    let Some(entity) = curve.entity() else { return Ok(None) };
    let test = |reach: f64| {
        let flattener =
            Flattener { space, points: context.cache(), deviation: (10.0 * reach).clamp(1e-4, 1e-2), reach };
        Ok(self_intersection(&flattener.polygon(curve)?, reach).map(|place| place / space.length))
    };
    let at = |stated: Option<f64>| {
        // The service takes its default for metres.
        let reach = stated.map_or(DEFAULT, |precision| precision * space.length);
        if entity.maybe(Attr::Points).size().is_some_and(|size| size <= SHORT) {
            return test(reach);
        }
        *context
            .cache::<Crossings>()
            .0
            .get((entity.index(), reach.to_bits()), Arc::default)
            .get_or_init(|| test(reach))
    };
    let stated = precisions.stated();
    let mut candidates = stated
        .iter()
        .copied()
        .filter(|precision| precision * space.length != DEFAULT)
        .map(Some)
        .chain([None]);
    if stated.len() <= 2 && candidates.all(|precision| at(precision) == Ok(None)) {
        return Ok(None);
    }
    at(precisions.stated_for(profile))
}

macro_rules! derived {
    ($second_axis:literal) => {
        concat!(
            "#1=IFCDERIVEDPROFILEDEF(.AREA.,$,#9,#2,$);\n#2=IFCCARTESIANTRANSFORMATIONOPERATOR2D(#3,#4,#8,$);\n",
            "#3=IFCDIRECTION((-1.,0.));\n#4=IFCDIRECTION((", $second_axis, "));"
        )
    };
}

static MIRRORED: Rule = Rule {
    code: "bsi/SWE002",
    traits: agreement("mirrored-profile", SINCE_IFC4),
    doc: Doc {
        summary: "The operator of a derived profile does not mirror, and a tapered solid has no mirrored profile.",
        why: "Mirroring reverses the outline, which turns the solid inside out or twists a taper. IfcMirroredProfileDef \
              is there for solids that do not taper.",
        wrong: derived!("0.,1."),
        right: derived!("0.,-1."),
    },
    check: Check::Chosen(
        |layout| {
            matches!(
                layout.ty,
                Ty::IfcDerivedProfileDef | Ty::IfcExtrudedAreaSolidTapered | Ty::IfcRevolvedAreaSolidTapered
            )
        },
        |entity, _, found| {
            if entity.ty() == Ty::IfcDerivedProfileDef {
                let operator = entity.get(Attr::Operator);
                return found.extend(mirrors(entity).filter(|&it| it).map(|_| {
                    Violation::at(operator, format!("{operator} mirrors or flattens {entity}")).help(
                        "use an IfcMirroredProfileDef, or write the mirrored outline as a profile of its own",
                    )
                }));
            }
            let ends = [Attr::SweptArea, Attr::EndSweptArea].map(|name| entity.get(name));
            found.extend(ends.into_iter().find(|end| end.entity().and_then(mirrors) == Some(true)).map(
                |end| {
                    blame(entity, end, format!("{} of {entity} is {end}, which is mirrored", end.attribute()))
                        .help("write the mirrored outline as a profile of its own")
                },
            ));
        },
    ),
};

fn mirrors(profile: Entity) -> Option<bool> {
    if profile.ty() != Ty::IfcDerivedProfileDef {
        return Some(profile.is_a(Ty::IfcMirroredProfileDef));
    }
    let operator = profile.get(Attr::Operator).entity()?;
    let scale = |name, default| {
        if operator.maybe(name).is_unset() { Some(default) } else { finite(operator.maybe(name)) }
    };
    let along_x = scale(Attr::Scale, 1.0)?;
    let [x, y] = [Attr::Axis1, Attr::Axis2].map(|name| operator.get(name));
    let turn = if x.exists()? && y.exists()? { direction(x)?.cross(direction(y)?).z } else { 1.0 };
    Some(turn * along_x * scale(Attr::Scale2, along_x)? <= 0.0)
}
