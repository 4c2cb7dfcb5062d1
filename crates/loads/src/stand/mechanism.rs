//! A part that can move, as plain data.

use loadcheck_diagnostics::UnitSystem;

use crate::stand::bodies::Twist;

/// Items are given by their places in [`crate::Structure::items`].
#[derive(Clone, Debug)]
pub struct Mechanism {
    /// Those that have a point which can move. None do where a bar only spins, or a node only turns.
    pub members: Vec<u32>,
    /// The item that stands for it in a finding.
    pub subject: u32,
    /// What moves and how: `member 'B1' slides along x`.
    pub words: String,
    pub kind: MotionKind,
    /// The loads that it cannot carry, the largest first.
    pub drivers: Vec<Driver>,
    /// The supports and hinges that give way most.
    pub releases: Vec<Release>,
    /// The motion that `words` tell of, for each item that takes part. The greatest shift or turn is 1.
    pub twists: Vec<(u32, Twist)>,
    /// Nothing at all leads from it to a support.
    pub is_adrift: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MotionKind {
    Slides,
    Turns,
    Folds,
    /// A bar about its own line, or a node between hinges.
    Spins,
}

#[derive(Clone, Copy, Debug)]
pub struct Driver {
    /// Its place among the load groups.
    pub group: usize,
    /// The force in N, or for a part that turns or spins the moment in N·m, that would hold the part. On one that
    /// folds, the force acts at the point that moves most.
    pub unresisted: f64,
    pub is_moment: bool,
}

#[derive(Clone, Debug)]
pub struct Release {
    /// The support, or the member that has the hinge.
    pub item: u32,
    /// The place of a hinge's relationship among the file's records.
    pub link: Option<u32>,
    /// `support 'A' lets it slide along x`
    pub words: String,
}

impl Driver {
    /// `12 kN`, or `a moment of 4 kN·m`
    pub fn amount(self, units: UnitSystem) -> String {
        if self.is_moment {
            format!("a moment of {}", units.moment(self.unresisted))
        } else {
            units.force(self.unresisted)
        }
    }
}

impl MotionKind {
    pub fn is_held_by_a_moment(self) -> bool {
        matches!(self, Self::Turns | Self::Spins)
    }
}
