//! What a BCF report selects, where its camera stands, and how its GUIDs behave.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::path::Path;

use crate::support::*;

const SLAB: &str = include_str!("../fixtures/loaded-slab.ifc");
const LEFT_COLUMN: &str = "3GdQn82qLMfRsW9Wz14fhz";
const RAFTER: &str = "0Tdv$8rgLNG8GGYuahsZpm";
const RIGHT_COLUMN: &str = "2lZM92J9jQFPD4ns_xPtkx";

/// Each entry by its name.
struct Archive(BTreeMap<String, String>);

impl Archive {
    fn made_in(folder: &Path, arguments: &str) -> Self {
        let output = started(|| command(folder, &format!("{arguments} --format bcf")).output());
        let mut zip = zip::ZipArchive::new(Cursor::new(output.stdout)).unwrap();
        let indices = 0..zip.len();
        let entry = |index| {
            let (mut file, mut xml) = (zip.by_index(index).unwrap(), String::new());
            file.read_to_string(&mut xml).unwrap();
            (file.name().to_owned(), xml)
        };
        Self(indices.map(entry).collect())
    }

    fn of(model: &str, code: &str) -> Self {
        let project = Project::with(&[("model.ifc", model)]);
        Self::made_in(&project.path(""), &format!("model.ifc --select {code}"))
    }

    fn topics(&self) -> Vec<&str> {
        self.0.keys().filter_map(|name| name.strip_suffix('/')).collect()
    }

    fn file(&self, ending: &str) -> &str {
        self.0.iter().find(|(name, _)| name.ends_with(ending)).map_or("", |(_, xml)| xml)
    }

    fn selected(&self) -> Vec<&str> {
        self.file(".bcfv").split("IfcGuid=\"").skip(1).map(|rest| &rest[..22]).collect()
    }

    /// None unless the camera looks straight at `point`.
    fn distance_to_target(&self, point: [f64; 3]) -> Option<f64> {
        let [eye, ahead] = ["CameraViewPoint", "CameraDirection"].map(|vector| {
            ["X", "Y", "Z"]
                .map(|axis| inside(inside(self.file(".bcfv"), vector), axis).parse::<f64>().unwrap())
        });
        let distance = (0..3).map(|axis| (point[axis] - eye[axis]).powi(2)).sum::<f64>().sqrt();
        (0..3).all(|axis| (eye[axis] + ahead[axis] * distance - point[axis]).abs() < 1e-3).then_some(distance)
    }
}

fn inside<'a>(xml: &'a str, tag: &str) -> &'a str {
    xml.split_once(&format!("<{tag}>")).unwrap().1.split_once(&format!("</{tag}>")).unwrap().0
}

fn edited(model: &str, old: &str, new: &str) -> String {
    assert!(model.contains(old), "{old}");
    model.replace(old, new)
}

#[test]
fn a_topic_has_a_folder_and_a_date_of_change() {
    let project = Project::with(&[("a & b.ifc", REPEATS)]);
    let archive = Archive::made_in(&project.path(""), ".");
    assert_eq!((archive.0.len(), archive.topics().len(), archive.selected().len()), (4, 1, 8));
    assert!(archive.file("bcf.version").contains(r#"VersionId="2.1""#));
    let markup = archive.file("markup.bcf");
    assert_eq!(inside(markup, "Title"), "schema/attribute-derived: 8 findings in a &amp; b.ifc");
    assert!(inside(markup, "ModifiedDate") > "2020");
    assert!(!archive.file(".bcfv").contains("Camera"), "nothing says where these beams are");
}

#[test]
fn groups_actions_and_edges_select_their_members() {
    let with_weight = Archive::of(FAULTY, FAULT);
    assert_eq!(with_weight.selected(), [LEFT_COLUMN, RAFTER, RIGHT_COLUMN]);
    assert!(with_weight.distance_to_target([4.0, 0.0, 2.0]).is_some());
    let without = Archive::of(&edited(FAULTY, "(0.,0.,-1.)", "$"), FAULT);
    assert_eq!(without.selected(), [LEFT_COLUMN, RAFTER]);
    let action = Archive::of(&edited(SOUND, ".PROJECTED_LENGTH.,.CONST.", ".PROJECTED_LENGTH.,*"), "schema");
    assert_eq!(action.selected(), [RAFTER]);
    let edge = Archive::of(&edited(SOUND, "'Edge',(#58)", "$,(#58)"), "where");
    assert_eq!(edge.selected(), [RIGHT_COLUMN]);
}

#[test]
fn a_property_of_a_case_selects_what_the_case_loads() {
    let records = "#200=IFCPROPERTYSINGLEVALUE($,$,$,$);\n\
                   #201=IFCPROPERTYSET('0000000000000000000201',$,'Factors',$,(#200));\n\
                   #202=IFCRELDEFINESBYPROPERTIES('0000000000000000000202',$,$,$,(#114),#201);";
    assert_eq!(Archive::of(&with_records(SOUND, records), "schema").selected(), [LEFT_COLUMN]);
}

#[test]
fn a_case_that_acts_on_nothing_has_no_viewpoint() {
    let archive = Archive::of(&edited(SOUND, "(#87),$,#114", "(#87),$,#112"), "load/empty");
    assert_eq!(archive.file(".bcfv"), "");
    assert!(archive.file("markup.bcf").contains("[0zwcnj8KXVkvxWwIz6UPYG]"));
}

#[test]
fn the_camera_is_in_metres_and_the_worlds_axes() {
    let archive = Archive::of(&edited(SLAB, "'Face',(#52)", "$,(#52)"), "where");
    let distance = archive.distance_to_target([103.0, -2.0, 3.0]).unwrap();
    assert!((7.3..15.0).contains(&distance), "the slab's diagonal is 7.2 m: {distance}");
}

#[test]
fn a_solid_is_found_without_an_analysis_model() {
    let records = "#200=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.3,0.3);\n#201=IFCAXIS2PLACEMENT3D(#35,$,$);\n\
                   #202=IFCEXTRUDEDAREASOLID(#200,#201,#13,6.);\n#203=IFCSHAPEREPRESENTATION(#2,'Body',$,(#202));\n\
                   #204=IFCREPRESENTATIONMAP(#10,#203);\n#205=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#25,$,$);\n\
                   #206=IFCMAPPEDITEM(#204,#205);\n#207=IFCSHAPEREPRESENTATION(#2,'Body','MappedRepresentation',(#206));\n\
                   #208=IFCPRODUCTDEFINITIONSHAPE($,$,(#207));\n\
                   #209=IFCCOLUMN('0000000000000000000209',$,$,$,$,#11,#208,$,$);";
    let archive = Archive::of(&with_records(SOUND, records), "IfcShapeRepresentation.HasRepresentationType");
    assert_eq!(archive.selected(), ["0000000000000000000209"]);
    assert!(archive.distance_to_target([8.0, 0.0, 7.0]).is_some(), "{}", archive.file(".bcfv"));
}

#[test]
fn a_viewpoint_that_changes_is_another_one_of_the_same_topic() {
    let id = |archive: &Archive| archive.file(".bcfv").split("Guid=\"").nth(1).unwrap()[..36].to_owned();
    let models = [FAULTY.to_owned(), FAULTY.replace('#', "#7"), edited(FAULTY, "(8.,0.,", "(9.,0.,")];
    let [first, renumbered, wider] = models.map(|model| Archive::of(&model, FAULT));
    assert!(first.topics() == renumbered.topics() && first.topics() == wider.topics());
    assert!(id(&first) == id(&renumbered) && id(&first) != id(&wider));
    assert!(wider.file("markup.bcf").contains(&id(&wider)));
}

#[test]
fn topics_tell_projects_apart_from_any_folder() {
    let other = edited(FAULTY, "1JUKHj7KXHmf1bIEUInnML", "1JUKHj7KXHmf1bIEUInnM0");
    let project = Project::with(&[("a/model.ifc", FAULTY), ("b/model.ifc", &other), ("c/model.ifc", FAULTY)]);
    let run = |folder, path| Archive::made_in(&project.path(folder), path);
    assert_eq!(run("a", "model.ifc").topics(), run("b", "../a/model.ifc").topics());
    assert_ne!(run("a", "model.ifc").topics(), run("b", "model.ifc").topics());
    assert_eq!(run("", ".").topics().len(), 3);
}

#[test]
fn a_comparison_has_a_topic_for_each_difference_at_its_place() {
    let compared = |new: &str| {
        let project = Project::with(&[("old.ifc", SOUND), ("new.ifc", new)]);
        Archive::made_in(&project.path(""), "--compare old.ifc new.ifc")
    };
    assert!(compared(SOUND).topics().is_empty());
    let unsupported = SOUND.replace("#38,#40,$", "#38,$,$");
    let archive = compared(&unsupported);
    assert_eq!(inside(archive.file(".bcf"), "Title"), "1 support is gone");
    assert_eq!(archive.selected(), ["2xuzQfT6zMufizrIro45XE"]);
    assert!(
        archive.file(".bcf").contains("\"Warning\"") && archive.distance_to_target([8.0, 0.0, 0.0]).is_some()
    );
    let both = compared(&unsupported.replace("-3.6", "-3."));
    assert!(both.topics().len() == 4 && both.topics().contains(&archive.topics()[0]));
    assert_eq!(both.0.values().filter(|xml| xml.contains(RAFTER)).count(), 1);
}
