//! The ways in which a file says what holds what.

use loadcheck_schema::Attr::*;
use loadcheck_schema::Release;
use loadcheck_schema::Ty::*;

use super::frame::*;

fn cantilever(release: Release, root: &str) -> Frame {
    let frame = Frame::of(release);
    frame.node("A", x(0.0), FIXED);
    frame.beam("Arm", [x(0.0), x(2.0)], [root, FIXED]);
    frame.push(x(2.0), DOWN);
    frame.close();
    frame
}

#[test]
fn a_hinge_is_read_in_the_axes_of_its_member() {
    assert_eq!(cantilever(Release::Ifc4, HINGE).carried(), [Some(false)]);
    assert_eq!(cantilever(Release::Ifc4, "xyzXY").carried(), [Some(true)]);
}

#[test]
fn axes_that_ifc2x3_leaves_open_are_taken_as_held() {
    cantilever(Release::Ifc2x3, HINGE).assert_stands();
    assert_eq!(cantilever(Release::Ifc2x3, "xyzX").carried(), [Some(false)]);
}

#[test]
fn a_hinge_turns_with_its_own_coordinate_system() {
    let frame = Frame::new();
    let (root, arm) = (frame.node("A", x(0.0), FIXED), frame.lone("Arm", [x(0.0), x(2.0)], "$"));
    let on_its_side = frame.axes([0.0; 3], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0]);
    frame.join_by(
        IfcRelConnectsStructuralMember,
        &arm,
        &root,
        "xyzXY",
        &[(ConditionCoordinateSystem, &on_its_side)],
    );
    frame.push_on(&arm, x(2.0), DOWN);
    assert_eq!(frame.close().carried(), [Some(false)]);
}

#[test]
fn a_beam_released_in_every_direction_drops() {
    let frame = Frame::new();
    frame.node("A", x(0.0), FIXED);
    frame.node("B", x(4.0), FIXED);
    frame.push_on(&frame.beam("Beam", [x(0.0), x(4.0)], ["", ""]), x(2.0), DOWN);
    frame.close().assert_says(&["load/mechanism", "member 'Beam'", "10 kN"]);
}

#[test]
fn an_eccentric_hinge_lies_on_the_member() {
    let pushed = |force| {
        let frame = Frame::new();
        let (root, arm) =
            (frame.node("A", [0.0, 0.0, -0.5], FIXED), frame.lone("Arm", [x(0.0), x(2.0)], "$"));
        let offset =
            frame.add(IfcConnectionPointEccentricity, &[(PointOnRelatingElement, &frame.vertex(x(0.0)))]);
        frame.join_by(IfcRelConnectsWithEccentricity, &arm, &root, HINGE, &[(ConnectionConstraint, &offset)]);
        frame.push_on(&arm, x(2.0), force);
        frame.close().carried()
    };
    assert_eq!([pushed(WIND), pushed(DOWN)], [[Some(true)], [Some(false)]]);
}

#[test]
fn members_that_only_touch_are_rigidly_joined() {
    let frame = Frame::new();
    frame.node("A", x(0.0), FIXED);
    frame.beam("Column", [x(0.0), [0.0, 0.0, 4.0]], [FIXED; 2]);
    let bracket = frame.lone("Bracket", [[0.0, 0.0, 2.0], [1.0, 0.0, 2.0]], ".RIGID_JOINED_MEMBER.");
    frame.push_on(&bracket, [1.0, 0.0, 2.0], DOWN);
    frame.close().assert_stands();
}

/// A slab of 4 m by 3 m under 1 kN/m², on line supports along x.
fn slab_on_lines(lines: &[f64], support: &str, joint: &str) -> Frame {
    let frame = Frame::new();
    let slab = frame.slab(&[frame.rectangle([0.0, 0.0, 4.0, 3.0])]);
    for &y in lines {
        let held = frame.condition(IfcBoundaryEdgeCondition, support);
        let more = [(Name, "'Edge'"), (AppliedCondition, &*held), (Axis, &frame.direction([0.0, 0.0, 1.0]))];
        let line = frame.item(IfcStructuralCurveConnection, &frame.edge([0.0, y, 0.0], [4.0, y, 0.0]), &more);
        frame.join(&slab, &line, joint);
    }
    frame.case(&[frame.press(&slab, &[])]);
    frame.close();
    frame
}

#[test]
fn a_line_holds_at_each_of_its_points() {
    slab_on_lines(&[0.0, 3.0], PINNED, FIXED).assert_stands();
    slab_on_lines(&[0.0], FIXED, FIXED).assert_stands();
    for (support, joint) in [(PINNED, FIXED), (FIXED, PINNED)] {
        slab_on_lines(&[0.0], support, joint)
            .assert_says(&["turns about the line of 'Edge'", "a moment of 18 kN·m"]);
    }
}

#[test]
fn a_raft_on_springs_carries_its_load_but_no_wind() {
    let frame = Frame::new();
    let outline = [frame.rectangle([0.0, 0.0, 4.0, 3.0])];
    let (raft, soil) = (frame.slab(&outline), frame.condition(IfcBoundaryFaceCondition, "z"));
    frame.connect(
        &raft,
        &frame.item(IfcStructuralSurfaceConnection, &frame.face(&outline), &[(AppliedCondition, &soil)]),
    );
    frame.push_on(&raft, [4.0, 3.0, 0.0], DOWN);
    frame.push_on(&raft, [2.0, 1.0, 0.0], WIND);
    assert_eq!(frame.close().carried(), [Some(true), Some(false)]);
}

#[test]
fn a_plane_model_moves_only_in_its_plane() {
    let carried = |kind| {
        let frame = Frame::new();
        frame.node("A", x(0.0), "xzY");
        frame.beam("Arm", [x(0.0), x(2.0)], [FIXED; 2]);
        frame.push(x(2.0), [0.0, 100.0, -1000.0]);
        let upright = frame.axes([0.0; 3], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0]);
        frame.model(&[(PredefinedType, kind), (OrientationOf2DPlane, &upright)]);
        frame.carried()
    };
    assert_eq!([carried(".IN_PLANE_LOADING_2D."), carried(".LOADING_3D.")], [[Some(true)], [Some(false)]]);
}

#[test]
fn one_model_does_not_hold_up_another_in_the_same_place() {
    let frame = Frame::new();
    for root in [FIXED, PINNED] {
        frame.node("A", x(0.0), root);
        frame.node("Tip", x(2.0), "");
        frame.beam("Arm", [x(0.0), x(2.0)], [FIXED; 2]);
        frame.push(x(2.0), DOWN);
        frame.close();
    }
    assert_eq!(frame.carried(), [Some(true), Some(false)]);
}
