use crate::canopy::{Text, canopy};

#[test]
fn a_misfit_is_reported_once_and_silences_the_rules_that_read_it() {
    canopy().edit(30, ".CONST.", "*").gives(&["schema/attribute-derived#30"]);
    canopy().edit(30, "#31", "#999").gives(&["schema/dangling-reference#30"]);
    canopy().edit(30, "#31", "#5").gives(&["schema/attribute-type#30"]);
    canopy().edit(60, ".LOAD_CASE.", "'LOAD_CASE'").gives(&["schema/attribute-type#60"]);
    canopy().edit(10, "(#70)", "(#70,#20)").gives(&["schema/attribute-type#10"]);
    canopy().edit(10, "(#70)", "(#70,$)").gives(&["schema/attribute-type#10"]);
    canopy().edit(10, "(#70)", "#70").gives(&["schema/attribute-type#10"]);
    canopy().edit(21, "#22", "(#22)").gives(&["schema/attribute-type#21"]);
    canopy().edit(51, "#50", "#999").gives(&["schema/dangling-reference#51"]);
}

#[test]
fn an_unset_value_is_still_read_by_the_rules() {
    canopy()
        .edit(30, "#31", "$")
        .gives(&["IfcStructuralPlanarAction.SuitableLoadType#30", "schema/attribute-missing#30"]);
}

#[test]
fn a_missing_or_extra_value_is_one_finding() {
    canopy().edit(21, "'Rafter',$", "'Rafter'").gives(&["schema/attribute-count#21"]);
    canopy().edit(63, "$,$,$", "$,$,$,$").gives(&["schema/attribute-count#63"]);
    assert!(
        canopy().edit(10, ",#4)", ")").gives(&["schema/attribute-count#10"]).contains("its form in IFC2X3")
    );
}

#[test]
fn unknown_names_get_a_suggestion_or_the_release_that_has_them() {
    let entity = |keyword| {
        canopy().edit(32, "IFCRELCONNECTSSTRUCTURALACTIVITY", keyword).gives(&["schema/unknown-entity#32"])
    };
    assert!(
        entity("IFCRELCONNECTSTRUCTURALACTIVITY").contains("did you mean IfcRelConnectsStructuralActivity?")
    );
    assert!(entity("IFCRELCONNECTSSTRUCTURALELEMENT").contains("is in IFC2X3;"));
    let item = |item| canopy().edit(50, ".LOAD_GROUP.", item).gives(&["schema/enum-value#50"]);
    assert!(item(".LOADGROUP.").contains("did you mean .LOAD_GROUP.?"));
    assert!(item(".LOAD_COMBINATION_GROUP.").contains("is in IFC2X3;"));
}

#[test]
fn aggregates_keep_their_bounds_and_sets_their_distinctness() {
    canopy().edit(60, "(0.,0.,-1.)", "(0.,-1.)").gives(&["schema/aggregate-size#60"]);
    canopy().edit(10, "(#70)", "()").gives(&["schema/aggregate-size#10"]);
    canopy().edit(10, "(#70)", "(#70,#70,#70)").gives(&["schema/aggregate-duplicate#10"]);
    canopy().edit(63, "(#40)", "(#40,#40)").gives(&["schema/aggregate-duplicate#63"]);
    canopy().edit(41, "(5.)", "(-0.0E0)").gives(&["schema/aggregate-duplicate#41"]);
    canopy().edit(41, "#43", "#42").gives(&[]);
}

#[test]
fn selects_take_typed_values_and_nothing_else_does() {
    let property = |value: &str| canopy().with(&format!("#90=IFCPROPERTYSINGLEVALUE('P',$,{value},$);"));
    for sound in [
        "IFCLABEL('a')",
        "IFCCOMPLEXNUMBER((1.,2.))",
        "IFCLOGICAL(.U.)",
        "IFCCOUNTMEASURE(2)",
        "IFCBINARY(\"0F\")",
    ] {
        property(sound).gives(&[]);
    }
    for mistyped in [
        "'a'",
        "IFCLABEL(1)",
        "IFCLABEL($)",
        "IFCINTEGER(1.)",
        "IFCDOUBLE(1.)",
        "IFCVALUE(IFCREAL(1.))",
        "#2",
    ] {
        property(mistyped).gives(&["schema/attribute-type#90"]);
    }
    property("IFCBOOLEAN(.U.)").gives(&["schema/enum-value#90"]);
    canopy().swap("'Deck'", "IFCLABEL('Deck')").gives(&["schema/attribute-type#20"]);
}

#[test]
fn an_integer_for_a_real_warns_once_an_attribute_and_is_still_read() {
    canopy().edit(27, "3.,4.,0.", "3,4,0").gives(&["schema/integer-for-real#27"]);
    canopy()
        .edit(27, "3.,4.,0.", "0,4.,0")
        .gives(&["schema/integer-for-real#27", "IfcStructuralLoadConfiguration.IP2#40"]);
}

#[test]
fn widths_count_decoded_characters() {
    canopy().swap("Cladding", &r"\X\E4".repeat(255)).gives(&[]);
    canopy().swap("Cladding", &"a".repeat(256)).gives(&["schema/string-width#50"]);
}

#[test]
fn global_ids_are_well_formed_and_reported_on_each_later_holder() {
    for id in ["1Canopy", "4Canopy000000000000050", "1Canopy-00000000000050", "1Canopy0000000000000500"] {
        canopy().swap("1Canopy000000000000050", id).gives(&["schema/global-id#50"]);
    }
    Text(canopy().0.replace("00062'", "00050'").replace("00070'", "00050'"))
        .gives(&["schema/unique#62", "schema/unique#70"]);
}

#[test]
fn a_malformed_global_id_is_not_also_a_repeat() {
    let blank = canopy().swap("1Canopy000000000000050", "").swap("1Canopy000000000000062", "");
    blank.gives(&["schema/global-id#50", "schema/global-id#62"]);
}

#[test]
fn a_finding_quotes_only_the_start_of_a_huge_name() {
    let findings = canopy().swap("Cladding", &"a".repeat(100_000)).findings();
    assert_eq!(findings[0].subject.as_ref().unwrap().name.as_ref().unwrap().len(), 4096);
    assert!(findings[0].message.len() < 300 && findings[0].message.contains("100000 characters"));
}

#[test]
fn inverses_keep_their_bounds() {
    let second = "#33=IFCRELCONNECTSSTRUCTURALACTIVITY('1Canopy000000000000033',$,$,$,#21,#30);";
    canopy().with(second).gives(&["schema/inverse-count#30"]);
    canopy().edit(21, "#22", "$").gives(&["schema/inverse-count#22"]);
}

#[cfg(debug_assertions)]
#[test]
#[should_panic = "IfcStructuralCurveMember has Thickness in no release"]
fn reading_an_attribute_of_another_entity_fails_a_test() {
    let source = loadcheck_spf::Source::decode(canopy().0);
    let model = loadcheck_check::read(&source, None).model.unwrap();
    model.by_id(21).unwrap().get(loadcheck_schema::Attr::Thickness);
}

#[test]
fn a_shared_key_is_found_far_away_and_past_entities_with_none_or_two() {
    let record = |id: u32| match id % 4 {
        0 => format!("#{id}=IFCGROUP('0{:021}',$,$,$,$);\n", if id.is_multiple_of(7000) { 1000 } else { id }),
        1 => format!("#{id}=IFCAPPLICATION(#999,'1','{id}','{}');\n", if id == 20_001 { 1001 } else { id }),
        2 if id % 1000 == 2 => format!("#{id}=IFCGROUP($,$,$,$,$);\n"),
        3 if id % 1000 == 3 => format!("#{id}=IFCNOTHING();\n"),
        _ => format!("#{id}=IFCCARTESIANPOINT((0.,0.));\n"),
    };
    let records: String = (1000..25_000).map(record).collect();
    let text = canopy().0.replace(
        "ENDSEC;\nEND-ISO",
        &format!("#999=IFCORGANIZATION($,'O',$,$,$);\n{records}ENDSEC;\nEND-ISO"),
    );
    let source = loadcheck_spf::Source::decode(text);
    let checked = loadcheck_check::check(&source, &Default::default());
    assert!(checked.model.unwrap().runs().len() > 2);
    let repeats = checked.findings.iter().filter(|finding| finding.code == "schema/unique");
    let holders =
        repeats.map(|finding| (finding.subject.as_ref().unwrap().id, finding.related[0].entity.unwrap()));
    assert_eq!(Vec::from_iter(holders), [(7000, 1000), (14_000, 1000), (20_001, 1001), (21_000, 1000)]);
}
