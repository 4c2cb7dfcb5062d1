//! Reinforcement: required areas, and the bending of bars.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::Value;
use loadcheck_schema::Attr;

use crate::require::{any_given, given_if, not_negative};

pub(crate) const RULES: &[&WhereRule] = &[
    &SOME_AREA_IS_GIVEN,
    &FIRST_FACE_IS_NOT_NEGATIVE,
    &SECOND_FACE_IS_NOT_NEGATIVE,
    &SHEAR_AREA_IS_NOT_NEGATIVE,
    &BENDING_HAS_A_SHAPE_CODE,
];

static SOME_AREA_IS_GIVEN: WhereRule = WhereRule {
    codes: &["IfcSurfaceReinforcementArea.SurfaceAndOrShearAreaSpecified"],
    doc: Doc {
        summary: "A surface reinforcement area gives the reinforcement of a face, or that for shear.",
        why: "With none of the three it states no result.",
        wrong: "#1=IFCSURFACEREINFORCEMENTAREA('Midspan',$,$,$);",
        right: "#1=IFCSURFACEREINFORCEMENTAREA('Midspan',(0.0005,0.0003),$,$);",
    },
    check: Where::Entity(|area, _| {
        any_given(area, &[Attr::SurfaceReinforcement1, Attr::SurfaceReinforcement2, Attr::ShearReinforcement])
    }),
};

static FIRST_FACE_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcSurfaceReinforcementArea.NonnegativeArea1"],
    doc: Doc {
        summary: "The first two areas in SurfaceReinforcement1 are not negative.",
        why: "They are amounts of steel; the attribute says which face is meant, not the sign. The \
              published rule does not look at a third area.",
        wrong: "#1=IFCSURFACEREINFORCEMENTAREA($,(0.0005,-0.0003),$,$);",
        right: "#1=IFCSURFACEREINFORCEMENTAREA($,(0.0005,0.0003),$,$);",
    },
    check: Where::Entity(|area, _| areas_are_not_negative(area.get(Attr::SurfaceReinforcement1))),
};

static SECOND_FACE_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcSurfaceReinforcementArea.NonnegativeArea2"],
    doc: Doc {
        summary: "The first two areas in SurfaceReinforcement2 are not negative.",
        why: "They are amounts of steel; the attribute says which face is meant, not the sign. The \
              published rule does not look at a third area.",
        wrong: "#1=IFCSURFACEREINFORCEMENTAREA($,$,(-0.0005,0.0003),$);",
        right: "#1=IFCSURFACEREINFORCEMENTAREA($,$,(0.0005,0.0003),$);",
    },
    check: Where::Entity(|area, _| areas_are_not_negative(area.get(Attr::SurfaceReinforcement2))),
};

fn areas_are_not_negative<'m>(areas: Value<'m>) -> Option<Violation<'m>> {
    areas.items().take(2).find_map(|area| not_negative(area, "an area of reinforcement"))
}

static SHEAR_AREA_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcSurfaceReinforcementArea.NonnegativeArea3"],
    doc: Doc {
        summary: "ShearReinforcement is not negative.",
        why: "It is an amount of steel, whichever way the shear force points.",
        wrong: "#1=IFCSURFACEREINFORCEMENTAREA($,$,$,-0.001);",
        right: "#1=IFCSURFACEREINFORCEMENTAREA($,$,$,0.001);",
    },
    check: Where::Entity(|area, _| {
        not_negative(area.get(Attr::ShearReinforcement), "an area of reinforcement")
    }),
};

static BENDING_HAS_A_SHAPE_CODE: WhereRule = WhereRule {
    codes: &[
        "IfcReinforcingBarType.BendingShapeCodeProvided",
        "IfcReinforcingMeshType.BendingShapeCodeProvided",
    ],
    doc: Doc {
        summary: "A bar or mesh type with BendingParameters has a BendingShapeCode.",
        why: "The shape code says which leg or angle each parameter is.",
        wrong: "#1=IFCREINFORCINGBARTYPE('guid',$,'B12',$,$,$,$,$,$,.MAIN.,$,$,$,$,$,\
                (IFCLENGTHMEASURE(400.)));",
        right: "#1=IFCREINFORCINGBARTYPE('guid',$,'B12',$,$,$,$,$,$,.MAIN.,$,$,$,$,'11',\
                (IFCLENGTHMEASURE(400.)));",
    },
    check: Where::Entity(|ty, _| given_if(ty, Attr::BendingShapeCode, Attr::BendingParameters)),
};
