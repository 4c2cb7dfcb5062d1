//! The branches of the rules on objects, properties and units.

use loadcheck_schema::Release::{Ifc2x3, Ifc4};

use super::judging::assert_judges;

#[test]
fn a_property_set_that_is_attached_twice_counts_once() {
    let records = "#1=IFCGROUP('guid',$,$,$,$);\
                   #2=IFCPROPERTYSET('guid',$,'A',$,(#9));\
                   #3=IFCPROPERTYSET('guid',$,'A',$,(#9));\
                   #4=IFCELEMENTQUANTITY('guid',$,'A',$,$,(#9));\
                   #5=IFCPROPERTYSET('guid',$,'a',$,(#9));\
                   #6=IFCRELDEFINESBYPROPERTIES('guid',$,$,$,(#1),#2);\
                   #7=IFCRELDEFINESBYPROPERTIES('guid',$,$,$,(#1),?);";
    assert_judges(
        Ifc4,
        "IfcObject.UniquePropertySetNames",
        records,
        &["#2", "#4", "#5", "IFCPROPERTYSETDEFINITIONSET((#2,#5))"],
        &["#3", "IFCPROPERTYSETDEFINITIONSET((#5,#3))"],
    );
}

#[test]
fn names_are_compared_as_decoded_text() {
    let records = "#1=IFCPROPERTYSINGLEVALUE('A',$,$,$);\
                   #2=IFCPROPERTYSINGLEVALUE(?,$,$,$);\
                   #3=IFCPROPERTYSET('guid',$,'Set',$,(#1,#2));";
    assert_judges(Ifc4, "IfcPropertySet.UniquePropertyNames", records, &["'a'", "'A '"], &["'\\X\\41'"]);
}

#[test]
fn enumerated_values_are_compared_by_value() {
    let records = "#1=IFCPROPERTYENUMERATION('Sizes',(IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(2.5)),$);\
                   #2=IFCPROPERTYENUMERATEDVALUE('Size',$,?,#1);";
    assert_judges(
        Ifc4,
        "IfcPropertyEnumeratedValue.WR21",
        records,
        &["(IFCLENGTHMEASURE(25.E-1))", "(IFCREAL(1.))", "$"],
        &["(IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(2.))", "(IFCLABEL('1.'))"],
    );
}

#[test]
fn units_have_the_dimensions_of_their_quantity() {
    let records = "#1=IFCDIMENSIONALEXPONENTS(?);\
                   #2=IFCCONVERSIONBASEDUNIT(#1,.FORCEUNIT.,'kip',#9);\
                   #3=IFCCONTEXTDEPENDENTUNIT(#1,.USERDEFINED.,'piece');";
    assert_judges(
        Ifc4,
        "IfcNamedUnit.WR1",
        records,
        &["1,1,-2,0,0,0,0"],
        &["0,0,0,0,0,0,0", "1,1,-2,0,0,0,1"],
    );
    let records = "#1=IFCSIUNIT(*,?);";
    assert_judges(
        Ifc2x3,
        "IfcNamedUnit.WR1",
        records,
        &[".ELECTRICCAPACITANCEUNIT.,$,.FARAD.", ".FREQUENCYUNIT.,$,.BECQUEREL."],
        &[".ELECTRICCAPACITANCEUNIT.,$,.OHM."],
    );
    let records = "#1=IFCDIMENSIONALEXPONENTS(?);\
                   #2=IFCCONVERSIONBASEDUNIT(#1,.ELECTRICCAPACITANCEUNIT.,'jar',#9);";
    assert_judges(
        Ifc2x3,
        "IfcNamedUnit.WR1",
        records,
        &["-2,-1,4,2,0,0,0", "-2,1,4,1,0,0,0"],
        &["0,0,0,0,0,0,0"],
    );
    assert_judges(Ifc4, "IfcNamedUnit.WR1", records, &["-2,-1,4,2,0,0,0"], &["-2,1,4,1,0,0,0"]);
}

#[test]
fn only_user_defined_units_may_repeat() {
    let records = "#1=IFCMONETARYUNIT('EUR');\
                   #2=IFCMONETARYUNIT('USD');\
                   #3=IFCDERIVEDUNIT((#9),.USERDEFINED.,'a');\
                   #4=IFCDERIVEDUNIT((#9),.USERDEFINED.,'b');\
                   #5=IFCDERIVEDUNIT((#9),.TORQUEUNIT.,$);\
                   #6=IFCDERIVEDUNIT((#9),.TORQUEUNIT.,$);\
                   #7=IFCUNITASSIGNMENT((?));";
    assert_judges(Ifc4, "IfcUnitAssignment.WR01", records, &["#1,#3,#4,#5"], &["#1,#2", "#5,#3,#6"]);
}

#[test]
fn a_spatial_element_has_one_spatial_parent() {
    let records = "#1=IFCPROJECT('guid',#99,'P',$,$,$,$,(#9),#9);\
                   #2=IFCGROUP('guid',#99,$,$,$);\
                   #3=IFCSITE('guid',#99,$,$,$,$,$,$,.ELEMENT.,$,$,$,$,$);\
                   #4=?;";
    assert_judges(
        Ifc2x3,
        "IfcSpatialStructureElement.WR41",
        records,
        &["IFCRELAGGREGATES('guid',#99,$,$,#1,(#3))"],
        &[
            "IFCRELNESTS('guid',#99,$,$,#1,(#3))",
            "IFCRELAGGREGATES('guid',#99,$,$,#2,(#3))",
            "IFCRELAGGREGATES('guid',#99,$,$,#1,(#3));#5=IFCRELAGGREGATES('guid',#99,$,$,#1,(#3))",
        ],
    );
}

#[test]
fn a_product_with_only_a_topology_needs_no_placement_since_ifc4() {
    let records = "#1=IFCTOPOLOGYREPRESENTATION(#9,$,'Vertex',(#9));\
                   #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));\
                   #3=IFCPROXY('guid',#99,'P',$,$,$,?,.PRODUCT.,$);";
    assert_judges(Ifc4, "IfcProduct.PlacementForShapeRepresentation", records, &["#2", "$"], &[]);
    assert_judges(Ifc2x3, "IfcProduct.WR1", records, &["$"], &["#2"]);
}

#[test]
fn a_representation_has_one_holder() {
    let records = "#1=IFCSHAPEREPRESENTATION(#9,'Body','Brep',(#9));\
                   #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));\
                   #3=?;";
    assert_judges(
        Ifc4,
        "IfcShapeModel.WR11",
        records,
        &["IFCREPRESENTATIONMAP(#9,#8)"],
        &["IFCREPRESENTATIONMAP(#9,#1)", "IFCPRODUCTDEFINITIONSHAPE($,$,(#1))"],
    );
}

#[test]
fn a_standard_case_has_exactly_one_usage() {
    let records = "#1=IFCWALLSTANDARDCASE('guid',$,$,$,$,$,$,$,$);\
                   #2=IFCMATERIALLAYERSETUSAGE(#9,.AXIS2.,.POSITIVE.,0.,$);\
                   #3=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(?),#2);\
                   #4=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#8),#2);";
    assert_judges(
        Ifc4,
        "IfcWallStandardCase.HasMaterialLayerSetUsage",
        records,
        &["#1"],
        &["#8", "#1),#2);#5=IFCRELASSOCIATESMATERIAL('guid',$,$,$,(#1"],
    );
}

#[test]
fn a_boundary_matches_its_element_as_each_release_has_it() {
    let records = "#1=IFCVIRTUALELEMENT('guid',#99,$,$,$,$,$,$);\
                   #2=IFCOPENINGELEMENT('guid',#99,$,$,$,$,$,$);\
                   #3=IFCRELSPACEBOUNDARY('guid',#99,$,$,#9,?,.INTERNAL.);";
    assert_judges(
        Ifc2x3,
        "IfcRelSpaceBoundary.WR1",
        records,
        &["$,$,.VIRTUAL.", "#1,$,.VIRTUAL.", "#1,$,.NOTDEFINED."],
        &["$,$,.PHYSICAL.", "#1,$,.PHYSICAL.", "#2,$,.VIRTUAL."],
    );
    let records = "#1=IFCVIRTUALELEMENT('guid',$,$,$,$,$,$,$);\
                   #2=IFCOPENINGELEMENT('guid',$,$,$,$,$,$,$,$);\
                   #3=IFCRELSPACEBOUNDARY('guid',$,$,$,#9,?,.INTERNAL.);";
    assert_judges(
        Ifc4,
        "IfcRelSpaceBoundary.CorrectPhysOrVirt",
        records,
        &["#2,$,.VIRTUAL.", "#2,$,.PHYSICAL."],
        &["#1,$,.PHYSICAL."],
    );
}

#[test]
fn each_choice_of_a_load_group_needs_a_name_if_user_defined() {
    let records = "#1=IFCSTRUCTURALLOADGROUP('guid',$,$,$,$,?,$,$);";
    assert_judges(
        Ifc4,
        "IfcStructuralLoadGroup.HasObjectType",
        records,
        &[".LOAD_GROUP.,.PERMANENT_G.,.NOTDEFINED."],
        &[".USERDEFINED.,.PERMANENT_G.,.NOTDEFINED.", ".LOAD_GROUP.,.USERDEFINED.,.NOTDEFINED."],
    );
}

#[test]
fn dates_follow_the_gregorian_calendar() {
    let records = "#1=IFCCALENDARDATE(?);";
    assert_judges(
        Ifc2x3,
        "IfcCalendarDate.WR21",
        records,
        &["29,2,2000", "29,2,2024", "31,12,2026"],
        &["29,2,2026", "31,4,2026", "0,1,2026", "32,1,2026"],
    );
}

#[test]
fn minus_sixty_minutes_pass_in_ifc2x3_only() {
    let records = "#1=IFCSITE('guid',#99,$,$,$,$,$,$,.ELEMENT.,(?),$,$,$,$);";
    assert_judges(Ifc2x3, "IfcCompoundPlaneAngleMeasure.WR2", records, &["0,-60,0"], &["0,60,0"]);
    assert_judges(Ifc4, "IfcCompoundPlaneAngleMeasure.MinutesInRange", records, &["0,-59,0"], &["0,-60,0"]);
    assert_judges(Ifc2x3, "IfcCompoundPlaneAngleMeasure.WR4", records, &["1,2,3,-4", "0,-2,0"], &["1,2,-3"]);
    assert_judges(
        Ifc4,
        "IfcCompoundPlaneAngleMeasure.ConsistentSign",
        records,
        &["-1,0,-3,-4"],
        &["1,2,3,-4"],
    );
}

#[test]
fn a_fill_mixes_only_what_can_be_drawn_together() {
    let records = "#1=IFCCOLOURRGB($,0.,0.,0.);\
                   #2=IFCDRAUGHTINGPREDEFINEDCOLOUR('red');\
                   #3=IFCFILLAREASTYLEHATCHING(#9,#9,$,$,1.);\
                   #4=IFCFILLAREASTYLEHATCHING(#9,#9,$,$,2.);\
                   #5=IFCFILLAREASTYLETILES((#9,#9),(#9),1.);\
                   #6=IFCFILLAREASTYLE($,(?),$);";
    assert_judges(
        Ifc4,
        "IfcFillAreaStyle.ConsistentHatchStyleDef",
        records,
        &["#1,#3,#4", "#2,#5"],
        &["#1,#2", "#3,#5"],
    );
}
