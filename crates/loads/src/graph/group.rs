//! One load group, case or combination.

use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use crate::graph::assignments::Member;
use crate::graph::omission::Gap;
use crate::stated::Stated;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GroupKind {
    Combination,
    Case,
    #[default]
    Group,
}

impl GroupKind {
    /// An IfcStructuralLoadCase with a stray PredefinedType has a finding, and is still meant as a case.
    pub fn of(group: Entity) -> Self {
        match group.get(Attr::PredefinedType).item() {
            Some(Item::LOAD_COMBINATION) => Self::Combination,
            Some(Item::LOAD_CASE) => Self::Case,
            _ if group.is_a(Ty::IfcStructuralLoadCase) => Self::Case,
            _ => Self::Group,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Combination => "load combination",
            Self::Case => "load case",
            Self::Group => "load group",
        }
    }
}

/// An IfcStructuralLoadGroup of any type. Groups name each other by their places in [`crate::LoadGraph::groups`].
pub struct Group<'m> {
    pub entity: Entity<'m>,
    pub kind: GroupKind,
    pub members: Vec<Member<'m>>,
    /// Each load group among the members, with its place there.
    pub(crate) children: Vec<(usize, usize)>,
    /// Each load group that holds this one, with this one's place among its members.
    pub(crate) parents: Vec<(usize, usize)>,
    /// Its place in [`crate::LoadGraph::levels`].
    pub level: usize,
    /// Why it may directly hold more than was found.
    pub gap: Option<Gap>,
}

impl<'m> Group<'m> {
    pub fn children(&self) -> impl Iterator<Item = (usize, Member<'m>)> {
        self.children.iter().map(|&(child, place)| (child, self.members[place]))
    }

    pub fn parents(&self) -> impl Iterator<Item = usize> {
        self.parents.iter().map(|&(parent, _)| parent)
    }

    pub fn actions(&self) -> impl Iterator<Item = Member<'m>> {
        self.members.iter().copied().filter(|member| member.entity.is_a(Ty::IfcStructuralAction))
    }

    pub fn coefficient(&self) -> Stated {
        Stated::of(self.entity.get(Attr::Coefficient))
    }

    /// SelfWeightCoefficients, if all three can be read.
    pub fn self_weight_coefficients(&self) -> Option<[f64; 3]> {
        let mut stated = self.entity.maybe(Attr::SelfWeightCoefficients).items();
        let mut next = || Stated::of(stated.next()?).known();
        Some([next()?, next()?, next()?]).filter(|_| stated.len() == 0)
    }

    /// None also if the coefficients are all zero, which is how exporters say that there is none.
    pub fn self_weight(&self) -> Option<[f64; 3]> {
        self.self_weight_coefficients().filter(|weight| *weight != [0.0; 3])
    }
}
