//! The scale between a project's lengths and those of its map.

use loadcheck_diagnostics::{Doc, rounded};
use loadcheck_engine::{Check, Context, Rule, Violation};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::shapes::world;
use crate::tables::epsg;
use crate::units::are_close;
use crate::verdict::{SINCE_IFC4, Verdict, blame, practice};

pub const RULES: &[&Rule] = &[&SCALE];

static SCALE: Rule = Rule {
    code: "bsi/GRF005",
    traits: practice("map-conversion-scale", SINCE_IFC4),
    doc: Doc {
        summary: "A map conversion leads to a projected system, and has a Scale if that system's unit is not the project's.",
        why: "Without it a model in millimetres lies a thousand times too large on a grid in metres. The unit comes \
              from the system's EPSG code, not from MapUnit. The standard's Scale takes project units to map units, \
              0.001 in that case, but the service demands the inverse, and rejects a grid scale factor too.",
        wrong: "#1=IFCPROJECTEDCRS('EPSG:2277',$,$,$,$,$,$); /* in US survey feet; the project is in metres */\n\
                #2=IFCMAPCONVERSION(#9,#1,5000.,7000.,0.,$,$,$);",
        right: "#1=IFCPROJECTEDCRS('EPSG:32139',$,$,$,$,$,$); /* the same grid in metres */\n\
                #2=IFCMAPCONVERSION(#9,#1,1524.003,2133.604,0.,$,$,$);",
    },
    check: Check::Each(Ty::IfcMapConversion, scale),
};

fn scale<'m>(conversion: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let (name, scale) = (conversion.get(Attr::TargetCRS).get(Attr::Name), conversion.get(Attr::Scale));
    let Some(map) = epsg::system(epsg::loose_code(&name.string()?)?)?.metres_per_unit else {
        let message =
            format!("{conversion} leads to {name}, which is not a projected system with one unit of length");
        return Some(
            blame(conversion, name, message)
                .help("name the projected system that the eastings and northings are in"),
        );
    };
    let project = world(context).ok()?.length;
    let given =
        if scale.exists()? { Some(scale.number()?).filter(|&it| it != 0.0).unwrap_or(1.0) } else { 1.0 };
    let (demanded, by_standard) = (map / project, project / map);
    if are_close(given, demanded, 1e-9) {
        return None;
    }
    let units =
        format!("the project's unit is {:?} m and that of {name} is {:?} m", rounded(project), rounded(map));
    let violation = Violation::at(scale, format!("Scale of {conversion} is {scale}, while {units}"));
    // No grid's scale factor is further from 1.
    Some(if given != 1.0 && are_close(given, by_standard, 0.002) {
        violation.too_strict().help("keep it, or export in the map's unit without a Scale; the service's value would misplace the model")
    } else {
        violation.help(format!("export in the map's unit, without a Scale. The standard's Scale would be {by_standard:?}, but the service demands {demanded:?}"))
    })
}
