//! Placements along a curve.

use loadcheck_diagnostics::{Doc, rounded};
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_geometry::{DVec3, Found, Placements, Routes, Space};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use super::parts::distance_along;
use crate::shapes::{shown, world};
use crate::verdict::{IFC4X3, Verdict, not_checked, practice};

pub const RULES: &[&Rule] = &[&FALLBACK];

macro_rules! along_a_line {
    ($x:literal) => {
        concat!(
            "#1=IFCLINEARPLACEMENT($,#2,#7);\n#2=IFCAXIS2PLACEMENTLINEAR(#3,$,$);\n",
            "#3=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(30.),$,$,$,#4);\n#4=IFCPOLYLINE((#5,#6));\n",
            "#5=IFCCARTESIANPOINT((0.,0.));\n#6=IFCCARTESIANPOINT((80.,0.));\n",
            "#7=IFCAXIS2PLACEMENT3D(#8,$,$);\n#8=IFCCARTESIANPOINT((",
            $x,
            ",0.,0.));"
        )
    };
}

static FALLBACK: Rule = Rule {
    code: "bsi/LIP002",
    traits: practice("linear-placement-fallback", IFC4X3),
    doc: Doc {
        summary: "A linear placement has a CartesianPosition, within 0.1 mm in x and y of the point on its curve.",
        why: "A program that cannot follow the curve uses this position instead. The service does not turn it with \
              PlacementRelTo, and so rejects a right one there.",
        wrong: along_a_line!("35."),
        right: along_a_line!("30."),
    },
    check: Check::Whole(fallbacks),
};

fn fallbacks<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let mut survey = None;
    for placement in context.model.instances(Ty::IfcLinearPlacement) {
        let fallback = placement.get(Attr::CartesianPosition);
        if fallback.is_unset() {
            let violation = Violation::at(fallback, format!("{placement} has no CartesianPosition"));
            found.push(
                violation
                    .help("export the position that the curve gives, for programs that cannot follow it"),
            );
            continue;
        }
        let outcome = match survey.get_or_insert_with(|| world(context).map(Survey::new)) {
            Ok(survey) => survey.misplaced(placement),
            Err(why) => Err(*why),
        };
        found.extend(outcome.unwrap_or_else(|why| not_checked(placement, "its position", why)));
    }
}

struct Survey {
    space: Space,
    placements: Placements,
    routes: Routes,
}

impl Survey {
    fn new(space: Space) -> Self {
        Self {
            space,
            placements: Placements::new(space.length),
            routes: Routes::new(space.angle, distance_along),
        }
    }

    fn misplaced<'m>(&mut self, placement: Entity<'m>) -> Found<Option<Violation<'m>>> {
        const TOLERANCE: f64 = 1e-4;
        let location = placement.get(Attr::RelativePlacement).get(Attr::Location).entity();
        let Some(location) = location.filter(|it| it.is_a(Ty::IfcPointByDistanceExpression)) else {
            return Ok(None);
        };
        let (fallback, metres) = (placement.get(Attr::CartesianPosition), self.space.length);
        let given = self.space.point_at(fallback.get(Attr::Location))?;
        let base = self.placements.to_world(placement.get(Attr::PlacementRelTo))?.matrix3;
        let wanted = self.routes.locate(location, base.z_axis.truncate().length() > 1e-9)? * metres;
        let is_near = |point: DVec3| (base * wanted - point).truncate().abs().max_element() <= TOLERANCE;
        if is_near(given) {
            return Ok(None);
        }
        Ok(Some(if is_near(base * given) {
            Violation::at(
                fallback,
                format!("CartesianPosition of {placement} is right only once PlacementRelTo has turned it"),
            )
            .too_strict()
            .help("make it relative to a placement that is not turned, if the service must not warn")
        } else {
            let [at, on_curve] = [given, wanted].map(|point| shown(&(point / metres).truncate().to_array()));
            let gap = rounded((given - wanted).truncate().length());
            Violation::at(
                fallback,
                format!(
                    "CartesianPosition of {placement} is at {at}, {gap:?} m from {on_curve} on its curve"
                ),
            )
            .cause(location, "the point on the curve")
            .help("work the position out again from the curve")
        }))
    }
}
