//! The properties of sections and materials, which are entities of their own in IFC2X3 alone.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_schema::Attr;

use crate::require::{not_negative, positive};

pub(crate) const RULES: &[&WhereRule] = &[
    &SECTION_HAS_AN_AREA,
    &SHEAR_DEFORMATION_AREA_Y_IS_NOT_NEGATIVE,
    &SHEAR_DEFORMATION_AREA_Z_IS_NOT_NEGATIVE,
    &SHEAR_AREA_Y_IS_NOT_NEGATIVE,
    &SHEAR_AREA_Z_IS_NOT_NEGATIVE,
    &YOUNG_MODULUS_IS_NOT_NEGATIVE,
    &SHEAR_MODULUS_IS_NOT_NEGATIVE,
    &YIELD_STRESS_IS_NOT_NEGATIVE,
    &ULTIMATE_STRESS_IS_NOT_NEGATIVE,
    &HARDENING_IS_NOT_NEGATIVE,
    &PROPORTIONAL_STRESS_IS_NOT_NEGATIVE,
];

static SECTION_HAS_AN_AREA: WhereRule = WhereRule {
    codes: &["IfcGeneralProfileProperties.WR1"],
    doc: Doc {
        summary: "The CrossSectionArea of a profile is greater than 0.",
        why: "A member with no area has no axial stiffness and no weight. An unknown value is written $, \
              not 0.",
        wrong: "#1=IFCGENERALPROFILEPROPERTIES('IPE 300',$,$,$,$,$,0.);",
        right: "#1=IFCGENERALPROFILEPROPERTIES('IPE 300',$,$,$,$,$,0.00538);",
    },
    check: Where::Entity(|properties, _| {
        positive(properties.get(Attr::CrossSectionArea), "the area of a section")
    }),
};

static SHEAR_DEFORMATION_AREA_Y_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcStructuralProfileProperties.WR21"],
    doc: Doc {
        summary: "The ShearDeformationAreaY of a profile is not negative.",
        why: "It gives the shear stiffness along y, which cannot be negative.",
        wrong: "#1=IFCSTRUCTURALPROFILEPROPERTIES('IPE 300',$,$,$,$,$,$,$,$,$,$,$,$,$,$,-0.003,$,$,$,$,\
                $,$,$);",
        right: "#1=IFCSTRUCTURALPROFILEPROPERTIES('IPE 300',$,$,$,$,$,$,$,$,$,$,$,$,$,$,0.003,$,$,$,$,$,\
                $,$);",
    },
    check: Where::Entity(|properties, _| {
        not_negative(properties.get(Attr::ShearDeformationAreaY), "a shear area")
    }),
};

static SHEAR_DEFORMATION_AREA_Z_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcStructuralProfileProperties.WR22"],
    doc: Doc {
        summary: "The ShearDeformationAreaZ of a profile is not negative.",
        why: "It gives the shear stiffness along z, which cannot be negative.",
        wrong: "#1=IFCSTRUCTURALPROFILEPROPERTIES('IPE 300',$,$,$,$,$,$,$,$,$,$,$,$,$,-0.002,$,$,$,$,$,\
                $,$,$);",
        right: "#1=IFCSTRUCTURALPROFILEPROPERTIES('IPE 300',$,$,$,$,$,$,$,$,$,$,$,$,$,0.002,$,$,$,$,$,$,\
                $,$);",
    },
    check: Where::Entity(|properties, _| {
        not_negative(properties.get(Attr::ShearDeformationAreaZ), "a shear area")
    }),
};

static SHEAR_AREA_Y_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcStructuralSteelProfileProperties.WR31"],
    doc: Doc {
        summary: "The ShearAreaY of a profile is not negative.",
        why: "The shear force along y is divided by it to give a stress.",
        wrong: "#1=IFCSTRUCTURALSTEELPROFILEPROPERTIES('IPE 300',$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,\
                $,$,$,$,-0.003,$,$);",
        right: "#1=IFCSTRUCTURALSTEELPROFILEPROPERTIES('IPE 300',$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,\
                $,$,$,$,0.003,$,$);",
    },
    check: Where::Entity(|properties, _| not_negative(properties.get(Attr::ShearAreaY), "a shear area")),
};

static SHEAR_AREA_Z_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcStructuralSteelProfileProperties.WR32"],
    doc: Doc {
        summary: "The ShearAreaZ of a profile is not negative.",
        why: "The shear force along z is divided by it to give a stress.",
        wrong: "#1=IFCSTRUCTURALSTEELPROFILEPROPERTIES('IPE 300',$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,\
                $,$,$,-0.002,$,$,$);",
        right: "#1=IFCSTRUCTURALSTEELPROFILEPROPERTIES('IPE 300',$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,\
                $,$,$,0.002,$,$,$);",
    },
    check: Where::Entity(|properties, _| not_negative(properties.get(Attr::ShearAreaZ), "a shear area")),
};

static YOUNG_MODULUS_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcMechanicalMaterialProperties.WR21"],
    doc: Doc {
        summary: "The YoungModulus of a material is not negative.",
        why: "A negative stiffness makes the structure unsolvable.",
        wrong: "#1=IFCMECHANICALMATERIALPROPERTIES(#9,$,-2.1E11,$,$,$);",
        right: "#1=IFCMECHANICALMATERIALPROPERTIES(#9,$,2.1E11,$,$,$);",
    },
    check: Where::Entity(|properties, _| not_negative(properties.get(Attr::YoungModulus), "a modulus")),
};

static SHEAR_MODULUS_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcMechanicalMaterialProperties.WR22"],
    doc: Doc {
        summary: "The ShearModulus of a material is not negative.",
        why: "A negative stiffness makes the structure unsolvable.",
        wrong: "#1=IFCMECHANICALMATERIALPROPERTIES(#9,$,$,-8.1E10,$,$);",
        right: "#1=IFCMECHANICALMATERIALPROPERTIES(#9,$,$,8.1E10,$,$);",
    },
    check: Where::Entity(|properties, _| not_negative(properties.get(Attr::ShearModulus), "a modulus")),
};

static YIELD_STRESS_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcMechanicalSteelMaterialProperties.WR31"],
    doc: Doc {
        summary: "The YieldStress of a steel is not negative.",
        why: "A strength is a magnitude, in compression as in tension.",
        wrong: "#1=IFCMECHANICALSTEELMATERIALPROPERTIES(#9,$,$,$,$,$,-3.55E8,$,$,$,$,$,$);",
        right: "#1=IFCMECHANICALSTEELMATERIALPROPERTIES(#9,$,$,$,$,$,3.55E8,$,$,$,$,$,$);",
    },
    check: Where::Entity(|properties, _| not_negative(properties.get(Attr::YieldStress), "a strength")),
};

static ULTIMATE_STRESS_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcMechanicalSteelMaterialProperties.WR32"],
    doc: Doc {
        summary: "The UltimateStress of a steel is not negative.",
        why: "A strength is a magnitude, in compression as in tension.",
        wrong: "#1=IFCMECHANICALSTEELMATERIALPROPERTIES(#9,$,$,$,$,$,$,-4.9E8,$,$,$,$,$);",
        right: "#1=IFCMECHANICALSTEELMATERIALPROPERTIES(#9,$,$,$,$,$,$,4.9E8,$,$,$,$,$);",
    },
    check: Where::Entity(|properties, _| not_negative(properties.get(Attr::UltimateStress), "a strength")),
};

static HARDENING_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcMechanicalSteelMaterialProperties.WR33"],
    doc: Doc {
        summary: "The HardeningModule of a steel is not negative.",
        why: "It is the slope of stress over strain after yield, which does not fall.",
        wrong: "#1=IFCMECHANICALSTEELMATERIALPROPERTIES(#9,$,$,$,$,$,$,$,$,-2.1E9,$,$,$);",
        right: "#1=IFCMECHANICALSTEELMATERIALPROPERTIES(#9,$,$,$,$,$,$,$,$,2.1E9,$,$,$);",
    },
    check: Where::Entity(|properties, _| not_negative(properties.get(Attr::HardeningModule), "a modulus")),
};

static PROPORTIONAL_STRESS_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &["IfcMechanicalSteelMaterialProperties.WR34"],
    doc: Doc {
        summary: "The ProportionalStress of a steel is not negative.",
        why: "It is a magnitude, in compression as in tension.",
        wrong: "#1=IFCMECHANICALSTEELMATERIALPROPERTIES(#9,$,$,$,$,$,$,$,$,$,-3.E8,$,$);",
        right: "#1=IFCMECHANICALSTEELMATERIALPROPERTIES(#9,$,$,$,$,$,$,$,$,$,3.E8,$,$);",
    },
    check: Where::Entity(|properties, _| {
        not_negative(properties.get(Attr::ProportionalStress), "a limit of proportionality")
    }),
};
