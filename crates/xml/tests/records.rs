//! The records that each way of writing ifcXML is translated to.

const IFC4: &str = r#"<ifcXML xmlns="https://example.org/IFC4X3_ADD2"
    xmlns:ifc="https://example.org/IFC4X3_ADD2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">…</ifcXML>"#;
const IFC2X3: &str = r#"<ex:iso_10303_28 xmlns:ex="urn:x" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
    <ex:iso_10303_28_header><ex:name/></ex:iso_10303_28_header>
    <uos configuration="i_ifc2x3">…</uos></ex:iso_10303_28>"#;

#[track_caller]
fn translates(frame: &str, xml: &str, records: &str) {
    let source = loadcheck_xml::decode(frame.replace('…', xml), None);
    let text = str::from_utf8(source.text()).unwrap();
    assert_eq!(text.lines().filter(|line| line.starts_with('#')).collect::<String>(), records);
}

#[test]
fn ifc2x3_has_an_element_for_everything() {
    translates(
        IFC2X3,
        r#"<IfcPropertySingleValue id="i7"><Name> a&amp;b's <![CDATA[<\>]]><!-- c -->&#10;ä</Name><Description xsi:nil="true"/>
             <NominalValue><IfcComplexNumber><ex:double-wrapper>1</ex:double-wrapper><ex:double-wrapper>2e3</ex:double-wrapper></IfcComplexNumber></NominalValue>
             <Unit><IfcSIUnit><UnitType>lengthunit</UnitType><Name>metre</Name></IfcSIUnit></Unit>
           </IfcPropertySingleValue>
           <IfcCartesianPoint id="p"><Coordinates ex:cType="list">
             <IfcLengthMeasure pos="1">-.5</IfcLengthMeasure><IfcLengthMeasure pos="0"> 7. </IfcLengthMeasure>
           </Coordinates></IfcCartesianPoint>"#,
        r"#7=IFCPROPERTYSINGLEVALUE(' a&b''s <\\>\X\0Aä',$,IFCCOMPLEXNUMBER((1.,2.E3)),#8);#8=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#9=IFCCARTESIANPOINT((7.,-0.5));",
    );
}

#[test]
fn lists_of_lists_get_their_rows_back() {
    translates(
        IFC4,
        "<IfcCartesianPointList2D CoordList='0 0\n1 2' TagList='a b'/>",
        "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,2.)),('a','b'));",
    );
    let row = |row| format!("<Seq-IfcPositiveInteger-wrapper>{row}</Seq-IfcPositiveInteger-wrapper>");
    translates(
        IFC4,
        &format!(
            "<IfcIndexedPolygonalFaceWithVoids CoordIndex='1 2 3'><InnerCoordIndices>{}{}</InnerCoordIndices></IfcIndexedPolygonalFaceWithVoids>",
            row("4 5 6"),
            row("7 8 9 10")
        ),
        "#1=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3),((4,5,6),(7,8,9,10)));",
    );
    for (size, values, pos, rows) in [
        ("ifc:arraySize='2 2'", 4, [""; 4], "((0.,1.),(2.,3.))"),
        ("", 4, ["pos='1 0'", "pos='1 1'", "pos='0 0'", "pos='0 1'"], "((2.,3.),(0.,1.))"),
        ("", 2, [""; 4], "((0.,1.),(2.,3.))"),
        ("", 4, [""; 4], "((0.),(1.),(2.),(3.))"),
        ("", 3, [""; 4], " NaN"),
        ("arraySize='3 1'", 4, [""; 4], " NaN"),
    ] {
        let item = |(at, pos)| format!("<IfcLengthMeasure-wrapper {pos}>{at}</IfcLengthMeasure-wrapper>");
        let (loads, items) =
            ("<IfcStructuralLoad ref='i1'/>".repeat(values), (0..).zip(pos).map(item).collect::<String>());
        translates(
            IFC4,
            &format!(
                "<IfcStructuralLoadConfiguration><Values>{loads}</Values><Locations {size}>{items}</Locations></IfcStructuralLoadConfiguration>"
            ),
            &format!("#2=IFCSTRUCTURALLOADCONFIGURATION($,({}),{rows});", vec!["#1"; values].join(",")),
        );
    }
}

#[test]
fn wrappers_name_the_type_in_a_select() {
    translates(
        IFC4,
        "<IfcIndexedPolyCurve SelfIntersect='0'><Segments><IfcLineIndex-wrapper>1 2</IfcLineIndex-wrapper></Segments></IfcIndexedPolyCurve>
         <IfcMeasureWithUnit><ValueComponent><IfcBinary-wrapper extraBits='5'>ffe0</IfcBinary-wrapper></ValueComponent></IfcMeasureWithUnit>
         <IfcMeasureWithUnit><ValueComponent xsi:type='ifc:IfcLogical'>unknown</ValueComponent></IfcMeasureWithUnit>",
        "#1=IFCINDEXEDPOLYCURVE($,(IFCLINEINDEX((1,2))),.F.);#2=IFCMEASUREWITHUNIT(IFCBINARY(\"1FFE\"),$);\
         #3=IFCMEASUREWITHUNIT(IFCLOGICAL(.U.),$);",
    );
}

#[test]
fn ids_keep_their_number_where_they_have_one_of_their_own() {
    translates(
        IFC4,
        "<IfcVertex id='a5'/><IfcVertex id='b5'/><IfcVertex id='i0'/><IfcVertex id='i99999999999'/>
         <IfcEdge id='i2'><EdgeStart ref='b5'/><EdgeEnd ref='a5'><Ignored/></EdgeEnd></IfcEdge>",
        "#5=IFCVERTEX();#6=IFCVERTEX();#7=IFCVERTEX();#8=IFCVERTEX();#2=IFCEDGE(#6,#5);",
    );
}

#[test]
fn both_sides_of_a_relationship_make_one_list() {
    let group = |id| {
        format!(
            "<IfcGroup id='i{id}'><HasAssociations><IfcRelAssociatesLibrary ref='i9'/></HasAssociations></IfcGroup>"
        )
    };
    translates(
        IFC4,
        &format!(
            "{}<IfcRelAssociatesLibrary id='i9'><RelatedObjects><IfcGroup ref='i2'/></RelatedObjects></IfcRelAssociatesLibrary>{}",
            group(1),
            group(2)
        ),
        "#1=IFCGROUP($,$,$,$,$);#9=IFCRELASSOCIATESLIBRARY($,$,$,$,(#2,#1),$);#2=IFCGROUP($,$,$,$,$);",
    );
}

#[test]
fn other_text_is_left_as_it_is() {
    for text in ["ISO-10303-21;", "<ids><ifcXML/></ids>", "<html>", "<", ""] {
        assert!(!loadcheck_xml::decode(text, None).is_translated(), "{text}");
    }
}

#[test]
fn references_find_the_first_holder_of_any_id_among_many() {
    const COUNT: usize = 30_000;
    let key =
        |at: usize| if at.is_multiple_of(3) { format!("a-rather-long-id-{at}") } else { format!("i{at}") };
    let point = |at: usize| format!("<IfcCartesianPoint id='{}' Coordinates='0 0'/>", key(at));
    let vertex = |at: usize| format!("<IfcVertexPoint><VertexGeometry ref='{}'/></IfcVertexPoint>", key(at));
    // The points come last and in falling order, and the last two repeat an id.
    let points = (1..=COUNT).rev().chain([3, 4]).map(point);
    let source = loadcheck_xml::decode(
        IFC4.replace('…', &String::from_iter((1..=COUNT).map(vertex).chain(points))),
        None,
    );
    let records = str::from_utf8(source.text()).unwrap().lines().filter(|line| line.starts_with('#'));
    let vertices = (1..=COUNT).map(|at| format!("#{}=IFCVERTEXPOINT(#{at});", COUNT + at));
    let points = (1..=COUNT).rev().chain([3, 4]).map(|at| format!("#{at}=IFCCARTESIANPOINT((0.,0.));"));
    assert!(records.eq(vertices.chain(points)));
}
