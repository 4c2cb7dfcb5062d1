//! The differences of the structure in words. Like ones are told once, with a count.

use indexmap::IndexMap;
use loadcheck_diagnostics::{counted, listing};
use loadcheck_geometry::DVec3;
use loadcheck_loads::compare::{Alteration, StructureChange, Subject, Uncompared};
use loadcheck_loads::layout::{Joint, Layout, Owner, Span};
use loadcheck_model::Quoted;

use super::pair::Compared;
use super::parts::{self, MATERIAL_VALUES};
use super::places::whereabouts;
use super::words::{self, Words};

/// Some like differences.
pub(super) struct Warning<'a> {
    pub kind: &'static str,
    pub message: String,
    /// Empty for a structure that was moved as a whole.
    pub changes: Vec<&'a StructureChange>,
}

/// Those that matter most come first.
pub(super) fn warnings(compared: &Compared) -> Vec<Warning<'_>> {
    let Some((comparison, words)) = Words::of(compared) else { return Vec::new() };
    let mut alike: IndexMap<_, Vec<_>> = IndexMap::new();
    for change in &comparison.structure.changes {
        let (verbs, rest) = predicate(change, &words);
        let predicate = (verbs, rest + guessed_unit(change, &words));
        alike.entry((kind(change), noun(change, &words), predicate)).or_default().push(change);
    }
    let warning = |((kind, noun, ([one, many], rest)), changes): ((_, _, ([&str; 2], String)), Vec<_>)| {
        let message = format!(
            "{} {} {rest}",
            counted(changes.len(), noun),
            if changes.len() == 1 { one } else { many }
        );
        Warning { kind, message, changes }
    };
    let mut all: Vec<_> = alike.into_iter().map(warning).collect();
    all.sort_by_key(|it| {
        (it.changes[0].subject, it.changes[0].alteration, std::cmp::Reverse(it.changes.len()))
    });
    let moved = words::motion(compared).filter(|_| !compared.has_loading());
    moved
        .map(|message| Warning { kind: "member", message, changes: Vec::new() })
        .into_iter()
        .chain(all)
        .collect()
}

fn kind(change: &StructureChange) -> &'static str {
    match (change.subject, change.alteration) {
        (Subject::Support, _) => "support",
        (Subject::Hinge, _) => "hinge",
        (Subject::Group, _) => "loaded-by",
        (_, Alteration::Section | Alteration::Turn) => "section",
        (_, Alteration::Material(_)) => "material",
        _ => "member",
    }
}

fn noun(change: &StructureChange, words: &Words) -> &'static str {
    match (change.subject, change.items[0]) {
        (Subject::Group, Some(old)) => words.group(0, old).kind.noun(),
        (Subject::Member, _) => "member",
        _ => kind(change),
    }
}

fn layout<'a>(words: &Words<'a>, side: usize) -> Option<&'a Layout> {
    words.sides[side].overview.layout.as_ref()
}

fn joint<'a>(change: &StructureChange, side: usize, words: &Words<'a>) -> Option<&'a Joint> {
    match change.subject {
        Subject::Support => layout(words, side)?.supports.get(change.items[side]?),
        Subject::Hinge => layout(words, side)?.hinges.get(change.items[side]?),
        _ => None,
    }
}

fn span<'a>(change: &StructureChange, side: usize, words: &Words<'a>) -> Option<&'a Span> {
    layout(words, side)?.spans.get(change.items[side].filter(|_| change.subject == Subject::Member)?)
}

/// The direction from a hinge into its member. Zero for anything else.
pub(super) fn inward(change: &StructureChange, words: &Words) -> DVec3 {
    joint(change, 0, words).or(joint(change, 1, words)).map_or(DVec3::ZERO, |joint| joint.inward)
}

/// The member or the connection that it is about on one side.
pub(super) fn owner<'a>(change: &StructureChange, side: usize, words: &Words<'a>) -> Option<&'a Owner> {
    let number =
        joint(change, side, words).map(|it| it.owner).or(span(change, side, words).map(|it| it.owner))?;
    layout(words, side)?.owners.get(number as usize)
}

/// That on the old side, if it is there.
pub(super) fn name<'a>(change: &StructureChange, words: &Words<'a>) -> Option<&'a str> {
    match (change.subject, change.items[0]) {
        (Subject::Group, Some(old)) => words.group(0, old).name.as_deref(),
        _ => owner(change, 0, words).or(owner(change, 1, words))?.name.as_deref(),
    }
}

/// Whether the side that lacks it may have it among what could not be read or placed.
pub(super) fn is_unsure(change: &StructureChange, words: &Words) -> bool {
    let Some(side) = change.items.iter().position(Option::is_none) else { return false };
    let unplaced = |side: usize| {
        layout(words, side).map_or(0, |layout| match change.subject {
            Subject::Support => layout.unplaced.supports,
            Subject::Hinge => layout.unplaced.hinges,
            _ => layout.unplaced.members,
        })
    };
    !words.are_read_whole[side] || unplaced(side) > unplaced(1 - side)
}

/// The mark of a modulus or a spring whose unit a side does not state.
fn guessed_unit(change: &StructureChange, words: &Words) -> &'static str {
    let guesses = |side: usize| {
        let fixity = joint(change, side, words).and_then(|joint| joint.fixity.as_ref());
        layout(words, side).is_some_and(|layout| match change.alteration {
            Alteration::Material(1..) => layout.guesses_moduli,
            _ => {
                layout.guesses_springs
                    && fixity.is_some_and(|it| it.stiffness.iter().any(|it| it.is_normal()))
            }
        })
    };
    match [0, 1].map(guesses) {
        [true, true] => " (the unit is guessed on both sides)",
        [true, false] => " (the unit is guessed in the old export)",
        [false, true] => " (the unit is guessed in the new export)",
        [false, false] => "",
    }
}

/// The verb for one and for many, and the rest.
fn predicate(change: &StructureChange, words: &Words) -> ([&'static str; 2], String) {
    const IS: [&str; 2] = ["is", "are"];
    const HAS: [&str; 2] = ["has", "have"];
    let of_sections = |describe: &dyn Fn(&Span) -> String| {
        [0, 1].map(|side| span(change, side, words).map(describe).unwrap_or_default())
    };
    let (verbs, rest) = match change.alteration {
        Alteration::Gone if change.subject == Subject::Group => {
            (IS, "no longer analysed: no LoadedBy leads there")
        }
        Alteration::New if change.subject == Subject::Group => {
            (IS, "now analysed: no LoadedBy led there before")
        }
        _ if is_unsure(change, words) => {
            let side = if change.items[0].is_none() { "old" } else { "new" };
            return (
                IS,
                format!(
                    "not found in the {side} export, and may be among what cannot be read or placed there"
                ),
            );
        }
        Alteration::Gone => (IS, "gone"),
        Alteration::PartGone => (IS, "partly gone"),
        Alteration::New => (IS, "new"),
        Alteration::PartNew => (IS, "partly new"),
        Alteration::LeftOut => (IS, "no longer in an analysis model"),
        Alteration::TakenIn => (IS, "now in an analysis model"),
        Alteration::Directions => {
            match [0, 1].map(|side| joint(change, side, words).and_then(parts::plain_name)) {
                [Some(old), Some(new)] => return (IS, format!("now {new} instead of {old}")),
                _ => (["holds", "hold"], "other directions"),
            }
        }
        Alteration::Stiffness => (HAS, "another stiffness"),
        Alteration::Turn => (HAS, "the profile turned or mirrored"),
        Alteration::Section => {
            let [old, new] = of_sections(&|span| parts::section(&span.section, words.units));
            return (HAS, format!("another section: {old} is now {new}"));
        }
        Alteration::Material(place) => {
            let [old, new] = of_sections(&|span| parts::material_value(&span.section, place, words.units));
            return (HAS, format!("another {}: {old} is now {new}", MATERIAL_VALUES[place]));
        }
    };
    (verbs, rest.to_owned())
}

/// One of them: `'N1' at (0, 0, 0) m: was pinned`
pub(super) fn detail(change: &StructureChange, words: &Words) -> String {
    if let (Subject::Group, Some(old)) = (change.subject, change.items[0]) {
        return Quoted(&words::name(words.group(0, old))).to_string();
    }
    let noun = match (change.subject, change.places.first().map(|it| it.dimension())) {
        (Subject::Support, Some(0)) => "node",
        (Subject::Support, _) => "connection",
        _ => "member",
    };
    let entity = owner(change, 0, words).or(owner(change, 1, words)).and_then(|owner| owner.entity);
    let called =
        name(change, words).map(|name| Quoted(name).to_string()).or(entity.map(|id| format!("#{id}")));
    let place = change
        .places
        .first()
        .zip(change.at)
        .map(|(place, at)| whereabouts(place, at, change.extent, words.units));
    let more = (change.places.len() > 1)
        .then(|| format!("and in {}", counted(change.places.len() - 1, "more place")));
    let subject =
        Vec::from_iter([Some(noun.to_owned()), called, place, more].into_iter().flatten()).join(" ");
    let are_plain = (0..2).all(|side| joint(change, side, words).and_then(parts::plain_name).is_some());
    match [0, 1].map(|side| joint(change, side, words).map(|joint| parts::holding(joint, words.units))) {
        [Some(old), Some(new)] if !are_plain => format!("{subject}: was {old}; is now {new}"),
        [Some(old), None] => format!("{subject}: was {old}"),
        [None, Some(new)] => format!("{subject}: is {new}"),
        _ => match [0, 1].map(|side| parts::top(span(change, side, words).and_then(|span| span.up))) {
            [old, new] if change.alteration == Alteration::Turn && old != new => {
                format!("{subject}: its Axis pointed to {old}, and now points to {new}")
            }
            _ => subject,
        },
    }
}

/// Each thing that was not compared, with the reason.
pub(super) fn uncompared(compared: &Compared) -> Vec<String> {
    let Some(comparison) = &compared.comparison else { return Vec::new() };
    if !comparison.is_by_place {
        let words = "where the loads act, temperatures, displacements and the structure, since an earlier release \
                     saved the old loads without them; save them again";
        return vec![words.to_owned()];
    }
    let (mut values, mut most) = (Vec::new(), 0);
    let line = |&(why, count): &(Uncompared, usize)| {
        let (members, joints) =
            (counted(count, "member"), format!("the supports or hinges of {}", counted(count, "item")));
        Some(match why {
            Uncompared::Unplaced(Subject::Support) => {
                format!("{} without geometry that can be read", counted(count, "support"))
            }
            Uncompared::Unplaced(Subject::Hinge) => {
                format!("{} without geometry that can be read", counted(count, "hinge"))
            }
            Uncompared::Unplaced(_) => format!("{members} without geometry that can be read"),
            Uncompared::UnreadJoint => format!("{joints}, which cannot be read"),
            Uncompared::SpringUnit => {
                format!("the springs of {}, whose unit cannot be read", counted(count, "item"))
            }
            Uncompared::JointAxes => format!("the axes of {joints}, which only one side states"),
            Uncompared::UnreadSection => format!("the section of {members}, which cannot be read"),
            Uncompared::Outline => {
                format!("the shape of the profile of {members}, of which only the area is known")
            }
            Uncompared::Turn => format!(
                "how the profile of {members} is turned, since an Axis is missing or runs along the bar"
            ),
            Uncompared::Taper => {
                format!("the tapering profile of {members}, which the two sides split differently")
            }
            Uncompared::LoadedBy => format!(
                "whether {} {} analysed, since LoadedBy may be incomplete",
                counted(count, "load group"), if count == 1 { "is" } else { "are" }
            ),
            Uncompared::Models => {
                "which of the several analysis models holds an item or analyses a case, and where self weight acts".to_owned()
            }
            Uncompared::MaterialValue(place) => {
                values.push(MATERIAL_VALUES[place]);
                most = count.max(most);
                return None;
            }
        })
    };
    let mut lines: Vec<_> = comparison.structure.uncompared.iter().filter_map(line).collect();
    if most > 0 {
        let (values, members) = (listing(values, "or"), counted(most, "member"));
        lines.push(format!("the {values} of {members}, which only one side states"));
    }
    lines
}
