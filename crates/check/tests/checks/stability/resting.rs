//! Parts that are joined to nothing, and whose nodes lie on members.

use loadcheck_schema::Attr::*;
use loadcheck_schema::Ty::*;

use super::frame::*;

/// An arm of 4 m along x, with an unjoined bracket that starts `gap` beside it.
fn arm_with_bracket(gap: f64) -> Frame {
    let frame = Frame::new();
    frame.node("A", x(0.0), FIXED);
    frame.beam("Arm", [x(0.0), x(4.0)], [FIXED; 2]);
    frame.beam("Bracket", [[1.0, gap, 0.0], [1.0, 2.0, 0.0]], [FIXED; 2]);
    frame.push([1.0, 2.0, 0.0], DOWN);
    frame
}

#[test]
fn a_part_is_held_only_if_its_node_lies_on_a_member() {
    arm_with_bracket(0.0).close().assert_stands();
    assert_eq!(arm_with_bracket(0.05).close().carried(), [Some(false)]);
}

#[test]
fn a_node_in_the_box_of_a_sloping_member_need_not_lie_on_it() {
    let frame = Frame::new();
    frame.node("A", x(0.0), FIXED);
    frame.beam("Rafter", [x(0.0), [4.0, 0.0, 4.0]], [FIXED; 2]);
    frame.beam("Bracket", [[3.0, 0.0, 1.0], [3.0, 2.0, 1.0]], [FIXED; 2]);
    frame.push([3.0, 2.0, 1.0], DOWN);
    assert_eq!(frame.close().carried(), [Some(false)]);
}

#[test]
fn a_member_is_held_by_a_node_that_lies_on_it() {
    let frame = arm_with_bracket(0.0);
    frame.beam("Cross", [[4.0, -1.0, 0.0], [4.0, 1.0, 0.0]], [FIXED; 2]);
    frame.push([4.0, 1.0, 0.0], DOWN);
    frame.close().assert_stands();
}

#[test]
fn a_resting_part_takes_no_hinge_away() {
    let frame = arm_with_bracket(0.0);
    frame.beam("Link", [x(4.0), x(6.0)], [FIXED, HINGE]);
    frame.beam("Tip", [x(6.0), x(8.0)], [FIXED; 2]);
    frame.push(x(8.0), DOWN);
    assert_eq!(frame.close().carried(), [Some(true), Some(false)]);
}

#[test]
fn what_rests_on_a_hinged_member_falls_with_it() {
    let frame = Frame::new();
    frame.node("A", x(0.0), FIXED);
    frame.beam("Arm", [x(0.0), x(4.0)], [HINGE, FIXED]);
    frame.beam("Bracket", [x(1.0), [1.0, 2.0, 0.0]], [FIXED; 2]);
    frame.push([1.0, 2.0, 0.0], DOWN);
    assert_eq!(frame.close().carried(), [Some(false)]);
}

#[test]
fn the_end_of_a_pin_jointed_member_takes_no_moment() {
    let carried = |kind| {
        let frame = Frame::new();
        let bar = frame.lone("Bar", [x(0.0), x(4.0)], kind);
        for along in [0.0, 2.0] {
            frame.connect(&bar, &frame.node("A", x(along), FIXED));
        }
        frame.beam("Tip", [x(4.0), x(6.0)], [FIXED; 2]);
        frame.push(x(6.0), DOWN);
        frame.close().carried()
    };
    assert_eq!([".RIGID_JOINED_MEMBER.", ".PIN_JOINED_MEMBER."].map(carried), [[Some(true)], [Some(false)]]);
}

#[test]
fn a_node_at_an_eccentric_hinge_does_not_make_it_rigid() {
    let frame = arm_with_bracket(0.0);
    let (root, arm) = (frame.node("B", [4.0, 0.0, -0.5], FIXED), frame.lone("Tip", [x(4.0), x(6.0)], "$"));
    let offset =
        frame.add(IfcConnectionPointEccentricity, &[(PointOnRelatingElement, &frame.vertex(x(4.0)))]);
    frame.join_by(IfcRelConnectsWithEccentricity, &arm, &root, HINGE, &[(ConnectionConstraint, &offset)]);
    frame.beam("Loose", [[5.0, 0.0, 0.0], [5.0, 1.0, 0.0]], [FIXED; 2]);
    frame.beam("Cross", [[5.0, 1.0, 0.0], [5.0, 3.0, 0.0]], [FIXED; 2]);
    frame.push([5.0, 3.0, 0.0], DOWN);
    assert_eq!(frame.close().carried(), [Some(true), Some(false)]);
}
