//! Curves that are put together from segments.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Recursion, Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value, worded};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::require::{all_of_one_dim, has_dim, one_of, positive, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &ONLY_THE_LAST_SEGMENT_ENDS,
    &SEGMENTS_ARE_OF_ONE_DIM,
    &BOUNDARY_IS_CLOSED,
    &PLANAR_COMPOSITE_IS_2D,
    &SEGMENT_IS_BOUNDED,
    &SEGMENT_HAS_A_PARAMETER_RANGE,
    &SEGMENTS_LIE_ON_ONE_SURFACE,
];

static ONLY_THE_LAST_SEGMENT_ENDS: WhereRule = WhereRule {
    codes: &["IfcCompositeCurve.WR41", "IfcCompositeCurve.CurveContinuous"],
    doc: Doc {
        summary: "Only the last segment of a composite curve may be DISCONTINUOUS.",
        why: "A Transition says how a segment joins the next. DISCONTINUOUS marks the end of an open \
              curve, and anywhere else a gap.",
        wrong: "#1=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#8);\n\
                #2=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#9);\n\
                #3=IFCCOMPOSITECURVE((#1,#2),.F.);",
        right: "#1=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#8);\n\
                #2=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#9);\n\
                #3=IFCCOMPOSITECURVE((#1,#2),.F.);",
    },
    check: Where::Entity(|curve, _| {
        let count = curve.get(Attr::Segments).size()?;
        let is_gap = |segment: &Value| segment.get(Attr::Transition).is(Item::DISCONTINUOUS) == Some(true);
        let last = count.checked_sub(1)?;
        // Where it is unknown whether the curve is closed, one gap cannot be judged.
        let tolerated = curve.get(Attr::Segments).at(last).get(Attr::Transition).item().is_none().into();
        let (place, segment) = curve
            .get(Attr::Segments)
            .items()
            .take(last)
            .enumerate()
            .filter(|(_, segment)| is_gap(segment))
            .nth(tolerated)?;
        let violation = Violation::at(
            segment,
            format!("segment {} of {count} in {curve} is DISCONTINUOUS; only the last may be", place + 1),
        );
        Some(violation.cause(segment.get(Attr::Transition), "its Transition").help(worded!(
            "write {} where a segment meets the next, or split the curve at the gap",
            Item::CONTINUOUS
        )))
    }),
};

static SEGMENTS_ARE_OF_ONE_DIM: WhereRule = WhereRule {
    codes: &["IfcCompositeCurve.WR42", "IfcCompositeCurve.SameDim"],
    doc: Doc {
        summary: "The segments of a composite curve are all 2D or all 3D.",
        why: "The curve has one dimension, which the standard takes from its first segment.",
        wrong: "#1=IFCOFFSETCURVE2D(#7,1.,.F.);\n\
                #2=IFCOFFSETCURVE3D(#8,1.,.F.,#9);\n\
                #3=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#1);\n\
                #4=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#2);\n\
                #5=IFCCOMPOSITECURVE((#3,#4),.F.);",
        right: "#1=IFCOFFSETCURVE2D(#7,1.,.F.);\n\
                #2=IFCOFFSETCURVE2D(#8,1.,.F.);\n\
                #3=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#1);\n\
                #4=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#2);\n\
                #5=IFCCOMPOSITECURVE((#3,#4),.F.);",
    },
    check: Where::Entity(|curve, context| all_of_one_dim(curve.get(Attr::Segments), context)),
};

static BOUNDARY_IS_CLOSED: WhereRule = WhereRule {
    codes: &["Ifc2DCompositeCurve.WR1", "IfcBoundaryCurve.IsClosed"],
    doc: Doc {
        summary: "A boundary curve, like an Ifc2DCompositeCurve, is closed: its last segment is not \
                  DISCONTINUOUS.",
        why: "It has to enclose an area.",
        wrong: "#1=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#9);\n\
                #2=IFCBOUNDARYCURVE((#1),.F.);",
        right: "#1=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#9);\n\
                #2=IFCBOUNDARYCURVE((#1),.F.);",
    },
    check: Where::Entity(|curve, _| {
        let last = curve.get(Attr::Segments).items().last()?;
        last.get(Attr::Transition).is(Item::DISCONTINUOUS)?.then(|| {
            Violation::at(last, format!("{curve} must be closed, but its last segment is DISCONTINUOUS"))
                .cause(last.get(Attr::Transition), "its Transition")
                .help(worded!("lead the last segment back to the first, and write {}", Item::CONTINUOUS))
        })
    }),
};

static PLANAR_COMPOSITE_IS_2D: WhereRule = WhereRule {
    codes: &["Ifc2DCompositeCurve.WR2"],
    doc: Doc {
        summary: "An Ifc2DCompositeCurve is 2D.",
        why: "It bounds an area in a plane.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCPOLYLINE((#1,#8,#9,#1));\n\
                #3=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#2);\n\
                #4=IFC2DCOMPOSITECURVE((#3),.F.);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCPOLYLINE((#1,#8,#9,#1));\n\
                #3=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#2);\n\
                #4=IFC2DCOMPOSITECURVE((#3),.F.);",
    },
    check: Where::Entity(|curve, context| has_dim(curve.get(Attr::Segments).at(0), 2, context)),
};

static SEGMENT_IS_BOUNDED: WhereRule = WhereRule {
    codes: &["IfcCompositeCurveSegment.WR1", "IfcCompositeCurveSegment.ParentIsBoundedCurve"],
    doc: Doc {
        summary: "The ParentCurve of a composite curve's segment is bounded.",
        why: "The segment has no ends but those of its parent.",
        wrong: "#1=IFCCIRCLE(#9,1.);\n\
                #2=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#1);",
        right: "#1=IFCTRIMMEDCURVE(#9,(#7),(#8),.T.,.CARTESIAN.);\n\
                #2=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#1);",
    },
    check: Where::Entity(|segment, _| {
        one_of(
            segment.get(Attr::ParentCurve),
            &[Ty::IfcBoundedCurve],
            "wrap a line or a circle in an IfcTrimmedCurve",
        )
    }),
};

static SEGMENT_HAS_A_PARAMETER_RANGE: WhereRule = WhereRule {
    codes: &["IfcReparametrisedCompositeCurveSegment.PositiveLengthParameter"],
    doc: Doc {
        summary: "The ParamLength of a segment is greater than 0.",
        why: "Parameters along the segment are divided by it.",
        wrong: "#1=IFCREPARAMETRISEDCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#9,0.);",
        right: "#1=IFCREPARAMETRISEDCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#9,1.);",
    },
    check: Where::Entity(|segment, _| positive(segment.get(Attr::ParamLength), "a range of parameters")),
};

static SEGMENTS_LIE_ON_ONE_SURFACE: WhereRule = WhereRule {
    codes: &["IfcCompositeCurveOnSurface.SameSurface"],
    doc: Doc {
        summary: "The segments of a composite curve on a surface lie on one surface.",
        why: "The curve is evaluated in that surface's parameters. Before IFC4X3 the published rule looks \
              at the first segment only, and so does the check.",
        wrong: "#1=IFCPOLYLINE((#8,#9));\n\
                #2=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#1);\n\
                #3=IFCCOMPOSITECURVEONSURFACE((#2),.F.);",
        right: "#1=IFCPCURVE(#8,#9);\n\
                #2=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#1);\n\
                #3=IFCCOMPOSITECURVEONSURFACE((#2),.F.);",
    },
    check: Where::Entity(segments_lie_on_one_surface),
};

/// A curve lies on at most two surfaces that the file names.
type Surfaces = [Option<u32>; 2];

#[derive(Default)]
struct BasisSurfaces(Recursion<Surfaces>);

fn segments_lie_on_one_surface<'m>(curve: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    const HELP: &str = "make each ParentCurve an IfcPcurve on the same BasisSurface";
    if curve.get(Attr::Segments).size()? == 0 {
        return Some(
            unfit(curve.get(Attr::Segments), "without segments the curve lies on no surface").help(HELP),
        );
    }
    let mut common = None;
    judged_segments(curve).find_map(|segment| {
        let own = match segment.get(Attr::ParentCurve) {
            parent if parent.is_unset() => [None; 2],
            parent => context.cache::<BasisSurfaces>().0.solve(parent.entity()?, parents, surfaces)?,
        };
        let fault =
            if own == [None; 2] { "no surface" } else { "another surface than the segments before it" };
        (*common.insert(shared(common.unwrap_or(own), own)) == [None; 2])
            .then(|| unfit(segment, format_args!("its ParentCurve lies on {fault}")).help(HELP))
    })
}

fn judged_segments<'m>(curve: Entity<'m>) -> impl Iterator<Item = Value<'m>> {
    curve.get(Attr::Segments).items().take(if curve.release() < Release::Ifc4x3 { 1 } else { usize::MAX })
}

fn parents<'m>(curve: Entity<'m>) -> impl Iterator<Item = Entity<'m>> {
    let segments = curve.is_a(Ty::IfcCompositeCurveOnSurface).then(|| judged_segments(curve));
    segments.into_iter().flatten().filter_map(|segment| segment.get(Attr::ParentCurve).entity())
}

fn surfaces(curve: Entity, of_parents: &[Surfaces]) -> Option<Surfaces> {
    let index = |surface: Value| surface.exists().map(|_| surface.entity().map(Entity::index));
    if curve.is_a(Ty::IfcCompositeCurveOnSurface) {
        of_parents.iter().copied().reduce(shared)
    } else if curve.is_a(Ty::IfcPcurve) {
        Some([index(curve.get(Attr::BasisSurface))?, None])
    } else {
        let beneath = |place| index(curve.maybe(Attr::AssociatedGeometry).at(place).get(Attr::BasisSurface));
        Some([beneath(0)?, beneath(1)?])
    }
}

fn shared(a: Surfaces, b: Surfaces) -> Surfaces {
    a.map(|surface| surface.filter(|_| b.contains(&surface)))
}
