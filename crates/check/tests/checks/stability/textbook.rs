//! The mechanisms that every textbook has, each beside its sound twin.

use loadcheck_schema::Attr::*;
use loadcheck_schema::Ty::*;

use super::frame::*;

/// Spans of 4 m and 6 m, with a hinge 1 m into the second and a load 2 m further on.
fn gerber_beam(at_second: &str) -> Frame {
    let frame = Frame::new();
    frame.node("A", x(0.0), "xyzX");
    frame.node("B", x(4.0), "yz");
    frame.node("H1", x(5.0), "");
    frame.node("H2", x(7.0), "");
    frame.node("C", x(10.0), "yz");
    frame.beam("B1", [x(0.0), x(4.0)], [FIXED; 2]);
    frame.beam("B2", [x(4.0), x(5.0)], [FIXED; 2]);
    frame.beam("B3", [x(5.0), x(7.0)], [HINGE, at_second]);
    frame.beam("B4", [x(7.0), x(10.0)], [FIXED; 2]);
    frame.push(x(7.0), DOWN);
    frame.close();
    frame
}

#[test]
fn a_gerber_beam_folds_with_one_hinge_too_many() {
    gerber_beam(FIXED).assert_stands();
    let loose = gerber_beam(HINGE);
    loose.assert_says(&[
        "load/mechanism",
        "'B3' and 'B4'",
        "folds at the hinges 'H1', 'H2'",
        "drops",
        "10 kN",
    ]);
    assert_eq!(loose.carried(), [Some(false)]);
    assert_eq!(loose.text().overview().mechanisms[0].members.len(), 2);
}

fn portal(feet: &str, knees: [&str; 2], forces: &[[f64; 3]]) -> Frame {
    let (frame, left, right) = (Frame::new(), [0.0, 0.0, 4.0], [6.0, 0.0, 4.0]);
    for (name, at, holds) in [("A", x(0.0), feet), ("B", x(6.0), feet), ("K1", left, ""), ("K2", right, "")] {
        frame.node(name, at, holds);
    }
    frame.beam("Left", [x(0.0), left], [FIXED; 2]);
    frame.beam("Right", [x(6.0), right], [FIXED; 2]);
    frame.beam("Beam", [left, right], knees);
    for &force in forces {
        frame.push(left, force);
    }
    frame.close();
    frame
}

#[test]
fn a_portal_stands_with_three_hinges_and_sways_with_four() {
    portal(PINNED, [FIXED, HINGE], &[DOWN, WIND]).assert_stands();
    let loose = portal(PINNED, [HINGE; 2], &[DOWN, WIND]);
    loose.assert_says(&["load/mechanism", "'A', 'B', 'K1' and 'K2'", "sways along x", "3 kN"]);
    assert_eq!(loose.carried(), [Some(true), Some(false)]);
}

#[test]
fn a_motion_that_no_case_drives_is_still_told() {
    let loose = portal(PINNED, [HINGE; 2], &[DOWN]);
    loose.assert_says(&["load/unrestrained", "sways along x"]);
    assert_eq!(loose.carried(), [Some(true)]);
}

#[test]
fn a_frame_on_rollers_slides_under_wind() {
    portal("z", [FIXED; 2], &[DOWN, WIND]).assert_says(&[
        "load/mechanism",
        "the structure slides along x",
        "3 kN",
    ]);
}

#[test]
fn a_load_drives_a_motion_from_a_thousandth_of_its_size() {
    let leaning = |share: f64| portal("z", [FIXED; 2], &[[10_000.0 * share, 0.0, -10_000.0]]).carried();
    assert_eq!([leaning(0.0005), leaning(0.002)], [[Some(true)], [Some(false)]]);
}

#[test]
fn a_flat_frame_tips_over_only_if_a_load_acts_across_it() {
    let tipping = portal(PINNED, [FIXED; 2], &[DOWN, [0.0, 500.0, 0.0]]);
    tipping.assert_says(&["turns about the line through 'A' and 'B'", "a moment of 2 kN·m"]);
}

/// A tower of square bays in the plane y = 0, with a diagonal in all but one.
fn truss(bays: u32, without: Option<u32>) -> Frame {
    let frame = Frame::new();
    let at = |side: f64, level: u32| [side, 0.0, f64::from(level)];
    frame.node("A", at(0.0, 0), PINNED);
    frame.node("B", at(1.0, 0), PINNED);
    for level in 0..bays {
        frame.strut(at(0.0, level), at(0.0, level + 1));
        frame.strut(at(1.0, level), at(1.0, level + 1));
        frame.strut(at(0.0, level + 1), at(1.0, level + 1));
        if without != Some(level) {
            frame.strut(at(0.0, level), at(1.0, level + 1));
        }
    }
    frame.push(at(0.0, bays), WIND);
    frame.close();
    frame
}

#[test]
fn a_truss_needs_every_diagonal_however_slender_it_is() {
    for bays in [3, 400] {
        truss(bays, None).assert_stands();
        let loose = truss(bays, Some(1));
        loose.assert_says(&["load/mechanism", "sways along x", "3 kN"]);
        // All but the lowest bay, and the diagonal that is missing.
        assert_eq!(loose.text().overview().mechanisms[0].members.len() as u32, 4 * (bays - 1) - 1);
    }
}

#[test]
fn three_hinges_in_a_line_are_a_mechanism_although_the_file_rounds_them() {
    let arch = |rise: f64| {
        let (frame, crown, end) = (Frame::new(), [3.0, 0.0, 1.0 + rise], [9.0, 0.0, 3.0]);
        frame.node("A", x(0.0), PINNED);
        frame.node("B", end, PINNED);
        frame.strut(x(0.0), crown);
        frame.strut(crown, end);
        frame.push(crown, DOWN);
        frame.close().carried()
    };
    assert_eq!([arch(0.0), arch(0.0003), arch(0.1)], [[Some(false)], [Some(false)], [Some(true)]]);
}

#[test]
fn a_bar_that_only_spins_matters_only_under_a_torque() {
    let shaft = |torque: &str| {
        let frame = Frame::new();
        frame.node("A", x(0.0), FIXED);
        frame.node("B", x(4.0), FIXED);
        let (bar, place) = (frame.strut(x(0.0), x(4.0)), frame.shape(&frame.vertex(x(2.0))));
        let load = frame.add(IfcStructuralLoadSingleForce, &[(ForceZ, "-1000."), (MomentX, torque)]);
        frame.case(&[frame.act(IfcStructuralPointAction, &bar, &load, &[(Representation, &place)])]);
        frame.close();
        frame
    };
    shaft("0.").assert_stands();
    shaft("2000.").assert_says(&["load/mechanism", "spins about its own line", "a moment of 2 kN·m"]);
}

#[test]
fn each_part_that_moves_has_its_own_finding() {
    let frame = Frame::new();
    for (start, name) in [(0.0, "First"), (10.0, "Second")] {
        frame.node("A", x(start), FIXED);
        frame.beam(name, [x(start), x(start + 2.0)], [HINGE, FIXED]);
    }
    frame.push(x(12.0), DOWN);
    let mut said = frame.close().said();
    said.sort();
    assert!(
        said[0].starts_with("load/mechanism: member 'Second' turns") && said[0].contains("20 kN·m"),
        "{said:?}"
    );
    assert!(said[1].starts_with("load/unrestrained: member 'First' turns"), "{said:?}");
    assert_eq!(said.len(), 2);
}

#[test]
fn the_verdict_is_the_same_on_any_number_of_threads() {
    let text = truss(400, Some(200)).text();
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| format!("{:?}", text.overview().mechanisms))
    };
    assert!(on(1).contains("sways"));
    assert_eq!(on(1), on(5));
}

/// Two pinned columns, which hold each other only because the upper of their two struts slopes.
#[test]
fn a_frame_that_barely_stands_carries_its_weight_though_its_columns_spin() {
    for step in 1..40 {
        let (frame, rise) = (Frame::new(), 0.03 * f64::from(step));
        let [left, right] =
            [(0.6, 10.2), (5.9, 10.2 + rise)].map(|(x, top)| [0.0, 4.1, top].map(|z| [x, 0.3, z]));
        for [foot, middle, top] in [left, right] {
            frame.node("Foot", foot, "xyzX");
            frame.beam("Lower", [foot, middle], [FIXED; 2]);
            frame.beam("Upper", [middle, top], [FIXED; 2]);
        }
        frame.strut(left[1], right[1]);
        frame.strut(left[2], right[2]);
        for force in [DOWN, WIND, [0.0, 500.0, 0.0]] {
            frame.push(left[2], force);
        }
        frame.close().assert_stands();
    }
}
