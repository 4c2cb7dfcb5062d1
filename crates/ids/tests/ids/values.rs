use loadcheck_schema::Release::Ifc4;

use crate::support::*;

const UNITS: &str = "#10=IFCPROJECT('g',$,$,$,$,$,$,$,#11);#11=IFCUNITASSIGNMENT((#12,#13,#14,#15,#16,#19,#30));
    #12=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#13=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.);
    #14=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);#15=IFCSIUNIT(*,.AREAUNIT.,.MICRO.,.SQUARE_METRE.);
    #16=IFCDERIVEDUNIT((#17,#18),.THERMALCONDUCTANCEUNIT.,$);#17=IFCDERIVEDUNITELEMENT(#20,1);#18=IFCDERIVEDUNITELEMENT(#14,-1);
    #19=IFCDERIVEDUNIT((#21),.TORQUEUNIT.,$);#20=IFCSIUNIT(*,.POWERUNIT.,.KILO.,.WATT.);#21=IFCDERIVEDUNITELEMENT(#13,1);
    #22=IFCCONVERSIONBASEDUNIT(#23,.LENGTHUNIT.,'foot',#24);#23=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);
    #24=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#12);#25=IFCCONVERSIONBASEDUNITWITHOFFSET(#23,.THERMODYNAMICTEMPERATUREUNIT.,'F',#26,-459.67);
    #26=IFCMEASUREWITHUNIT(IFCREAL(1.8),#27);#27=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);
    #28=IFCCONTEXTDEPENDENTUNIT(#23,.LENGTHUNIT.,'brick');#29=IFCPROPERTYENUMERATION('E',(IFCLENGTHMEASURE(1.)),#22);#30=IFCMONETARYUNIT('EUR');";

/// `record` is a property named P. It must pass each of `taken` and fail each of `refused`.
#[track_caller]
fn assert_property(record: &str, taken: &[&str], refused: &[&str]) {
    let records = format!(
        "#1=IFCGROUP('g',$,$,$,$);#2=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#3);#3=IFCPROPERTYSET('g',$,'Set',$,(#4));#4={record};{UNITS}"
    );
    let taken = taken.iter().map(|wanted| (property("Set", "P", wanted), &[][..]));
    let cases: Vec<_> =
        taken.chain(refused.iter().map(|wanted| (property("Set", "P", wanted), &[1][..]))).collect();
    assert_failing(Ifc4, &records, "IFCGROUP", &cases);
}

#[track_caller]
fn assert_single(value_and_unit: &str, taken: &[&str], refused: &[&str]) {
    assert_property(&format!("IFCPROPERTYSINGLEVALUE('P',$,{value_and_unit})"), taken, refused);
}

#[test]
fn the_models_type_decides_how_the_ids_is_read() {
    assert_single(
        "IFCLABEL('42'),$",
        &["42", "length=2", "pattern=4."],
        &["42.0", " 42", "minInclusive=1", "pattern=4"],
    );
    assert_single(r"IFCLABEL('\X\C4'),$", &["Ä", "maxLength=1"], &["ä", "minLength=2"]);
    assert_single(
        "IFCINTEGER(42),$",
        &["42", "+42", "maxExclusive=42.5", "totalDigits=2"],
        &["42.0", "4.2e1", "pattern=.*", "length=2"],
    );
    assert_single(
        "IFCREAL(42.),$",
        &["42", "42.", "4.2e1", "enumeration=1;enumeration=42.00004"],
        &["42,0", "inf", "42.00005"],
    );
    assert_single(
        "IFCREAL(0.125),$",
        &["fractionDigits=3", "maxInclusive=INF"],
        &["fractionDigits=2", "totalDigits=2"],
    );
    assert_single("IFCREAL(1.0000001),$", &["1", "minExclusive=1"], &["maxInclusive=1"]);
    assert_single("IFCBOOLEAN(.F.),$", &["", "false", "0"], &["FALSE", "true", "pattern=.*"]);
    for empty in ["IFCLOGICAL(.U.),$", "IFCLABEL(''),$", "$,$"] {
        assert_single(empty, &[], &["", "pattern=.*"]);
    }
    let many: String = (0..20).map(|number| format!("enumeration=R{number};")).collect();
    assert_single(
        "IFCLABEL('R7'),$",
        &[&format!("{many}pattern=X;pattern=R.")],
        &[&format!("{many}pattern=X")],
    );
    assert_single("IFCLABEL('R77'),$", &[], &[&format!("{many}minLength=1")]);
}

#[test]
fn measures_are_compared_in_si_units() {
    for (value, si, written) in [
        ("IFCPOSITIVELENGTHMEASURE(700.),$", "minInclusive=0.7;maxInclusive=0.7", "700"),
        ("IFCLENGTHMEASURE(10.),#22", "3.048", "0.01"),
        ("IFCAREAMEASURE(5.E5),$", "0.5", "5e5"),
        ("IFCVOLUMEMEASURE(2.E9),$", "2", "2e9"),
        ("IFCLINEARFORCEMEASURE(2.),$", "2e6", "2"),
        ("IFCTHERMALCONDUCTIVITYMEASURE(2.),$", "2000", "2"),
        ("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),$", "293.15", "20"),
        ("IFCTHERMODYNAMICTEMPERATUREMEASURE(212.),#25", "373.15", "212"),
        ("IFCTHERMALTRANSMITTANCEMEASURE(0.3),$", "0.3", "300"),
        ("IFCMONETARYMEASURE(5.),#30", "5", "0.005"),
        ("IFCRATIOMEASURE(5.),$", "5", "0.005"),
    ] {
        assert_single(value, &[si], &[written]);
    }
}

#[test]
fn a_value_whose_unit_cannot_be_converted_is_there_but_passes_no_comparison() {
    for value in ["IFCLENGTHMEASURE(2.),#28", "IFCTORQUEMEASURE(2.),$"] {
        assert_single(value, &[""], &["2", "minInclusive=0"]);
    }
    assert_single("IFCTORQUEMEASURE(0.),$", &["0"], &["1"]);
}

#[test]
fn one_of_several_values_is_enough_but_bounds_hold_for_all() {
    let list = "IFCPROPERTYLISTVALUE('P',$,(IFCLENGTHMEASURE(1000.),IFCLENGTHMEASURE(3000.)),$)";
    assert_property(list, &["3", "minInclusive=1"], &["2", "maxInclusive=2"]);
    assert_property("IFCPROPERTYENUMERATEDVALUE('P',$,(IFCLENGTHMEASURE(1.)),#29)", &["0.3048"], &["0.001"]);
    let table = "IFCPROPERTYTABLEVALUE('P',$,(IFCLENGTHMEASURE(1.)),(IFCLENGTHMEASURE(1.)),$,#22,$,$)";
    assert_property(table, &["0.3048", "0.001"], &["1"]);
    assert_property(
        "IFCPROPERTYBOUNDEDVALUE('P',$,$,IFCREAL(1.),$,IFCREAL(3.))",
        &["1", "3", "minInclusive=1"],
        &["2", "maxInclusive=9"],
    );
}

#[test]
fn attributes_are_converted_and_compound_ones_equal_nothing() {
    let records = format!(
        "#1=IFCQUANTITYLENGTH('Q',$,#22,10.,$);#2=IFCQUANTITYLENGTH('Q',$,$,10.,$);#3=IFCCARTESIANPOINT((1.,1.));{UNITS}"
    );
    assert_failing(
        Ifc4,
        &records,
        "IFCQUANTITYLENGTH",
        &[(attribute("LengthValue", "3.048"), &[2]), (attribute("Unit", ""), &[2])],
    );
    assert_failing(
        Ifc4,
        &records,
        "IFCCARTESIANPOINT",
        &[
            (attribute("Coordinates", ""), &[]),
            (attribute("Coordinates", "0.001"), &[3]),
            (attribute("Dim", ""), &[3]),
        ],
    );
    assert_failing(
        Ifc4,
        &records,
        "IFCMEASUREWITHUNIT",
        &[(attribute("ValueComponent", ""), &[]), (attribute("ValueComponent", "1.8"), &[24, 26])],
    );
}
