//! What cannot be told is not told.

use super::frame::*;
use crate::canopy::{Text, all_findings};

fn falling_arm() -> Frame {
    let frame = Frame::new();
    frame.node("A", x(0.0), FIXED);
    frame.beam("Arm", [x(0.0), x(2.0)], [HINGE, FIXED]);
    frame.push(x(2.0), DOWN);
    frame.close();
    frame
}

#[test]
fn no_damaged_record_makes_a_falling_arm_stand() {
    let whole = falling_arm().text().0;
    let mut unknown = 0;
    for record in whole.lines().filter(|line| line.starts_with('#')) {
        let damaged = Text(whole.replace(record, &record.replacen('(', "((", 1)));
        let carried: Vec<_> = damaged.overview().groups.iter().map(|group| group.carried).collect();
        assert!(!carried.contains(&Some(true)), "{record}");
        let is_found = all_findings(damaged.0.as_bytes()).iter().any(|it| it.code == "load/mechanism");
        assert_eq!(is_found, carried == [Some(false)], "{record}");
        unknown += usize::from(carried == [None]);
    }
    assert!(unknown > 10);
}

#[test]
fn no_damaged_record_makes_a_sound_frame_fall() {
    let frame = Frame::new();
    frame.node("A", x(0.0), PINNED);
    frame.node("B", x(4.0), PINNED);
    frame.strut(x(0.0), [2.0, 0.0, 2.0]);
    frame.strut(x(4.0), [2.0, 0.0, 2.0]);
    frame.push([2.0, 0.0, 2.0], DOWN);
    frame.close().assert_stands();
    let whole = frame.text().0;
    for record in whole.lines().filter(|line| line.starts_with('#')) {
        let damaged = whole.replace(record, &record.replacen('(', "((", 1));
        let codes: Vec<_> = all_findings(damaged.as_bytes()).into_iter().map(|it| it.code).collect();
        assert!(
            !codes.iter().any(|code| *code == "load/mechanism" || *code == "load/unrestrained"),
            "{record}"
        );
    }
}

#[test]
fn a_motion_of_cables_is_not_judged() {
    let frame = Frame::new();
    frame.node("A", x(0.0), PINNED);
    frame.node("B", x(4.0), PINNED);
    frame.rod([x(0.0), x(2.0)], ".CABLE.");
    frame.strut(x(2.0), x(4.0));
    frame.push(x(2.0), DOWN);
    assert_eq!(frame.close().said(), [""; 0]);
    assert_eq!(frame.carried(), [None]);
}

#[test]
fn a_missing_support_is_told_once() {
    let frame = Frame::new();
    frame.beam("Arm", [x(0.0), x(2.0)], [FIXED; 2]);
    frame.push(x(2.0), DOWN);
    assert_eq!(frame.codes(), ["load/no-support"]);
}
