//! The structure as the JSON of `--loads` has it: in the order of its places, and without any id.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use loadcheck_geometry::{DMat3, DVec2, DVec3, ProfileOutline};
use loadcheck_loads::layout::{
    Fixity, Joint, Layout, Material, Owner, Place, Profile, Section, Span, Unplaced,
};
use serde::{Deserialize, Serialize};

use super::saved_places::{DAMAGED, SavedPlace, Vector};

#[derive(Deserialize, Serialize)]
pub(super) struct SavedStructure {
    one_model: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    no_item_in_a_model: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    unit_of_moduli_guessed: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    unit_of_springs_guessed: bool,
    /// Members, supports and hinges.
    without_geometry: [usize; 3],
    sections: Vec<SavedSection>,
    members: Vec<Item>,
    supports: Vec<Item>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Item {
    name: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    in_no_model: bool,
    #[serde(skip_serializing_if = "is_default")]
    section: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    spans: Vec<SavedSpan>,
    /// What a support holds, or the hinges of a member.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    joints: Vec<SavedJoint>,
}

#[derive(Deserialize, Serialize)]
struct SavedSpan {
    on: SavedPlace,
    #[serde(default, skip_serializing_if = "is_default")]
    up: Option<Vector>,
    #[serde(default, skip_serializing_if = "is_default")]
    reversed: bool,
}

#[derive(Deserialize, Serialize)]
struct SavedJoint {
    on: SavedPlace,
    #[serde(default, skip_serializing_if = "is_default")]
    inward: Vector,
    holds: Option<[Option<Hold>; 6]>,
    axes: Option<[Vector; 3]>,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(untagged)]
enum Hold {
    Rigid(bool),
    Spring(f64),
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct SavedSection {
    key: String,
    material: Option<String>,
    density: Option<f64>,
    elastic_modulus: Option<f64>,
    shear_modulus: Option<f64>,
    mass: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    unread: bool,
    #[serde(skip_serializing_if = "is_default")]
    thickness: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<SavedProfile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end_profile: Option<SavedProfile>,
}

#[derive(Deserialize, Serialize)]
struct SavedProfile {
    name: Option<String>,
    area: f64,
    without_fillets: bool,
    outline: Vec<Vec<[f64; 2]>>,
}

impl SavedSection {
    fn of(section: &Section) -> Self {
        let profile = |profile: &Profile| SavedProfile {
            name: profile.name.clone(),
            area: profile.area,
            without_fillets: profile.outline.is_rough,
            outline: profile
                .outline
                .rings
                .iter()
                .map(|ring| ring.iter().map(DVec2::to_array).collect())
                .collect(),
        };
        let [density, elastic_modulus, shear_modulus] = section.material.values;
        let shape = section.profile.as_ref().and_then(|it| it.name.clone());
        let shape = shape.or(section.thickness.map(|thickness| format!("{thickness} m")));
        Self {
            key: Vec::from_iter(shape.into_iter().chain(section.material.name.clone())).join(", "),
            material: section.material.name.clone(),
            density,
            elastic_modulus,
            shear_modulus,
            mass: section.mass,
            unread: section.is_unread,
            thickness: section.thickness,
            profile: section.profile.as_ref().map(profile),
            end_profile: section.end_profile.as_ref().map(profile),
        }
    }

    fn read(self) -> (String, Arc<Section>) {
        let profile = |saved: SavedProfile| {
            let rings =
                saved.outline.into_iter().map(|ring| ring.into_iter().map(DVec2::from).collect()).collect();
            Profile {
                name: saved.name,
                area: saved.area,
                outline: ProfileOutline { rings, is_rough: saved.without_fillets },
            }
        };
        let section = Section {
            profile: self.profile.map(profile),
            end_profile: self.end_profile.map(profile),
            thickness: self.thickness,
            is_unread: self.unread,
            material: Material {
                name: self.material,
                values: [self.density, self.elastic_modulus, self.shear_modulus],
            },
            mass: self.mass,
        };
        (self.key, Arc::new(section))
    }
}

impl SavedJoint {
    fn of(joint: &Joint) -> Self {
        let hold = |stiffness: f64| match stiffness {
            0.0 => Some(Hold::Rigid(false)),
            f64::INFINITY => Some(Hold::Rigid(true)),
            spring => (!spring.is_nan()).then_some(Hold::Spring(spring)),
        };
        Self {
            on: SavedPlace::of(&joint.place),
            inward: joint.inward.into(),
            holds: joint.fixity.as_ref().map(|fixity| fixity.stiffness.map(hold)),
            axes: joint.fixity.as_ref().and_then(|fixity| Some(fixity.axes?.to_cols_array_2d())),
        }
    }

    fn read(self, owner: u32) -> Result<Joint, &'static str> {
        let stiffness = |hold| match hold {
            Some(Hold::Rigid(false)) => 0.0,
            Some(Hold::Rigid(true)) => f64::INFINITY,
            Some(Hold::Spring(spring)) => spring,
            None => f64::NAN,
        };
        let axes = self.axes.as_ref().map(DMat3::from_cols_array_2d);
        let fixity = self.holds.map(|holds| Box::new(Fixity { stiffness: holds.map(stiffness), axes }));
        Ok(Joint { owner, place: self.on.read()?, inward: self.inward.into(), fixity })
    }
}

/// The different sections in the order of their keys, and the key for each address.
fn sections(spans: &[Span]) -> (Vec<SavedSection>, HashMap<*const Section, String>) {
    let addresses: HashMap<_, _> =
        spans.iter().map(|span| (Arc::as_ptr(&span.section), &span.section)).collect();
    let mut by_text: BTreeMap<String, (SavedSection, Vec<_>)> = BTreeMap::new();
    for (address, section) in addresses {
        let saved = SavedSection::of(section);
        by_text
            .entry(serde_json::json!([saved.key, saved]).to_string())
            .or_insert((saved, Vec::new()))
            .1
            .push(address);
    }
    let (mut sections, mut keys, mut uses) = (Vec::new(), HashMap::new(), HashMap::<String, usize>::new());
    for (mut section, addresses) in by_text.into_values() {
        while let count @ 2.. = *uses.entry(section.key.clone()).and_modify(|count| *count += 1).or_insert(1)
        {
            section.key = format!("{} ({count})", section.key);
        }
        keys.extend(addresses.into_iter().map(|address| (address, section.key.clone())));
        sections.push(section);
    }
    (sections, keys)
}

impl SavedStructure {
    pub fn of(layout: &Layout) -> Self {
        let (sections, keys) = sections(&layout.spans);
        let items = |spans: &[Span], joints: &[Joint]| {
            let mut by_owner: BTreeMap<u32, (Vec<&Span>, Vec<&Joint>)> = BTreeMap::new();
            for span in spans {
                by_owner.entry(span.owner).or_default().0.push(span);
            }
            for joint in joints {
                by_owner.entry(joint.owner).or_default().1.push(joint);
            }
            let mut items: Vec<(Place, Item)> = Vec::new();
            for (owner, (mut spans, mut joints)) in by_owner {
                spans.sort_by(|a, b| a.place.order(&b.place));
                joints.sort_by(|a, b| a.place.order(&b.place));
                let first = spans.first().map_or_else(|| &joints[0].place, |span| &span.place);
                let span = |span: &&Span| SavedSpan {
                    on: SavedPlace::of(&span.place),
                    up: span.up.map(Vector::from),
                    reversed: span.is_reversed,
                };
                let owner = &layout.owners[owner as usize];
                let item = Item {
                    name: owner.name.as_deref().map(String::from),
                    in_no_model: owner.is_left_out,
                    section: spans.first().map(|span| keys[&Arc::as_ptr(&span.section)].clone()),
                    spans: spans.iter().map(span).collect(),
                    joints: joints.iter().copied().map(SavedJoint::of).collect(),
                };
                items.push((first.clone(), item));
            }
            items.sort_by(|(a, first), (b, second)| {
                a.order(b).then_with(|| (&first.name, &first.section).cmp(&(&second.name, &second.section)))
            });
            items.into_iter().map(|(_, item)| item).collect()
        };
        let Unplaced { members, supports, hinges } = layout.unplaced;
        Self {
            one_model: layout.has_one_model,
            no_item_in_a_model: layout.has_no_item_in_a_model,
            unit_of_moduli_guessed: layout.guesses_moduli,
            unit_of_springs_guessed: layout.guesses_springs,
            without_geometry: [members, supports, hinges],
            members: items(&layout.spans, &layout.hinges),
            supports: items(&[], &layout.supports),
            sections,
        }
    }

    /// The layout without its actions.
    pub fn read(self) -> Result<Layout, &'static str> {
        let [members, supports, hinges] = self.without_geometry;
        let unplaced = Unplaced { members, supports, hinges };
        let mut layout = Layout {
            unplaced,
            has_one_model: self.one_model,
            has_no_item_in_a_model: self.no_item_in_a_model,
            guesses_moduli: self.unit_of_moduli_guessed,
            guesses_springs: self.unit_of_springs_guessed,
            ..Layout::default()
        };
        let sections: HashMap<_, _> = self.sections.into_iter().map(SavedSection::read).collect();
        for (items, joints) in [(self.members, &mut layout.hinges), (self.supports, &mut layout.supports)] {
            for item in items {
                let owner = layout.owners.len() as u32;
                let name = item.name.map(Into::into);
                layout.owners.push(Owner { name, is_left_out: item.in_no_model, ..Owner::default() });
                for span in item.spans {
                    let section =
                        Arc::clone(item.section.as_ref().and_then(|key| sections.get(key)).ok_or(DAMAGED)?);
                    let (place, up) = (span.on.read()?, span.up.map(DVec3::from));
                    layout.spans.push(Span { owner, place, section, up, is_reversed: span.reversed });
                }
                for joint in item.joints {
                    joints.push(joint.read(owner)?);
                }
            }
        }
        Ok(layout)
    }
}
