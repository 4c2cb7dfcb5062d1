use loadcheck_check::{check, identify};
use loadcheck_engine::Options;
use loadcheck_schema::Release;
use loadcheck_spf::Source;

use crate::testing::file_of;

/// Of the first finding with this code.
fn identity(code: &str, records: &str) -> String {
    let source = Source::decode(file_of(Release::Ifc4, records));
    let checked = check(&source, &Options::default());
    let index = checked.findings.iter().position(|finding| finding.code == code).unwrap();
    identify(checked.model.as_ref(), &checked.findings)[index].to_string()
}

#[test]
fn the_hashes_never_change() {
    let rooted = "#1=IFCBEAM('0000000000000000000001',$,'B',$,$,$,$,$,*);";
    let content = "#1=IFCPOLYLINE((#2));#2=IFCCARTESIANPOINT((1.5,2.));";
    assert_eq!(identity("schema/attribute-derived", rooted), "df9e44279cda698b");
    assert_eq!(identity("schema/aggregate-size", content), "0222a0972a4747b2");
}

#[test]
fn content_counts_and_its_spelling_does_not() {
    let of = |records| identity("schema/dangling-reference", records);
    let original = of("#1=IFCAXIS2PLACEMENT2D(#2,#9);#2=IFCCARTESIANPOINT((0.,1500.));");
    assert_eq!(original, of("#7=IFCCARTESIANPOINT((-0.0,1.5E3));\n#8=IFCAXIS2PLACEMENT2D( #7, #1);"));
    assert_ne!(original, of("#1=IFCAXIS2PLACEMENT2D(#2,#9);#2=IFCCARTESIANPOINT((1500.,0.));"));
}

#[test]
fn a_repeated_value_is_the_same_whichever_holder_comes_first() {
    let application = |id, name| format!("#{id}=IFCAPPLICATION($,'{id}','Solver','{name}');");
    let of = |ids: [u8; 2], name| identity("schema/unique", &ids.map(|id| application(id, name)).concat());
    assert_eq!(of([1, 2], "A"), of([2, 1], "A"));
    assert_ne!(of([1, 2], "A"), of([1, 2], "B"));
}

#[test]
fn a_long_ring_is_followed_only_a_short_way() {
    let ring = |length| {
        let link = |id| format!("#{id}=IFCLOCALPLACEMENT(#{},$);", id % length + 1);
        identity("schema/attribute-missing", &(1..=length).map(link).collect::<String>())
    };
    assert_eq!(ring(20_000), ring(1));
}
