//! Writes hinged frames. What a support or a hinge holds is a word such as `xyzX`: the translations in small
//! letters and the rotations in capitals.

use std::cell::RefCell;
use std::ops::Deref;

use loadcheck_schema::Attr::{self, *};
use loadcheck_schema::Release;
use loadcheck_schema::Ty::{self, *};

use crate::weighing::sketch::{At, Sketch};

pub const FIXED: &str = "xyzXYZ";
pub const PINNED: &str = "xyz";
/// Free to bend about the member's y axis, which is level.
pub const HINGE: &str = "xyzXZ";
pub const DOWN: At = [0.0, 0.0, -10_000.0];
pub const WIND: At = [3000.0, 0.0, 0.0];

pub struct Frame {
    sketch: Sketch,
    release: Release,
    nodes: RefCell<Vec<(At, String)>>,
}

impl Deref for Frame {
    type Target = Sketch;

    fn deref(&self) -> &Sketch {
        &self.sketch
    }
}

impl Frame {
    pub fn new() -> Self {
        Self::of(Release::Ifc4)
    }

    pub fn of(release: Release) -> Self {
        Self { sketch: Sketch::new(release), release, nodes: RefCell::default() }
    }

    pub fn condition(&self, ty: Ty, holds: &str) -> String {
        let words = if self.release == Release::Ifc2x3 {
            ["0.", "-1."]
        } else {
            ["IFCBOOLEAN(.F.)", "IFCBOOLEAN(.T.)"]
        };
        let names = self.release.layout(ty).unwrap().slots[1..].iter().map(|slot| slot.name);
        let values = FIXED.chars().map(|letter| words[usize::from(holds.contains(letter))]);
        self.add(ty, &names.zip(values).collect::<Vec<_>>())
    }

    /// A support, unless it holds nothing.
    pub fn node(&self, name: &str, at: At, holds: &str) -> String {
        let condition =
            if holds.is_empty() { "$".into() } else { self.condition(IfcBoundaryNodeCondition, holds) };
        let more = [(Name, &*format!("'{name}'")), (AppliedCondition, &condition)];
        let node = self.item(IfcStructuralPointConnection, &self.vertex(at), &more);
        self.nodes.borrow_mut().push((at, node.clone()));
        node
    }

    fn node_at(&self, at: At) -> String {
        let known = self.nodes.borrow().iter().rev().find(|it| it.0 == at).map(|it| it.1.clone());
        known.unwrap_or_else(|| self.node("N", at, ""))
    }

    /// Joined to nothing. Its y axis is level.
    pub fn lone(&self, name: &str, [start, end]: [At; 2], kind: &str) -> String {
        let toward_z = if start[..2] == end[..2] { [1.0, 0.0, 0.0] } else { [0.0, 0.0, 1.0] };
        let more = [(Name, &*format!("'{name}'")), (PredefinedType, kind), (Axis, &self.direction(toward_z))];
        self.item(IfcStructuralCurveMember, &self.edge(start, end), &more)
    }

    pub fn join(&self, member: &str, connection: &str, holds: &str) {
        self.join_by(IfcRelConnectsStructuralMember, member, connection, holds, &[]);
    }

    pub fn join_by(&self, ty: Ty, member: &str, connection: &str, holds: &str, more: &[(Attr, &str)]) {
        let condition =
            if holds == FIXED { "$".into() } else { self.condition(IfcBoundaryNodeCondition, holds) };
        let usual = [
            (RelatingStructuralMember, member),
            (RelatedStructuralConnection, connection),
            (AppliedCondition, &condition),
        ];
        self.add(ty, &[more, &usual].concat());
    }

    pub fn beam(&self, name: &str, ends: [At; 2], holds: [&str; 2]) -> String {
        let member = self.lone(name, ends, ".RIGID_JOINED_MEMBER.");
        for (at, holds) in ends.into_iter().zip(holds) {
            self.join(&member, &self.node_at(at), holds);
        }
        member
    }

    pub fn rod(&self, ends: [At; 2], kind: &str) -> String {
        let member = self.lone("Rod", ends, kind);
        for at in ends {
            self.connect(&member, &self.node_at(at));
        }
        member
    }

    pub fn strut(&self, start: At, end: At) -> String {
        self.rod([start, end], ".PIN_JOINED_MEMBER.")
    }

    /// A case of one force on an item.
    pub fn push_on(&self, item: &str, at: At, force: At) {
        let load = self.load(IfcStructuralLoadSingleForce, force);
        let place = self.shape(&self.vertex(at));
        self.case(&[self.act(IfcStructuralPointAction, item, &load, &[(Representation, &place)])]);
    }

    pub fn push(&self, at: At, force: At) {
        self.push_on(&self.node_at(at), at, force);
    }

    pub fn close(&self) -> &Self {
        self.model(&[]);
        self
    }

    /// For each case.
    pub fn carried(&self) -> Vec<Option<bool>> {
        self.text().overview().groups.iter().map(|group| group.carried).collect()
    }

    /// The findings on stability.
    pub fn said(&self) -> Vec<String> {
        let mut warnings = self.warnings();
        warnings.retain(|it| it.starts_with("load/mechanism") || it.starts_with("load/unrestrained"));
        warnings
    }

    #[track_caller]
    pub fn assert_stands(&self) {
        assert_eq!(self.said(), [""; 0]);
        let carried = self.carried();
        assert!(!carried.is_empty() && carried.iter().all(|&it| it == Some(true)), "{carried:?}");
    }

    #[track_caller]
    pub fn assert_says(&self, parts: &[&str]) {
        let said = self.said();
        assert!(said.len() == 1 && parts.iter().all(|part| said[0].contains(part)), "{said:#?}");
    }
}

pub fn x(along: f64) -> At {
    [along, 0.0, 0.0]
}
