//! Structural actions and reactions, and their loads.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::edits::unbox_load;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value, worded};
use loadcheck_schema::{Attr, Item, Ty};

use crate::require::{as_many, is_item, one_of, unfit};

const UNBOXES: &str = "replaces a configuration of one value by that value";

pub(crate) const RULES: &[&WhereRule] = &[
    &POINT_LOAD_IS_SINGLE,
    &LINEAR_LOAD_IS_PER_LENGTH,
    &PLANAR_LOAD_IS_PER_AREA,
    &UNIFORM_ACTION_IS_CONST,
    &PROJECTED_LOAD_IS_GLOBAL,
    &ACTION_IS_NOT_EQUIDISTANT,
    &REACTION_IS_NOT_A_LOAD_SHAPE,
    &EACH_VALUE_HAS_A_LOCATION,
];

const SINGLE: [Ty; 2] = [Ty::IfcStructuralLoadSingleForce, Ty::IfcStructuralLoadSingleDisplacement];

static POINT_LOAD_IS_SINGLE: WhereRule = WhereRule {
    codes: &[
        "IfcStructuralPointAction.WR61",
        "IfcStructuralPointAction.SuitableLoadType",
        "IfcStructuralPointReaction.WR61",
        "IfcStructuralPointReaction.SuitableLoadType",
    ],
    doc: Doc {
        summary: "The load of a point action or reaction is a single force or a single displacement.",
        why: "A force per length or per area has no size at a point.",
        wrong: "#1=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-5.,$,$,$);\n\
                #2=IFCSTRUCTURALPOINTACTION('guid',$,'P1',$,$,$,$,#1,.GLOBAL_COORDS.,$);",
        right: "#1=IFCSTRUCTURALLOADSINGLEFORCE($,$,$,-5.,$,$,$);\n\
                #2=IFCSTRUCTURALPOINTACTION('guid',$,'P1',$,$,$,$,#1,.GLOBAL_COORDS.,$);",
    },
    check: Where::Fixable {
        fix: UNBOXES,
        except: &["IfcStructuralPointAction.WR61", "IfcStructuralPointReaction.WR61"],
        check: |activity, _| {
            let load = activity.get(Attr::AppliedLoad);
            let violation = one_of(load, &SINGLE, "")?;
            // A location would say where it acts.
            Some(match unbox_load(load, &SINGLE).filter(|_| load.maybe(Attr::Locations).is_unset()) {
                None => violation.help(keep_the_load(load, "a single force")),
                fix => violation.help("refer to the one value of the configuration directly").fix(fix),
            })
        },
    },
};

static LINEAR_LOAD_IS_PER_LENGTH: WhereRule = WhereRule {
    codes: &["IfcStructuralLinearAction.WR61", "IfcStructuralLinearAction.SuitableLoadType"],
    doc: Doc {
        summary: "The load of a linear action is a linear force or a temperature load.",
        why: "The action spreads one value along a curve. Any other load has the wrong unit for that.",
        wrong: "#1=IFCSTRUCTURALLOADPLANARFORCE($,$,$,-5.);\n\
                #2=IFCSTRUCTURALLINEARACTION('guid',$,'q1',$,$,$,$,#1,.GLOBAL_COORDS.,$,$,.CONST.);",
        right: "#1=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-5.,$,$,$);\n\
                #2=IFCSTRUCTURALLINEARACTION('guid',$,'q1',$,$,$,$,#1,.GLOBAL_COORDS.,$,$,.CONST.);",
    },
    check: Where::Fixable {
        fix: UNBOXES,
        except: &["IfcStructuralLinearAction.WR61"],
        check: |action, _| {
            suitable_load(action, Ty::IfcStructuralLoadLinearForce, Ty::IfcStructuralCurveAction, "length")
        },
    },
};

static PLANAR_LOAD_IS_PER_AREA: WhereRule = WhereRule {
    codes: &["IfcStructuralPlanarAction.WR61", "IfcStructuralPlanarAction.SuitableLoadType"],
    doc: Doc {
        summary: "The load of a planar action is a planar force or a temperature load.",
        why: "The action spreads one value over a surface. Any other load has the wrong unit for that.",
        wrong: "#1=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-5.,$,$,$);\n\
                #2=IFCSTRUCTURALPLANARACTION('guid',$,'p1',$,$,$,$,#1,.GLOBAL_COORDS.,$,$,.CONST.);",
        right: "#1=IFCSTRUCTURALLOADPLANARFORCE($,$,$,-5.);\n\
                #2=IFCSTRUCTURALPLANARACTION('guid',$,'p1',$,$,$,$,#1,.GLOBAL_COORDS.,$,$,.CONST.);",
    },
    check: Where::Fixable {
        fix: UNBOXES,
        except: &["IfcStructuralPlanarAction.WR61"],
        check: |action, _| {
            suitable_load(action, Ty::IfcStructuralLoadPlanarForce, Ty::IfcStructuralSurfaceAction, "area")
        },
    },
};

/// `general` is the action that also takes a load that varies.
fn suitable_load<'m>(action: Entity<'m>, force: Ty, general: Ty, extent: &str) -> Option<Violation<'m>> {
    let load = action.get(Attr::AppliedLoad);
    let suitable = [force, Ty::IfcStructuralLoadTemperature];
    let violation = one_of(load, &suitable, "")?;
    if let Some(fix) = unbox_load(load, &suitable) {
        return Some(violation.help("refer to the one value of the configuration directly").fix(Some(fix)));
    }
    Some(violation.help(if load.is_a(Ty::IfcStructuralLoadConfiguration)? {
        format!("a load that varies belongs on an {general}, with the PredefinedType of its distribution")
    } else {
        keep_the_load(load, &format!("a force per {extent}, in an {force}"))
    }))
}

/// The same numbers in another kind of load are another load.
fn keep_the_load(load: Value, wanted: &str) -> String {
    let place = match load.entity() {
        None => return format!("refer to its load: {wanted}"),
        Some(load) if load.is_a(Ty::IfcStructuralLoadLinearForce) => "along a curve",
        Some(load) if load.is_a(Ty::IfcStructuralLoadPlanarForce) => "over a surface",
        Some(load) if load.is_any(&SINGLE) => "at a point",
        Some(_) => return "keep the load, and export the activity as one on a curve or a surface".into(),
    };
    format!(
        "keep the load, and export the activity as one that acts {place}; if it is meant as {wanted}, \
         work that value out, since the unit differs"
    )
}

static UNIFORM_ACTION_IS_CONST: WhereRule = WhereRule {
    codes: &[
        "IfcStructuralLinearAction.ConstPredefinedType",
        "IfcStructuralPlanarAction.ConstPredefinedType",
    ],
    doc: Doc {
        summary: "A linear or planar action has the PredefinedType CONST.",
        why: "These two entities stand for a uniform load. With another PredefinedType, the record states \
              two different loads.",
        wrong: "#1=IFCSTRUCTURALPLANARACTION('guid',$,'p1',$,$,$,$,#9,.GLOBAL_COORDS.,$,$,.BILINEAR.);",
        right: "#1=IFCSTRUCTURALPLANARACTION('guid',$,'p1',$,$,$,$,#9,.GLOBAL_COORDS.,$,$,.CONST.);",
    },
    check: Where::Entity(|action, _| {
        let kind = action.get(Attr::PredefinedType);
        let violation = is_item(kind, Item::CONST, "")?;
        let is_linear = action.is_a(Ty::IfcStructuralLinearAction);
        let general = if is_linear { Ty::IfcStructuralCurveAction } else { Ty::IfcStructuralSurfaceAction };
        let varies = matches!(kind.item()?, Item::SINUS | Item::PARABOLA)
            || action.get(Attr::AppliedLoad).is_a(Ty::IfcStructuralLoadConfiguration) == Some(true);
        Some(match varies {
            true => violation.help(format!(
                "make it an {general}, with the same values; only that takes a load that varies"
            )),
            false => violation.help(worded!(
                "write {} if the load is uniform; one that varies needs an {general}",
                Item::CONST
            )),
        })
    }),
};

static PROJECTED_LOAD_IS_GLOBAL: WhereRule = WhereRule {
    codes: &["IfcStructuralCurveAction.ProjectedIsGlobal", "IfcStructuralSurfaceAction.ProjectedIsGlobal"],
    doc: Doc {
        summary: "An action per projected length is given in global coordinates.",
        why: "A load such as snow is projected along a global axis. In the member's own axes there is \
              nothing to project.",
        wrong: "#1=IFCSTRUCTURALLINEARACTION('guid',$,'Snow',$,$,$,$,#9,.LOCAL_COORDS.,$,\
                .PROJECTED_LENGTH.,.CONST.);",
        right: "#1=IFCSTRUCTURALLINEARACTION('guid',$,'Snow',$,$,$,$,#9,.GLOBAL_COORDS.,$,\
                .PROJECTED_LENGTH.,.CONST.);",
    },
    check: Where::Entity(|action, _| {
        let (measure, axes) = (action.get(Attr::ProjectedOrTrue), action.get(Attr::GlobalOrLocal));
        (measure.is(Item::PROJECTED_LENGTH)? && !axes.is(Item::GLOBAL_COORDS)?).then(|| {
            unfit(axes, "a load per projected length must be in GLOBAL_COORDS")
                .cause(measure, "projected")
                .help(worded!(
                    "convert the components to global axes and write {}, or convert them to the true \
                 length and write {}; changing only the word changes the load",
                    Item::GLOBAL_COORDS,
                    Item::TRUE_LENGTH
                ))
        })
    }),
};

static ACTION_IS_NOT_EQUIDISTANT: WhereRule = WhereRule {
    codes: &["IfcStructuralCurveAction.SuitablePredefinedType"],
    doc: Doc {
        summary: "A curve action is not EQUIDISTANT.",
        why: "That distribution is for results sampled along a member, not for loads.",
        wrong: "#1=IFCSTRUCTURALCURVEACTION('guid',$,'q1',$,$,$,$,#9,.GLOBAL_COORDS.,$,$,.EQUIDISTANT.);",
        right: "#1=IFCSTRUCTURALCURVEACTION('guid',$,'q1',$,$,$,$,#9,.GLOBAL_COORDS.,$,$,.POLYGONAL.);",
    },
    check: Where::Entity(|action, _| {
        let kind = action.get(Attr::PredefinedType);
        kind.is(Item::EQUIDISTANT)?.then(|| {
            let values = action.get(Attr::AppliedLoad).maybe(Attr::Values);
                let shape = match values.size() {
                _ if values.at(0).is_any(&SINGLE) == Some(true) => Item::DISCRETE,
                Some(2) => Item::LINEAR,
                Some(3..) => Item::POLYGONAL,
                _ => return unfit(kind, "that is for reactions only").help(worded!("write {} if its one value is uniform", Item::CONST)),
            };
            unfit(kind, "that is for reactions only").help(worded!("write {}, and give the values Locations at even steps from the start of the curve to its end", shape))
        })
    }),
};

static REACTION_IS_NOT_A_LOAD_SHAPE: WhereRule = WhereRule {
    codes: &["IfcStructuralCurveReaction.SuitablePredefinedType"],
    doc: Doc {
        summary: "A curve reaction is neither SINUS nor PARABOLA.",
        why: "Those distributions describe loads by their peak. A result is given by its values along the \
              curve.",
        wrong: "#1=IFCSTRUCTURALCURVEREACTION('guid',$,'R1',$,$,$,$,#9,.GLOBAL_COORDS.,.PARABOLA.);",
        right: "#1=IFCSTRUCTURALCURVEREACTION('guid',$,'R1',$,$,$,$,#9,.GLOBAL_COORDS.,.EQUIDISTANT.);",
    },
    check: Where::Entity(|reaction, _| {
        let kind = reaction.get(Attr::PredefinedType);
        matches!(kind.item()?, Item::SINUS | Item::PARABOLA).then(|| {
            unfit(kind, "that is for actions only")
                .help(worded!("sample the result at even steps into an IfcStructuralLoadConfiguration without Locations, and \
                 write {}", Item::EQUIDISTANT))
        })
    }),
};

static EACH_VALUE_HAS_A_LOCATION: WhereRule = WhereRule {
    codes: &["IfcStructuralLoadConfiguration.ValidListSize"],
    doc: Doc {
        summary: "A load configuration with Locations has one for each of its Values.",
        why: "Values and locations are paired by their order, so one too few leaves a load without a \
              place.",
        wrong: "#1=IFCSTRUCTURALLOADCONFIGURATION($,(#8,#9),((0.)));",
        right: "#1=IFCSTRUCTURALLOADCONFIGURATION($,(#8,#9),((0.),(6.)));",
    },
    check: Where::Entity(|configuration, _| {
        let violation = as_many(configuration.get(Attr::Locations), configuration.get(Attr::Values))?;
        Some(
            violation
                .help("restore the missing locations or values from the source model, in the same order"),
        )
    }),
};
