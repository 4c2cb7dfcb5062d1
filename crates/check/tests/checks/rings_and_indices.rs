use loadcheck_schema::Release;

use crate::canopy::{canopy, codes};
use crate::testing::findings_in;

/// The ids that have this finding.
fn ids(release: Release, code: &str, records: &str) -> Vec<u64> {
    let found = findings_in(release, records).into_iter().filter(|finding| finding.code == code);
    found.map(|finding| finding.subject.unwrap().id).collect()
}

#[test]
fn a_ring_of_placements_is_reported_once_on_its_lowest_id() {
    canopy().edit(4, "$", "#4").gives(&["schema/cycle#4"]);
    let placed = |(id, parent): (u64, u64)| format!("#{id}=IFCLOCALPLACEMENT(#{parent},$);");
    for release in Release::ALL {
        let two_rings = [(9, 5), (5, 7), (7, 9), (1, 9), (2, 1), (20, 21), (21, 20)].map(placed).concat();
        assert_eq!(ids(release, "schema/cycle", &two_rings), [5, 20]);
    }
    let long: String = (1..=30_000).map(|id| placed((id, id % 30_000 + 1))).collect();
    assert_eq!(ids(Release::Ifc4, "schema/cycle", &long), [1]);
    let on_own_grid = "#1=IFCGRIDPLACEMENT(#2,$);#2=IFCVIRTUALGRIDINTERSECTION((#3,#4),(0.,0.));\
                       #3=IFCGRIDAXIS($,$,.T.);#4=IFCGRIDAXIS($,$,.T.);#5=IFCGRID('',$,$,$,$,#1,$,(#3),(#4),$,$);";
    assert_eq!(ids(Release::Ifc4, "schema/cycle", on_own_grid), [1]);
}

#[test]
fn nothing_is_a_part_of_itself() {
    let rings = |release, links: &[(&str, u8, &str)]| {
        let groups: String = (1..=4).map(|id| format!("#{id}=IFCGROUP('',$,$,$,$);")).collect();
        let link = |(id, (kind, whole, parts)): (u8, &_)| {
            format!("#{id}=IFCREL{kind}('',$,$,$,#{whole},({parts}));")
        };
        ids(release, "schema/cycle", &(groups + &(10..).zip(links).map(link).collect::<String>()))
    };
    for release in Release::ALL {
        assert_eq!(
            rings(release, &[("AGGREGATES", 3, "#1,#2"), ("NESTS", 2, "#4"), ("NESTS", 4, "#3")]),
            [2]
        );
        assert_eq!(
            rings(release, &[("AGGREGATES", 1, "#2,#3"), ("AGGREGATES", 2, "#4"), ("NESTS", 3, "#4")]),
            [0; 0]
        );
        // NoSelfReference reports this one.
        assert_eq!(rings(release, &[("AGGREGATES", 1, "#1")]), [0; 0]);
    }
}

#[test]
fn each_kind_of_index_ends_with_its_list() {
    const POINTS: &str = "(0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(1.,1.,0.)";
    let texture = "#5=IFCTEXTUREVERTEXLIST(((0.,0.),(1.,0.),(0.,1.)));";
    let mapped = "#6=IFCINDEXEDPOLYGONALTEXTUREMAP($,$,#5,(#2));";
    for release in [Release::Ifc4, Release::Ifc4x1, Release::Ifc4x2, Release::Ifc4x3] {
        let tags = if release == Release::Ifc4 { "" } else { ",$" };
        let mut cases = vec![
            (4, "#2=IFCINDEXEDPOLYCURVE(#1,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,?))),$);".to_owned()),
            (4, "#2=IFCTRIANGULATEDFACESET(#1,$,$,((1,2,3),(?,?,1)),$);".into()),
            (3, "#2=IFCTRIANGULATEDFACESET(#1,$,$,((1,2,?)),(4,3,2));".into()),
            (5, "#2=IFCTRIANGULATEDFACESET(#1,$,$,((1,2,?)),(4,3,2,1,1));".into()),
            (4, "#2=IFCTRIANGULATEDFACESET(#1,$,$,((1,2,3)),(1,2,?));".into()),
            (4, "#2=IFCPOLYGONALFACESET(#1,$,(#3),(1,2,?));#3=IFCINDEXEDPOLYGONALFACE((1,2,3));".into()),
            (4, "#3=IFCPOLYGONALFACESET(#1,$,(#2),$);#2=IFCINDEXEDPOLYGONALFACE((1,2,?));".into()),
            (
                4,
                "#3=IFCPOLYGONALFACESET(#1,$,(#2),$);#2=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3),((1,2,?)));"
                    .into(),
            ),
            (
                3,
                "#3=IFCPOLYGONALFACESET(#1,$,(#2),$);#4=IFCPOLYGONALFACESET(#1,$,(#2),(2,3,4));\
                 #2=IFCINDEXEDPOLYGONALFACE((1,2,?));"
                    .into(),
            ),
            (3, format!("{texture}#2=IFCINDEXEDTRIANGLETEXTUREMAP($,$,#5,((1,2,?)));")),
        ];
        if release == Release::Ifc4x3 {
            cases.push((4, "#2=IFCTRIANGULATEDIRREGULARNETWORK(#1,$,$,((1,2,?)),$,(0));".into()));
            cases.push((3, format!("{texture}{mapped}#2=IFCTEXTURECOORDINATEINDICES((1,2,?),$);")));
            cases.push((
                3,
                format!("{texture}{mapped}#2=IFCTEXTURECOORDINATEINDICESWITHVOIDS((1,2,3),$,((1,2,?)));"),
            ));
        }
        for (last, records) in cases {
            let past = |index: &str| {
                let records =
                    format!("#1=IFCCARTESIANPOINTLIST3D(({POINTS}){tags});{}", records.replace('?', index));
                ids(release, "schema/index-range", &records)
            };
            for fine in [&last.to_string(), "+001", "0", "-9", "9."] {
                assert_eq!(past(fine), [0; 0], "{fine} in {records}");
            }
            for beyond in [&(last + 1).to_string(), "+10", "99999999999999999999999"] {
                assert_eq!(past(beyond), [2], "{beyond} in {records}");
            }
        }
    }
}

#[test]
fn an_unknown_list_gives_no_second_finding() {
    for (points, indirect) in [("#9", "$"), ("#1", "*")] {
        let records = format!(
            "#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)));#2=IFCTRIANGULATEDFACESET({points},$,$,((1,2,3)),{indirect});"
        );
        assert_eq!(codes(&findings_in(Release::Ifc4, &records)).len(), 1);
    }
}
