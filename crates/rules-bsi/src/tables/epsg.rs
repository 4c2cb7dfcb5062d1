//! The coordinate reference systems of the EPSG dataset.

use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub struct System {
    pub is_deprecated: bool,
    /// Whether it is vertical or compound.
    pub has_heights: bool,
    /// None unless it is projected, with one horizontal unit.
    pub metres_per_unit: Option<f64>,
}

/// The first and the last code of each run of like systems.
static RUNS: LazyLock<Vec<(u32, u32, System)>> = LazyLock::new(|| {
    let run = |line: &str| {
        let mut fields = line.split('\t');
        let (first, last) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
        let (is_deprecated, has_heights) = (fields.next()? == "1", fields.next()? == "1");
        let metres_per_unit = fields.next().and_then(|unit| unit.parse().ok());
        Some((first, last, System { is_deprecated, has_heights, metres_per_unit }))
    };
    super::rows(include_str!("../../tables/epsg.txt")).filter_map(run).collect()
});

pub fn system(code: u32) -> Option<System> {
    let &(first, _, system) = RUNS.get(RUNS.partition_point(|&(_, last, _)| last < code))?;
    (first <= code).then_some(system)
}

/// The code in `EPSG:25832`, spelt exactly so.
pub fn exact_code(name: &str) -> Option<u32> {
    name.strip_prefix("EPSG:").filter(|digits| !digits.starts_with(['0', '+']))?.parse().ok()
}

/// The code of the horizontal system in any common spelling: `epsg: 25832`, `EPSG:25832+7837`, a URN or a URL.
pub fn loose_code(name: &str) -> Option<u32> {
    let name = name.to_ascii_uppercase();
    let after = name.split_once("EPSG").map_or(&name[..], |(_, after)| after);
    after.split(['+', ',']).next()?.rsplit([':', '/']).next()?.trim().parse().ok()
}

/// The system that `name` stands for, if it is spelt exactly and is not deprecated.
pub fn valid(name: &str) -> Option<System> {
    system(exact_code(name)?).filter(|system| !system.is_deprecated)
}

#[test]
fn the_table_holds_every_code_and_no_other() {
    let count = |wanted: fn(&System) -> bool| (0..1_000_000).filter_map(system).filter(wanted).count();
    assert_eq!([count(|_| true), count(|system| !system.is_deprecated)], [7537, 7013]);
    assert_eq!(valid("EPSG:25832").and_then(|system| system.metres_per_unit), Some(1.0));
    assert!(
        ["EPSG:025832", "EPSG:+25832", "epsg:25832", "EPSG:1"].into_iter().all(|name| valid(name).is_none())
    );
    for name in ["epsg: 25832", "EPSG:25832+7837", "urn:ogc:def:crs:EPSG::25832", "25832"] {
        assert_eq!(loose_code(name), Some(25832), "{name}");
    }
}
