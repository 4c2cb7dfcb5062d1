//! Transformation operators, which place mapped items and derived profiles.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::Entity;
use loadcheck_schema::Attr;

use crate::require::{has_dim, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &SCALE_IS_POSITIVE,
    &SECOND_SCALE_IS_POSITIVE,
    &THIRD_SCALE_IS_POSITIVE,
    &ORIGIN_IS_2D,
    &FIRST_AXIS_IS_2D,
    &SECOND_AXIS_IS_2D,
    &ORIGIN_IS_3D,
    &FIRST_AXIS_IS_3D,
    &SECOND_AXIS_IS_3D,
    &THIRD_AXIS_IS_3D,
];

static SCALE_IS_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcCartesianTransformationOperator.WR1", "IfcCartesianTransformationOperator.ScaleGreaterZero"],
    doc: Doc {
        summary: "The Scale of a transformation is greater than 0.",
        why: "At 0 the shape collapses. Mirroring is done with the axes, not with a sign.",
        wrong: "#1=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#9,-1.,$);",
        right: "#1=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#9,1.,$);",
    },
    check: Where::Entity(|operator, _| scales_up(operator, Attr::Scale)),
};

static SECOND_SCALE_IS_POSITIVE: WhereRule = WhereRule {
    codes: &[
        "IfcCartesianTransformationOperator2DnonUniform.WR1",
        "IfcCartesianTransformationOperator2DnonUniform.Scale2GreaterZero",
        "IfcCartesianTransformationOperator3DnonUniform.WR1",
        "IfcCartesianTransformationOperator3DnonUniform.Scale2GreaterZero",
    ],
    doc: Doc {
        summary: "The scale along y, which is Scale2 or else Scale, is greater than 0.",
        why: "At 0 the shape collapses. Mirroring is done with the axes, not with a sign.",
        wrong: "#1=IFCCARTESIANTRANSFORMATIONOPERATOR2DNONUNIFORM($,$,#9,1.,-2.);",
        right: "#1=IFCCARTESIANTRANSFORMATIONOPERATOR2DNONUNIFORM($,$,#9,1.,2.);",
    },
    check: Where::Entity(|operator, _| scales_up(operator, Attr::Scale2)),
};

static THIRD_SCALE_IS_POSITIVE: WhereRule = WhereRule {
    codes: &[
        "IfcCartesianTransformationOperator3DnonUniform.WR2",
        "IfcCartesianTransformationOperator3DnonUniform.Scale3GreaterZero",
    ],
    doc: Doc {
        summary: "The scale along z, which is Scale3 or else Scale, is greater than 0.",
        why: "At 0 the shape collapses. Mirroring is done with the axes, not with a sign.",
        wrong: "#1=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,#9,1.,$,1.,0.);",
        right: "#1=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,#9,1.,$,1.,2.);",
    },
    check: Where::Entity(|operator, _| scales_up(operator, Attr::Scale3)),
};

fn scales_up<'m>(operator: Entity<'m>, scale: Attr) -> Option<Violation<'m>> {
    let is_inherited = operator.get(scale).is_unset();
    let factor = operator.get(if is_inherited { Attr::Scale } else { scale });
    factor.sign()?.is_le().then(|| {
        let subject =
            if is_inherited { format!("it stands in for {scale}, which") } else { "a scale".to_owned() };
        unfit(factor, format_args!("{subject} must be greater than 0"))
            .help("write a value above 0; to mirror, reverse an axis")
    })
}

static ORIGIN_IS_2D: WhereRule = WhereRule {
    codes: &["IfcCartesianTransformationOperator2D.WR1", "IfcCartesianTransformationOperator2D.DimEqual2"],
    doc: Doc {
        summary: "The LocalOrigin of a transformation in the plane is 2D.",
        why: "It is added to every point of the shape, so it needs as many coordinates as they have.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#1,$);",
        right: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#1,$);",
    },
    check: Where::Entity(|operator, context| has_dim(operator.get(Attr::LocalOrigin), 2, context)),
};

static FIRST_AXIS_IS_2D: WhereRule = WhereRule {
    codes: &["IfcCartesianTransformationOperator2D.WR2", "IfcCartesianTransformationOperator2D.Axis1Is2D"],
    doc: Doc {
        summary: "Axis1 of a transformation in the plane is 2D.",
        why: "It is the x column of a 2 by 2 matrix.",
        wrong: "#1=IFCDIRECTION((1.,0.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR2D(#1,$,#9,$);",
        right: "#1=IFCDIRECTION((1.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR2D(#1,$,#9,$);",
    },
    check: Where::Entity(|operator, context| has_dim(operator.get(Attr::Axis1), 2, context)),
};

static SECOND_AXIS_IS_2D: WhereRule = WhereRule {
    codes: &["IfcCartesianTransformationOperator2D.WR3", "IfcCartesianTransformationOperator2D.Axis2Is2D"],
    doc: Doc {
        summary: "Axis2 of a transformation in the plane is 2D.",
        why: "It is the y column of a 2 by 2 matrix.",
        wrong: "#1=IFCDIRECTION((0.,1.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,#1,#9,$);",
        right: "#1=IFCDIRECTION((0.,1.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,#1,#9,$);",
    },
    check: Where::Entity(|operator, context| has_dim(operator.get(Attr::Axis2), 2, context)),
};

static ORIGIN_IS_3D: WhereRule = WhereRule {
    codes: &["IfcCartesianTransformationOperator3D.WR1", "IfcCartesianTransformationOperator3D.DimIs3D"],
    doc: Doc {
        summary: "The LocalOrigin of a transformation in space is 3D.",
        why: "It is added to every point of the shape, so it needs as many coordinates as they have.",
        wrong: "#1=IFCCARTESIANPOINT((0.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,$,$);",
        right: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,$,$);",
    },
    check: Where::Entity(|operator, context| has_dim(operator.get(Attr::LocalOrigin), 3, context)),
};

static FIRST_AXIS_IS_3D: WhereRule = WhereRule {
    codes: &["IfcCartesianTransformationOperator3D.WR2", "IfcCartesianTransformationOperator3D.Axis1Is3D"],
    doc: Doc {
        summary: "Axis1 of a transformation in space is 3D.",
        why: "It is the x column of a 3 by 3 matrix.",
        wrong: "#1=IFCDIRECTION((1.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#1,$,#9,$,$);",
        right: "#1=IFCDIRECTION((1.,0.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#1,$,#9,$,$);",
    },
    check: Where::Entity(|operator, context| has_dim(operator.get(Attr::Axis1), 3, context)),
};

static SECOND_AXIS_IS_3D: WhereRule = WhereRule {
    codes: &["IfcCartesianTransformationOperator3D.WR3", "IfcCartesianTransformationOperator3D.Axis2Is3D"],
    doc: Doc {
        summary: "Axis2 of a transformation in space is 3D.",
        why: "It is the y column of a 3 by 3 matrix.",
        wrong: "#1=IFCDIRECTION((0.,1.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,#1,#9,$,$);",
        right: "#1=IFCDIRECTION((0.,1.,0.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,#1,#9,$,$);",
    },
    check: Where::Entity(|operator, context| has_dim(operator.get(Attr::Axis2), 3, context)),
};

static THIRD_AXIS_IS_3D: WhereRule = WhereRule {
    codes: &["IfcCartesianTransformationOperator3D.WR4", "IfcCartesianTransformationOperator3D.Axis3Is3D"],
    doc: Doc {
        summary: "Axis3 of a transformation in space is 3D.",
        why: "It is the z column of a 3 by 3 matrix.",
        wrong: "#1=IFCDIRECTION((0.,1.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#9,$,#1);",
        right: "#1=IFCDIRECTION((0.,0.,1.));\n\
                #2=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#9,$,#1);",
    },
    check: Where::Entity(|operator, context| has_dim(operator.get(Attr::Axis3), 3, context)),
};
