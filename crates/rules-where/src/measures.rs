//! The ranges of measures and counts.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::Value;
use loadcheck_schema::Release;

use crate::require::{not_negative, positive, within};

pub(crate) const RULES: &[&WhereRule] = &[
    &LENGTH_IS_POSITIVE,
    &LENGTH_IS_NOT_NEGATIVE,
    &RATIO_IS_POSITIVE,
    &ANGLE_IS_POSITIVE,
    &HEATING_VALUE_IS_POSITIVE,
    &INTEGER_IS_POSITIVE,
    &CARDINAL_POINT_IS_POSITIVE,
    &RATIO_IS_NORMALISED,
    &ROUGHNESS_IS_NORMALISED,
    &PH_IS_ON_ITS_SCALE,
    &DIMENSIONS_ARE_ONE_TO_THREE,
    &DEGREES_ARE_WITHIN_A_TURN,
    &MINUTES_ARE_WITHIN_A_DEGREE,
    &SECONDS_ARE_WITHIN_A_MINUTE,
    &MILLIONTHS_ARE_WITHIN_A_SECOND,
    &ANGLE_HAS_ONE_SIGN,
];

static LENGTH_IS_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcPositiveLengthMeasure.WR1"],
    doc: Doc {
        summary: "A positive length is greater than 0.",
        why: "It is a depth, width, radius or thickness. With 0 or less the shape has no volume or is \
              turned inside out.",
        wrong: "#1=IFCEXTRUDEDAREASOLID(#8,$,#9,-1.);",
        right: "#1=IFCEXTRUDEDAREASOLID(#8,$,#9,1.);",
    },
    check: Where::Value(|length| positive(length, "a positive length")),
};

static LENGTH_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcNonNegativeLengthMeasure.NotNegative"],
    doc: Doc {
        summary: "A non-negative length is 0 or more.",
        why: "It is a thickness or a radius that may vanish, but has no direction for a sign to give.",
        wrong: "#1=IFCMATERIALLAYER($,-0.2,$,$,$,$,$);",
        right: "#1=IFCMATERIALLAYER($,0.2,$,$,$,$,$);",
    },
    check: Where::Value(|length| not_negative(length, "this length")),
};

static RATIO_IS_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcPositiveRatioMeasure.WR1"],
    doc: Doc {
        summary: "A positive ratio is greater than 0.",
        why: "It is a scale or a proportion that other values are multiplied or divided by.",
        wrong: "#1=IFCPROPERTYSINGLEVALUE('Scale',$,IFCPOSITIVERATIOMEASURE(0.),$);",
        right: "#1=IFCPROPERTYSINGLEVALUE('Scale',$,IFCPOSITIVERATIOMEASURE(0.5),$);",
    },
    check: Where::Value(|ratio| positive(ratio, "a positive ratio")),
};

static ANGLE_IS_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcPositivePlaneAngleMeasure.WR1"],
    doc: Doc {
        summary: "A positive plane angle is greater than 0.",
        why: "It is an opening or a spread, which has no sense of rotation.",
        wrong: "#1=IFCPROPERTYSINGLEVALUE('Spread',$,IFCPOSITIVEPLANEANGLEMEASURE(-0.5),$);",
        right: "#1=IFCPROPERTYSINGLEVALUE('Spread',$,IFCPOSITIVEPLANEANGLEMEASURE(0.5),$);",
    },
    check: Where::Value(|angle| positive(angle, "a positive angle")),
};

static HEATING_VALUE_IS_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcHeatingValueMeasure.WR1"],
    doc: Doc {
        summary: "A heating value is greater than 0.",
        why: "It is the energy that a fuel gives off, which consumption is divided by.",
        wrong: "#1=IFCPROPERTYSINGLEVALUE('LowerHeatingValue',$,IFCHEATINGVALUEMEASURE(0.),$);",
        right: "#1=IFCPROPERTYSINGLEVALUE('LowerHeatingValue',$,IFCHEATINGVALUEMEASURE(42.),$);",
    },
    check: Where::Value(|value| positive(value, "a heating value")),
};

static INTEGER_IS_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcPositiveInteger.WR1"],
    doc: Doc {
        summary: "A positive integer is 1 or more.",
        why: "Most are indices into a list of points, and these count from 1. A 0 usually means that every \
              index of the mesh is one too low.",
        wrong: "#1=IFCINDEXEDPOLYGONALFACE((0,1,2));",
        right: "#1=IFCINDEXEDPOLYGONALFACE((1,2,3));",
    },
    check: Where::Value(|integer| {
        Some(
            positive(integer, "a positive integer")?
                .help("write 1 or more; indices count from 1, not from 0"),
        )
    }),
};

static CARDINAL_POINT_IS_POSITIVE: WhereRule = WhereRule {
    codes: &["IfcCardinalPointReference.GreaterThanZero"],
    doc: Doc {
        summary: "A cardinal point is 1 or more.",
        why: "It picks the point of the profile that lies on the member's axis, from a list that starts at \
              1.",
        wrong: "#1=IFCMATERIALPROFILESETUSAGE(#9,0,$);",
        right: "#1=IFCMATERIALPROFILESETUSAGE(#9,5,$);",
    },
    check: Where::Value(|point| positive(point, "a cardinal point")),
};

static RATIO_IS_NORMALISED: WhereRule = WhereRule {
    codes: &["IfcNormalisedRatioMeasure.WR1"],
    doc: Doc {
        summary: "A normalised ratio lies between 0 and 1.",
        why: "It is a fraction, such as a colour component or a transparency. A larger value is usually a \
              percentage, or on a scale to 255.",
        wrong: "#1=IFCCOLOURRGB($,255.,0.,0.);",
        right: "#1=IFCCOLOURRGB($,1.,0.,0.);",
    },
    check: Where::Value(|ratio| within(ratio, 0.0..=1.0, "a normalised ratio")),
};

static ROUGHNESS_IS_NORMALISED: WhereRule = WhereRule {
    codes: &["IfcSpecularRoughness.WR1"],
    doc: Doc {
        summary: "A specular roughness lies between 0 and 1.",
        why: "A larger value is usually a specular exponent under the wrong keyword.",
        wrong: "#1=IFCSURFACESTYLERENDERING(#9,$,$,$,$,$,$,IFCSPECULARROUGHNESS(64.),.PHONG.);",
        right: "#1=IFCSURFACESTYLERENDERING(#9,$,$,$,$,$,$,IFCSPECULARROUGHNESS(0.2),.PHONG.);",
    },
    check: Where::Value(|roughness| within(roughness, 0.0..=1.0, "a roughness")),
};

static PH_IS_ON_ITS_SCALE: WhereRule = WhereRule {
    codes: &["IfcPHMeasure.WR21"],
    doc: Doc {
        summary: "A pH value lies between 0 and 14.",
        why: "That is the whole scale for water.",
        wrong: "#1=IFCPROPERTYSINGLEVALUE('PHLevel',$,IFCPHMEASURE(70.),$);",
        right: "#1=IFCPROPERTYSINGLEVALUE('PHLevel',$,IFCPHMEASURE(7.),$);",
    },
    check: Where::Value(|acidity| within(acidity, 0.0..=14.0, "pH")),
};

static DIMENSIONS_ARE_ONE_TO_THREE: WhereRule = WhereRule {
    codes: &["IfcDimensionCount.WR1"],
    doc: Doc {
        summary: "A count of dimensions is 1, 2 or 3.",
        why: "It says how many coordinates the points of a context have.",
        wrong: "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',0,$,#9,$);",
        right: "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#9,$);",
    },
    check: Where::Value(|count| within(count, 1.0..=3.0, "a count of dimensions")),
};

static DEGREES_ARE_WITHIN_A_TURN: WhereRule = WhereRule {
    codes: &["IfcCompoundPlaneAngleMeasure.WR1"],
    doc: Doc {
        summary: "The degrees of a latitude or longitude are at least -360 and less than 360.",
        why: "More than a full turn is no position on the globe.",
        wrong: "#1=IFCSITE('guid',#99,$,$,$,$,$,$,.ELEMENT.,(412,30,0),$,$,$,$);",
        right: "#1=IFCSITE('guid',#99,$,$,$,$,$,$,.ELEMENT.,(52,30,0),$,$,$,$);",
    },
    check: Where::Value(|angle| angle_part(angle, 0, "degrees", 360.0)),
};

static MINUTES_ARE_WITHIN_A_DEGREE: WhereRule = WhereRule {
    codes: &["IfcCompoundPlaneAngleMeasure.WR2", "IfcCompoundPlaneAngleMeasure.MinutesInRange"],
    doc: Doc {
        summary: "The minutes of a latitude or longitude are fewer than 60.",
        why: "Sixty minutes are a degree. A larger number is usually a decimal fraction that was not \
              converted. IFC2X3 also allows -60.",
        wrong: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,(52,75,0),$,$,$,$);",
        right: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,(52,45,0),$,$,$,$);",
    },
    check: Where::Value(|angle| angle_part(angle, 1, "minutes", 60.0)),
};

static SECONDS_ARE_WITHIN_A_MINUTE: WhereRule = WhereRule {
    codes: &["IfcCompoundPlaneAngleMeasure.WR3", "IfcCompoundPlaneAngleMeasure.SecondsInRange"],
    doc: Doc {
        summary: "The seconds of a latitude or longitude are fewer than 60.",
        why: "Sixty seconds are a minute, so rounding up has to carry. IFC2X3 also allows -60.",
        wrong: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,(52,30,60),$,$,$,$);",
        right: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,(52,31,0),$,$,$,$);",
    },
    check: Where::Value(|angle| angle_part(angle, 2, "seconds", 60.0)),
};

static MILLIONTHS_ARE_WITHIN_A_SECOND: WhereRule = WhereRule {
    codes: &["IfcCompoundPlaneAngleMeasure.MicrosecondsInRange"],
    doc: Doc {
        summary: "The millionths of a second in a latitude or longitude are fewer than a million.",
        why: "A million of them are a second, so rounding up has to carry.",
        wrong: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,(52,30,0,1000000),$,$,$,$);",
        right: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,(52,30,1,0),$,$,$,$);",
    },
    check: Where::Value(|angle| angle_part(angle, 3, "millionths of a second", 1e6)),
};

fn angle_part<'m>(angle: Value<'m>, place: usize, parts: &str, limit: f64) -> Option<Violation<'m>> {
    let part = angle.at(place);
    let number = part.number()?;
    let is_tolerated = number == -limit && angle.owner().release() == Release::Ifc2x3;
    (number.abs() >= limit && !is_tolerated).then(|| {
        let message = format!(
            "{} is {angle}, with {part} {parts}; there must be fewer than {limit}",
            angle.attribute()
        );
        Violation::at(part, message)
            .label(parts.to_owned())
            .help("write the angle as whole degrees, minutes and seconds, carrying what is over")
    })
}

static ANGLE_HAS_ONE_SIGN: WhereRule = WhereRule {
    codes: &["IfcCompoundPlaneAngleMeasure.WR4", "IfcCompoundPlaneAngleMeasure.ConsistentSign"],
    doc: Doc {
        summary: "The parts of a latitude or longitude all have the same sign.",
        why: "The parts are added up, so a western longitude with a sign on its degrees alone lands up to \
              two degrees off. IFC2X3 does not look at the millionths.",
        wrong: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,$,(-71,3,35),$,$,$);",
        right: "#1=IFCSITE('guid',$,$,$,$,$,$,$,$,$,(-71,-3,-35),$,$,$);",
    },
    check: Where::Value(|angle| {
        let parts = if angle.owner().release() == Release::Ifc2x3 { 3 } else { 4 };
        let numbers = || angle.items().take(parts).filter_map(Value::number);
        (numbers().any(|part| part < 0.0) && numbers().any(|part| part > 0.0)).then(|| {
            Violation::at(
                angle,
                format!("{} is {angle}; its parts must all have the same sign", angle.attribute()),
            )
            .help("for south or west, put a minus before every part")
        })
    }),
};
