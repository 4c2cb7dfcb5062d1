//! Deep, circular and widely shared input. Each check must read fewer values than there are bytes.

use loadcheck_check::{check, selector};
use loadcheck_engine::{Options, Selection};
use loadcheck_schema::Release;

use super::judging::broken;
use crate::testing::file_of;

/// Far more steps than a thread's stack could take as calls.
const MANY: usize = 20_000;

/// A record for each number from 2 up. `@` stands for that number, and `^` for the one before.
fn repeated(count: usize, template: &str) -> String {
    let record = |n: usize| template.replace('@', &n.to_string()).replace('^', &(n - 1).to_string()) + "\n";
    (2..count + 2).map(record).collect()
}

/// References to the records that `repeated` numbers with this prefix.
fn listed(prefix: &str) -> String {
    (2..MANY + 2).map(|n| format!("#{prefix}{n}")).collect::<Vec<_>>().join(",")
}

/// Runs the one rule alone, so that the other findings need not be made.
fn count(release: Release, code: &str, records: &str) -> usize {
    let selection = Selection { select: vec![selector(code).unwrap()], ..Selection::default() };
    let source = loadcheck_spf::Source::decode(file_of(release, records));
    let checked = check(&source, &Options { selection, ..Options::default() });
    let steps = checked.model.unwrap().work.steps();
    assert!((1..records.len()).contains(&steps), "{steps} steps for {} bytes", records.len());
    checked.findings.iter().filter(|finding| finding.code == code).count()
}

#[test]
fn dim_is_found_through_a_chain_too_deep_for_any_stack() {
    let chain = repeated(200_000, "#@=IFCTRIMMEDCURVE(#^,(#2000000),(#2000000),.T.,.CARTESIAN.);");
    let ends =
        "#1=IFCPCURVE($,$);#2000000=IFCCARTESIANPOINT((0.,0.));#2000001=IFCOFFSETCURVE2D(#200001,1.,.F.);";
    assert_eq!(count(Release::Ifc4, "IfcOffsetCurve2D.DimIs2D", &format!("{ends}{chain}")), 1);
}

#[test]
fn each_link_of_a_chain_may_have_its_own_user() {
    let links = repeated(MANY, "#@=IFCTRIMMEDCURVE(#^,$,$,$,$);#1000000@=IFCOFFSETCURVE2D(#@,1.,.F.);");
    let with_start =
        |start: &str| count(Release::Ifc4, "IfcOffsetCurve2D.DimIs2D", &format!("{start}\n{links}"));
    assert_eq!(with_start("#1=IFCPCURVE($,$);"), MANY);
    assert_eq!(with_start(&format!("#1=IFCTRIMMEDCURVE(#{MANY},$,$,$,$);")), 0);
}

#[test]
fn orientations_add_up_along_a_chain() {
    let vertices = "#10000001=IFCVERTEX();#10000002=IFCVERTEX();#10000003=IFCORIENTEDEDGE(*,*,#1,.T.);";
    let links = repeated(MANY, "#@=IFCORIENTEDEDGE(*,*,#^,.F.);#2000000@=IFCPATH((#10000003,#@));");
    let with_start =
        |start| count(Release::Ifc4, "IfcPath.IsContinuous", &format!("{start}{vertices}{links}"));
    assert_eq!(with_start("#1=IFCEDGE(#10000001,#10000002);"), MANY / 2);
    assert_eq!(with_start("#1=IFCORIENTEDEDGE(*,*,#900,.T.);"), 0);
}

#[test]
fn north_is_inherited_along_a_chain_of_contexts() {
    let links = repeated(MANY, "#@=IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,$,*,*,*,*,#^,$,.MODEL_VIEW.,$);");
    let with_start =
        |start| count(Release::Ifc4, "IfcGeometricRepresentationContext.North2D", &format!("{start}{links}"));
    assert_eq!(
        with_start(
            "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,$,#9000000);#9000000=IFCDIRECTION((0.,1.,0.));"
        ),
        MANY + 1
    );
    assert_eq!(with_start("#1=IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,$,*,*,*,*,#900,$,.MODEL_VIEW.,$);"), 0);
}

#[test]
fn diamonds_of_composite_curves_are_solved_once() {
    let diamond = "#@=IFCCOMPOSITECURVEONSURFACE((#1000000@,#2000000@),.F.);\
                   #1000000@=IFCCOMPOSITECURVESEGMENT($,$,#^);#2000000@=IFCCOMPOSITECURVESEGMENT($,$,#^);";
    let diamonds = repeated(MANY / 2, diamond);
    let with_start = |start| {
        count(Release::Ifc4x3, "IfcCompositeCurveOnSurface.SameSurface", &format!("{start}{diamonds}"))
    };
    assert_eq!(with_start("#1=IFCPCURVE(#9000000,$);#9000000=IFCPLANE($);"), 0);
    assert_eq!(with_start("#1=IFCLINE($,$);"), MANY / 2);
}

#[test]
fn deep_surfaces_are_compared_once() {
    let surfaces = repeated(
        MANY / 2,
        "#10@=IFCRECTANGULARTRIMMEDSURFACE(#10^,0.,0.,1.,1.,.T.,.T.);\
         #20@=IFCRECTANGULARTRIMMEDSURFACE(#20^,0.,0.,1.,1.,.T.,.T.);",
    );
    let seams = repeated(
        MANY / 2,
        "#30@=IFCPCURVE(#10@,$);#40@=IFCPCURVE(#20@,$);#50@=IFCSEAMCURVE($,(#30@,#40@),$);",
    );
    let with_radius = |radius| {
        let records =
            format!("#101=IFCSPHERICALSURFACE($,1.);#201=IFCSPHERICALSURFACE($,{radius});{surfaces}{seams}");
        count(Release::Ifc4, "IfcSeamCurve.SameSurface", &records)
    };
    assert_eq!([with_radius("1.00"), with_radius("2.")], [0, MANY / 2]);
}

#[test]
fn a_long_list_is_read_once_for_all_its_users() {
    let faces = repeated(MANY, "#10@=IFCADVANCEDFACE($,$,$);#20@=IFCADVANCEDBREP(#1);");
    let records = format!("#1=IFCCLOSEDSHELL(({},#2));#2=IFCFACE($);{faces}", listed("10"));
    assert_eq!(count(Release::Ifc4, "IfcAdvancedBrep.HasAdvancedFaces", &records), MANY);

    let choices = repeated(MANY, "IFCINTEGER(@),") + "IFCINTEGER(0)";
    let properties = repeated(MANY, "#@=IFCPROPERTYENUMERATEDVALUE('p',$,(IFCINTEGER(^)),#1);");
    let records = format!("#1=IFCPROPERTYENUMERATION('e',({choices}),$);{properties}");
    assert_eq!(count(Release::Ifc4, "IfcPropertyEnumeratedValue.WR21", &records), 1);
}

#[test]
fn many_objects_may_share_many_property_sets() {
    let many = repeated(MANY, "#10@=IFCPROPERTYSET($,$,'Set @',$,$);#20@=IFCGROUP($,$,$,$,$);");
    let records = format!(
        "#1=IFCRELDEFINESBYPROPERTIES($,$,$,$,({}),IFCPROPERTYSETDEFINITIONSET(({})));{many}\
         #2=IFCPROPERTYSET($,$,'Set 77',$,$);#3=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#205),#2);\
         #4=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#206),#1077);",
        listed("20"),
        listed("10"),
    );
    assert_eq!(count(Release::Ifc4, "IfcObject.UniquePropertySetNames", &records), 1);
}

#[test]
fn a_repeat_is_found_at_the_end_of_a_huge_property_set() {
    let properties = repeated(MANY, "#10@=IFCPROPERTYSINGLEVALUE('P@',$,$,$);");
    let with_last = |name| {
        let records = format!(
            "#1=IFCPROPERTYSET($,$,'Set',$,({},#2));#2=IFCPROPERTYSINGLEVALUE('{name}',$,$,$);{properties}",
            listed("10")
        );
        count(Release::Ifc4, "IfcPropertySet.UniquePropertyNames", &records)
    };
    assert_eq!([with_last("P1"), with_last("P2")], [0, 1]);
}

#[test]
fn extreme_numbers_do_not_overflow() {
    let most = i64::MAX;
    let spline = format!("#1=IFCBSPLINECURVEWITHKNOTS(1,(#8,#9),$,$,$,({most},{most}),(0.,1.),$);");
    assert_eq!(broken(Release::Ifc4, "IfcBSplineCurveWithKnots.ConsistentBSpline", &spline), [1]);
    let texture = format!("#1=IFCPIXELTEXTURE($,$,$,$,$,{most},{most},1,(\"0FF\"));");
    assert_eq!(broken(Release::Ifc4, "IfcPixelTexture.SizeOfPixelList", &texture), [1]);
    let site = format!("#1=IFCSITE($,$,$,$,$,$,$,$,$,(0,{},0),$,$,$,$);", i64::MIN);
    assert_eq!(broken(Release::Ifc4, "IfcCompoundPlaneAngleMeasure.MinutesInRange", &site), [1]);
}
