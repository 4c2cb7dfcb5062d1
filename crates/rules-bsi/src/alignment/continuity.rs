//! Whether each segment of an alignment's curve starts where the one before it ends.

use std::f64::consts::PI;

use foldhash::HashSet;
use loadcheck_diagnostics::{Doc, rounded};
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_geometry::{DVec2, Found, Piece};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use super::examples::{alignment, shape};
use super::parts::{distance_along, reachable_curves};
use crate::reading::{is_text, representations};
use crate::shapes::{Precisions, shown};
use crate::verdict::{IFC4X3, Verdict, blame, not_checked, practice};

pub const RULES: &[&Rule] = &[&HORIZONTAL, &VERTICAL];

/// A straight of 80, and a segment that starts at `$x`.
macro_rules! joined {
    ($labels:literal, $curve:literal, $x:literal) => {
        concat!(
            alignment!(),
            shape!($labels, "#4"),
            "#4=",
            $curve,
            ";\n",
            "#5=IFCCURVESEGMENT(.CONTINUOUS.,#10,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(80.),#7);\n",
            "#6=IFCCURVESEGMENT(.DISCONTINUOUS.,#12,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(0.),#7);\n",
            "#7=IFCLINE(#11,#94);\n#10=IFCAXIS2PLACEMENT2D(#11,$);\n#11=IFCCARTESIANPOINT((0.,0.));\n",
            "#12=IFCAXIS2PLACEMENT2D(#13,$);\n#13=IFCCARTESIANPOINT((",
            $x,
            ",0.));"
        )
    };
}

static HORIZONTAL: Rule = Rule {
    code: "bsi/ALS016",
    traits: practice("horizontal-continuity", IFC4X3),
    doc: Doc {
        summary: "In plan, each segment of an alignment starts where the one before ends, and in its direction if the \
                  Transition says so.",
        why: "A gap or a kink shifts everything that is placed along the alignment after it. The limit is the \
              Precision of the context, and for the direction that distance over the segment's length. The service \
              stops at the first joint that promises less; all are checked here. It can reject a joint that points \
              due west.",
        wrong: joined!("'Axis','Curve2D'", "IFCCOMPOSITECURVE((#5,#6),.F.)", "80.1"),
        right: joined!("'Axis','Curve2D'", "IFCCOMPOSITECURVE((#5,#6),.F.)", "80."),
    },
    check: Check::Whole(|context, found| curves(context, "Curve2D", Ty::IfcCompositeCurve, found)),
};

static VERTICAL: Rule = Rule {
    code: "bsi/ALS017",
    traits: practice("vertical-continuity", IFC4X3),
    doc: Doc {
        summary: "In profile, each segment of an alignment starts where the one before ends, and at its gradient if \
                  the Transition says so.",
        why: "A step or a break in gradient gives wrong levels. The Precision of the context is the limit for both. \
              The service stops at the first joint that promises less; all are checked here.",
        wrong: joined!("'Axis','Curve3D'", "IFCGRADIENTCURVE((#5,#6),.F.,#95,$)", "80.1"),
        right: joined!("'Axis','Curve3D'", "IFCGRADIENTCURVE((#5,#6),.F.,#95,$)", "80."),
    },
    check: Check::Whole(|context, found| curves(context, "Curve3D", Ty::IfcGradientCurve, found)),
};

fn curves<'m>(context: &Context<'m>, label: &str, ty: Ty, found: &mut Vec<Violation<'m>>) {
    let mut seen = HashSet::default();
    for alignment in context.model.instances(Ty::IfcAlignment) {
        let labelled =
            representations(alignment).filter(|it| is_text(it.get(Attr::RepresentationType), label));
        for curve in labelled.flat_map(|it| reachable_curves(it, &mut seen)).filter(|curve| curve.ty() == ty)
        {
            let segments = curve
                .get(Attr::Segments)
                .items()
                .map(|it| it.entity().filter(|it| it.is_a(Ty::IfcCurveSegment)));
            let mut walk = Walk {
                alignment,
                is_vertical: ty == Ty::IfcGradientCurve,
                precisions: Precisions::of(context),
                stopped: [false; 2],
            };
            for (earlier, later) in
                segments.clone().zip(segments.skip(1)).filter_map(|(earlier, later)| earlier.zip(later))
            {
                found.extend(walk.joint(earlier, later).unwrap_or_else(|why| {
                    not_checked(earlier, "continuity", why).map(|it| it.about(alignment))
                }));
            }
        }
    }
}

struct Walk<'c, 'm> {
    alignment: Entity<'m>,
    is_vertical: bool,
    precisions: &'c Precisions,
    /// Whether the service has left this curve, in its check of positions and of directions.
    stopped: [bool; 2],
}

impl<'m> Walk<'_, 'm> {
    fn joint(&mut self, earlier: Entity<'m>, later: Entity<'m>) -> Found<Option<Violation<'m>>> {
        let promise = earlier.get(Attr::Transition);
        let is_joined = promise.item().is_some_and(|item| item != Item::DISCONTINUOUS);
        let is_smooth = is_joined && promise.item() != Some(Item::CONTINUOUS);
        self.stopped = [self.stopped[0] || !is_joined, self.stopped[1] || !is_smooth];
        if !is_joined {
            return Ok(None);
        }
        let piece = Piece::read(earlier, distance_along)?;
        let ([end, leaving], [start, entering]) = (piece.at(piece.length)?, Piece::start_of(later)?);
        let (alignment, precision) = (self.alignment, self.precisions.own(earlier));
        let say = |fault: String| {
            blame(alignment, later.get(Attr::Placement), format!("in {alignment}, {later} {fault}"))
                .cause(promise, "the Transition of the one before")
                .help("export the placements with more digits, or mend the design; if the break is meant, say so in the Transition")
        };
        let gap = end.distance(start);
        if gap > precision {
            let (gap, end) = (rounded(gap), shown(&end.to_array()));
            let fault = format!(
                "starts {gap:?} from where the segment before ends, {end}; the precision is {precision:?}"
            );
            return Ok(Some(say(fault).overlooked_if(self.stopped[0])));
        }
        if !is_smooth {
            return Ok(None);
        }
        if self.is_vertical {
            let [before, after] = [leaving, entering].map(|DVec2 { x, y }| y / x);
            let fault = || {
                format!(
                    "starts at the gradient {:?}, but the segment before ends at {:?}",
                    rounded(after),
                    rounded(before)
                )
            };
            return Ok(
                ((before - after).abs() > precision).then(|| say(fault()).overlooked_if(self.stopped[1]))
            );
        }
        let (kink, limit) =
            (leaving.perp_dot(entering).atan2(leaving.dot(entering)).abs(), precision.atan2(piece.length));
        let is_skipped =
            self.stopped[1] || earlier.get(Attr::SegmentLength).number().is_some_and(|length| length < 0.0);
        Ok(if kink > limit {
            let fault = format!(
                "starts {:?} rad off the direction of the segment before; the limit is {:?}",
                rounded(kink),
                rounded(limit)
            );
            Some(say(fault).overlooked_if(is_skipped))
        } else {
            (!is_skipped && (leaving.to_angle() - entering.to_angle()).abs() > PI).then(|| {
                say("starts due west, where the service sees a full turn".into())
                    .too_strict()
                    .help("write CONTINUOUS as the Transition, if the service must not warn")
            })
        })
    }
}
