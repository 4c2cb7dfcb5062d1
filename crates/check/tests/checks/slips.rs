//! Records with the wrong number of values.

use loadcheck_check::{check, identify, read};
use loadcheck_engine::Options;
use loadcheck_schema::Attr;
use loadcheck_spf::Source;

use crate::canopy::{Text, canopy, without_unweighed};

/// The attributes of a record that the rules can read.
fn known(text: &Text, id: u64) -> Vec<Attr> {
    let source = Source::decode(text.0.clone());
    let model = read(&source, None).model.unwrap();
    let values = model.by_id(id).unwrap().attributes();
    values.filter(|value| !value.is_unknown()).map(|value| value.attribute()).collect()
}

#[test]
fn a_decimal_comma_lends_neither_half() {
    let factor = canopy().edit(72, "1.5", "0,9");
    assert!(factor.gives(&["schema/attribute-count#72"]).contains("write 0.9;"));
    assert_eq!(known(&factor, 72).last(), Some(&Attr::RelatingGroup));
    assert_eq!(known(&canopy().edit(31, "-0.4", "-0,4"), 31), [Attr::Name]);
    let twice = canopy().edit(60, "$,$,(0.,0.,-1.)", "0,5,$,(0.,0.,-1.),$");
    assert_eq!(known(&twice, 60).last(), Some(&Attr::ActionSource));
    canopy().edit(60, "-1.)", "-1,5)").gives(&["schema/aggregate-size#60"]);
}

#[test]
fn a_value_more_or_less_anywhere_is_one_finding() {
    let sound = canopy();
    for line in sound.0.lines().filter(|line| line.starts_with('#')) {
        let expected = format!("schema/attribute-count{}", &line[..line.find('=').unwrap()]);
        let mut depth = 0;
        let ends = line.char_indices().filter(|&(_, character)| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            matches!((character, depth), ('(' | ',', 1) | (')', 0))
        });
        let ends: Vec<usize> = ends.map(|(at, _)| at).collect();
        let values: Vec<&str> = ends.windows(2).map(|ends| &line[ends[0] + 1..ends[1]]).collect();
        for place in 0..values.len() {
            for instead in [&[][..], &["$", values[place]], &[values[place], "0"], &[values[place]; 2]] {
                // A reference that is gone is a second fault.
                if instead.is_empty() && values[place].contains('#') {
                    continue;
                }
                let slipped = [&values[..place], instead, &values[place + 1..]].concat().join(",");
                sound.clone().swap(line, &format!("{}({slipped});", &line[..ends[0]])).gives(&[&expected]);
            }
        }
    }
}

#[test]
fn it_keeps_its_name_only_where_that_is_plain() {
    let subject = |old, new| canopy().edit(21, old, new).findings().remove(0).subject.unwrap();
    let plain = subject("'Rafter',$", "'Rafter'");
    assert_eq!(plain.name.as_deref(), Some("Rafter"));
    assert_eq!(plain.global_id.as_deref(), Some("1Canopy000000000000021"));
    assert_eq!(subject("$,'Rafter',$", "'Rafter','Glulam'").name, None);
}

#[test]
fn another_release_is_named_only_if_the_values_have_its_form() {
    let shifted = canopy().edit(10, ".LOADING_3D.,$,(#70),$,#4", "$,$,.LOADING_3D.,$");
    assert!(!shifted.gives(&["schema/attribute-count#10"]).contains("IFC2X3"));
}

#[test]
fn baselines_still_know_it_by_the_values_as_written() {
    let source = Source::decode(canopy().edit(31, "-0.4", "-0,4").edit(3, "#2,$,$", "#2,#5").0);
    let checked = check(&source, &Options::default());
    let identities = identify(checked.model.as_ref(), &without_unweighed(checked.findings));
    assert_eq!(
        identities.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["baee6b70e1fb5263", "3f1851ae24817174"]
    );
}
