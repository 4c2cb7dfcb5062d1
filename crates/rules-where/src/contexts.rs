//! Representation contexts and georeferencing.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Recursion, Violation, Where, WhereRule, all, any};
use loadcheck_geometry::{DVec3, frame_axes, vector};
use loadcheck_model::{Entity, Keyword, Value, worded};
use loadcheck_schema::{Attr, Release, Ty};

use crate::require::{given, has_dim, none_of, one_of, shown, unfit, unreferenced};

pub(crate) const RULES: &[&WhereRule] = &[
    &CONTEXTS_SHARE_THE_WORLD,
    &NORTH_IS_2D,
    &SUBCONTEXT_HAS_A_MAIN_PARENT,
    &SUBCONTEXT_IS_NOT_GEOREFERENCED,
    &REFERENCE_SYSTEM_IS_IDENTIFIED,
    &MAP_IS_PROJECTED,
    &SHIFT_IS_IN_LENGTHS_OR_ANGLES,
];

static CONTEXTS_SHARE_THE_WORLD: WhereRule = WhereRule {
    codes: &["IfcRepresentationContextSameWCS.WR1"],
    doc: Doc {
        summary: "All geometric contexts have the same world coordinate system: one instance, or alike \
                  ones at the same precision.",
        why: "Otherwise the plan and the model do not line up. Before IFC4X3 the published rule does not \
              compare the origins, and neither does the check. Sub-contexts are judged by their parents: \
              the published rule gives them another default precision, which would reject alike contexts \
              that state none.",
        wrong: "#1=IFCDIRECTION((0.,1.));\n\
                #2=IFCAXIS2PLACEMENT3D(#8,$,$);\n\
                #3=IFCAXIS2PLACEMENT2D(#9,#1);\n\
                #4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#2,$);\n\
                #5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,$,#3,$);",
        right: "#1=IFCDIRECTION((1.,0.));\n\
                #2=IFCAXIS2PLACEMENT3D(#8,$,$);\n\
                #3=IFCAXIS2PLACEMENT2D(#9,#1);\n\
                #4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#2,$);\n\
                #5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,$,#3,$);",
    },
    check: Where::Global(contexts_share_the_world),
};

fn contexts_share_the_world<'m>(context: &Context<'m>) -> Option<Violation<'m>> {
    let mut contexts = context
        .model
        .instances(Ty::IfcGeometricRepresentationContext)
        .filter(|found| !found.is_a(Ty::IfcGeometricRepresentationSubContext));
    let first = contexts.next()?;
    contexts.find_map(|other| {
        let (difference, attribute) = difference(first, other)?;
        let violation = Violation::new(format!(
            "{other} and {first} have separate world coordinate systems, and {difference}"
        ));
        Some(
            violation
                .placed(other.get(attribute))
                .label(attribute.name())
                .cause(first.get(attribute), "that of the first context")
                .help("let all contexts refer to one WorldCoordinateSystem"),
        )
    })
}

/// How two contexts disagree, and in which attribute.
fn difference(first: Entity, other: Entity) -> Option<(String, Attr)> {
    const DEFAULT_PRECISION: f64 = 1e-6;
    const SLACK: f64 = 1.001;
    let (a, b) =
        (first.get(Attr::WorldCoordinateSystem).entity()?, other.get(Attr::WorldCoordinateSystem).entity()?);
    if a == b {
        return None;
    }
    let precision = |stated: Value| if stated.is_unset() { Some(DEFAULT_PRECISION) } else { stated.number() };
    let (tolerance, second) =
        (precision(first.get(Attr::Precision))?, precision(other.get(Attr::Precision))?);
    if tolerance <= 0.0 || second >= 1.0 {
        return Some((
            format!("their precisions {second:?} and {tolerance:?} are not both between 0 and 1"),
            Attr::Precision,
        ));
    }
    if tolerance > SLACK * second || second > SLACK * tolerance {
        return Some((format!("their precisions differ: {second:?} and {tolerance:?}"), Attr::Precision));
    }
    let differ = |a: DVec3, b: DVec3| (a - b).abs().max_element() >= tolerance;
    let origin = |frame: Entity| vector(frame.get(Attr::Location).get(Attr::Coordinates));
    let part = match frame_axes(a).zip(frame_axes(b)) {
        Some((a, b)) if differ(a.x_axis, b.x_axis) || differ(a.y_axis, b.y_axis) => "axes",
        _ if first.release() == Release::Ifc4x3 && differ(origin(a)?, origin(b)?) => "origins",
        _ => return None,
    };
    Some((format!("their {part} differ"), Attr::WorldCoordinateSystem))
}

static NORTH_IS_2D: WhereRule = WhereRule {
    codes: &["IfcGeometricRepresentationContext.North2D"],
    doc: Doc {
        summary: "TrueNorth is a 2D direction.",
        why: "It is a bearing in the plan. A sub-context takes it from its parent, and so fails with it.",
        wrong: "#1=IFCDIRECTION((0.,1.,0.));\n\
                #2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#9,#1);",
        right: "#1=IFCDIRECTION((0.,1.));\n\
                #2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#9,#1);",
    },
    check: Where::Entity(|geometric, context| {
        let root = root_context(geometric, context)?;
        let violation = has_dim(root.get(Attr::TrueNorth), 2, context)?;
        Some(if root == geometric {
            violation
        } else {
            violation.about(geometric).cause(geometric, "this sub-context inherits it")
        })
    }),
};

#[derive(Default)]
struct RootContexts(Recursion<u32>);

fn root_context<'m>(start: Entity<'m>, context: &Context<'m>) -> Option<Entity<'m>> {
    let parent = |child: Entity<'m>| child.maybe(Attr::ParentContext).entity();
    let root = |child: Entity, above: &[u32]| {
        above
            .first()
            .copied()
            .or((!child.is_a(Ty::IfcGeometricRepresentationSubContext)).then(|| child.index()))
    };
    context.model.entity(context.cache::<RootContexts>().0.solve(start, parent, root)?)
}

static SUBCONTEXT_HAS_A_MAIN_PARENT: WhereRule = WhereRule {
    codes: &["IfcGeometricRepresentationSubContext.WR31", "IfcGeometricRepresentationSubContext.ParentNoSub"],
    doc: Doc {
        summary: "The parent of a sub-context is not itself a sub-context.",
        why: "A sub-context derives its coordinate system and precision from its parent, which must state \
              them itself.",
        wrong: "#1=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#9,$,.MODEL_VIEW.,$);\n\
                #2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,#1,$,.GRAPH_VIEW.,$);",
        right: "#1=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#9,$,.MODEL_VIEW.,$);\n\
                #2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,#9,$,.GRAPH_VIEW.,$);",
    },
    check: Where::Entity(|sub, _| {
        none_of(
            sub.get(Attr::ParentContext),
            &[Ty::IfcGeometricRepresentationSubContext],
            "refer to the main context",
        )
    }),
};

static SUBCONTEXT_IS_NOT_GEOREFERENCED: WhereRule = WhereRule {
    codes: &["IfcGeometricRepresentationSubContext.NoCoordOperation"],
    doc: Doc {
        summary: "A sub-context has no map conversion of its own.",
        why: "It shares its parent's coordinates, so the conversion belongs to the parent.",
        wrong: "#1=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#9,$,.MODEL_VIEW.,$);\n\
                #2=IFCMAPCONVERSION(#1,#8,0.,0.,0.,$,$,$);",
        right: "#1=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#9,$,.MODEL_VIEW.,$);\n\
                #2=IFCMAPCONVERSION(#9,#8,0.,0.,0.,$,$,$);",
    },
    check: Where::Entity(|sub, _| {
        unreferenced(
            sub,
            Attr::HasCoordinateOperation,
            "is georeferenced on its own",
            "make its ParentContext the SourceCRS",
        )
    }),
};

static REFERENCE_SYSTEM_IS_IDENTIFIED: WhereRule = WhereRule {
    codes: &["IfcCoordinateReferenceSystem.NameOrWKT"],
    doc: Doc {
        summary: "A coordinate reference system has a Name, or one definition in well-known text.",
        why: "Otherwise nobody can tell where on earth its coordinates lie.",
        wrong: "#1=IFCPROJECTEDCRS($,$,$,$,$,$,$);",
        right: "#1=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);",
    },
    check: Where::Entity(|system, _| {
        (system.inverse(Attr::WellKnownText).count()? != 1).then(|| {
            given(system.get(Attr::Name), "write its EPSG code as the Name, or attach one IfcWellKnownText")
        })?
    }),
};

static MAP_IS_PROJECTED: WhereRule = WhereRule {
    codes: &["IfcMapConversion.TargetCRSOnlyProjected"],
    doc: Doc {
        summary: "The TargetCRS of a map conversion is a projected system.",
        why: "Eastings and northings exist only on a map.",
        wrong: "#1=IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,$,$);\n\
                #2=IFCMAPCONVERSION(#9,#1,0.,0.,0.,$,$,$);",
        right: "#1=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);\n\
                #2=IFCMAPCONVERSION(#9,#1,0.,0.,0.,$,$,$);",
    },
    check: Where::Entity(|conversion, _| {
        one_of(
            conversion.get(Attr::TargetCRS),
            &[Ty::IfcProjectedCRS],
            "refer to a projected system, or use an IfcRigidOperation",
        )
    }),
};

static SHIFT_IS_IN_LENGTHS_OR_ANGLES: WhereRule = WhereRule {
    codes: &["IfcRigidOperation.SameCoordinateType"],
    doc: Doc {
        summary: "The two coordinates of a rigid operation are both lengths or both plane angles.",
        why: "They are an easting and a northing, or a longitude and a latitude.",
        wrong: "#1=IFCRIGIDOPERATION(#8,#9,IFCLENGTHMEASURE(10.),IFCPLANEANGLEMEASURE(0.9),$);",
        right: "#1=IFCRIGIDOPERATION(#8,#9,IFCLENGTHMEASURE(10.),IFCLENGTHMEASURE(0.9),$);",
    },
    check: Where::Entity(|operation, _| {
        let (first, second) = (operation.get(Attr::FirstCoordinate), operation.get(Attr::SecondCoordinate));
        let both_are = |ty| all([first.is_a(ty), second.is_a(ty)]);
        (!any([Ty::IfcLengthMeasure, Ty::IfcPlaneAngleMeasure].map(both_are))?).then(|| {
            unfit(
                first,
                format_args!(
                    "SecondCoordinate is {}, and both must be lengths or both angles",
                    shown(second)
                ),
            )
            .cause(second, "SecondCoordinate")
            .help(worded!(
                "write both as {}, or both as {}",
                Keyword(Ty::IfcLengthMeasure),
                Keyword(Ty::IfcPlaneAngleMeasure)
            ))
        })
    }),
};
