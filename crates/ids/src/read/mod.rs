//! Reads an IDS, and refuses all that its schema forbids.

mod constraints;
mod facets;
mod fault;
mod info;
mod tree;

use loadcheck_schema::Release;
use loadcheck_spf::FaultClass;
use loadcheck_xml::{Decoded, decode_text};
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

use self::constraints::Patterns;
pub use self::fault::Fault;
use self::fault::Mistake;
use self::tree::{Element, IDS, Outcome, Space};
use crate::document::{Cardinality, Ids, Requirement, Specification};

/// The largest IDS that is read.
pub const MAX_BYTES: usize = 32 << 20;

const RELEASES: [(&str, Release); 3] =
    [("IFC2X3", Release::Ifc2x3), ("IFC4", Release::Ifc4), ("IFC4X3_ADD2", Release::Ifc4x3)];

/// In the order that an applicability must keep.
const FACETS: [&str; 6] = ["entity", "partOf", "classification", "attribute", "property", "material"];

impl Ids {
    /// `name` is what reports call it.
    pub fn read(bytes: &[u8], name: String) -> Result<Self, Fault> {
        let refused = |message: String| Err(Mistake { offset: 0, message }.placed_in(""));
        if bytes.len() > MAX_BYTES {
            return refused(format!("it is larger than {} MiB, the limit for an IDS", MAX_BYTES >> 20));
        }
        let Decoded { text, flaw } = decode_text(bytes);
        if !text.contains('<') || text.starts_with("ISO-10303-21") || text.starts_with("PK\u{3}") {
            return refused(format!(
                "this is {}, not an IDS",
                if text.trim().is_empty() { "an empty file" } else { "no XML" }
            ));
        }
        let specifications = match flaw.filter(|flaw| flaw.class != FaultClass::Encoding) {
            Some(flaw) => Err(tree::of_flaw(&flaw)),
            None => tree::parse(&text).and_then(|root| specifications(&root)),
        };
        Ok(Self { name, specifications: specifications.map_err(|mistake| mistake.placed_in(&text))? })
    }
}

fn specifications(root: &Element) -> Outcome<Vec<Specification>> {
    if !root.is("ids") {
        return Err(root.mistake(format!("this is not an IDS: its root is not <ids> in the namespace {IDS}")));
    }
    refuse_old_layout(root)?;
    let mut parts = root.sequence(&[], &["info", "specifications"])?;
    info::check(parts.required("info")?)?;
    let mut list = parts.required("specifications")?.sequence(&[], &["specification"])?;
    parts.end()?;
    let mut patterns = Patterns::default();
    let mut all = vec![specification(list.required("specification")?, &mut patterns)?];
    while let Some(element) = list.any() {
        all.push(specification(element, &mut patterns)?);
    }
    list.end().map(|()| all)
}

/// The drafts have the namespace of 1.0, and are still passed around.
fn refuse_old_layout(element: &Element) -> Outcome<()> {
    let has = |names: &[&'static str]| names.iter().copied().find(|name| element.attribute(name).is_some());
    let sign = match element.name {
        _ if element.space != Space::Ids => return Ok(()),
        "specification" => has(&["minOccurs", "maxOccurs"]),
        "property" if element.children.iter().any(|child| child.is("name")) => Some("<name>"),
        "property" => has(&["measure", "datatype", "minOccurs", "maxOccurs"]),
        name if FACETS.contains(&name) => has(&["minOccurs", "maxOccurs"]),
        _ => None,
    };
    match sign {
        Some(sign) => Err(element.mistake(format!(
            "this is the layout of IDS 0.9, as {sign} in a <{}> shows; save it as IDS 1.0 in the program that made it",
            element.name
        ))),
        None => element.children.iter().try_for_each(refuse_old_layout),
    }
}

fn specification(element: &Element, patterns: &mut Patterns) -> Outcome<Specification> {
    let attributes = ["name", "ifcVersion", "identifier", "description", "instructions"];
    let mut parts = element.sequence(&attributes, &["applicability", "requirements"])?;
    let name = element.required_attribute("name")?.value.to_string();
    let identifier = element.attribute("identifier").map(|attribute| attribute.value.to_string());
    let versions = element.required_attribute("ifcVersion")?;
    let releases = versions
        .value
        .split_ascii_whitespace()
        .map(|word| versions.one_of(word, &RELEASES))
        .collect::<Outcome<_>>()?;

    let applies = parts.required("applicability")?;
    let mut list = applies.sequence(&["minOccurs", "maxOccurs"], &FACETS)?;
    let mut applicability = Vec::new();
    for kind in FACETS {
        while let Some(facet) = list.optional(kind) {
            applicability.push(facets::of_applicability(facet, patterns)?);
            if kind == "entity" {
                break;
            }
        }
    }
    list.end()?;
    if applicability.is_empty() {
        return Err(applies.mistake(
            "the applicability is empty; say which entities it is for, with an <entity> or another facet"
                .into(),
        ));
    }

    let (cardinality, mut requirements) = (cardinality(applies)?, Vec::new());
    let key = xxh3_64(identifier.as_ref().filter(|it| !it.is_empty()).unwrap_or(&name).as_bytes());
    if let Some(required) = parts.optional("requirements") {
        let mut list = required.sequence(&["description"], &FACETS)?;
        while let Some(element) = list.any() {
            let (facet, cardinality) = facets::of_requirement(element, patterns)?;
            let mut hasher = Xxh3::with_seed(key);
            hash_demand(element, &mut hasher);
            requirements.push(Requirement {
                facet,
                cardinality,
                instructions: instructions(element),
                key: hasher.digest(),
            });
        }
        list.end()?;
        if cardinality == Cardinality::Prohibited && !requirements.is_empty() {
            return Err(required.mistake("a prohibited specification (maxOccurs=\"0\") cannot have requirements; move them into its applicability".into()));
        }
    }
    parts.end()?;
    Ok(Specification {
        name,
        identifier,
        instructions: instructions(element),
        releases,
        cardinality,
        applicability,
        requirements,
        key,
    })
}

fn cardinality(applicability: &Element) -> Outcome<Cardinality> {
    let is_zero = |name| {
        let Some(attribute) = applicability.attribute(name) else { return Ok(false) };
        match attribute.value.trim_ascii() {
            "unbounded" if name == "maxOccurs" => Ok(false),
            _ => constraints::count(attribute).map(|count| count == 0),
        }
    };
    Ok(match (is_zero("minOccurs")?, is_zero("maxOccurs")?) {
        (_, true) => Cardinality::Prohibited,
        (true, false) => Cardinality::Optional,
        (false, false) => Cardinality::Required,
    })
}

fn instructions(element: &Element) -> Option<String> {
    let words: Vec<_> = element.attribute("instructions")?.value.split_whitespace().collect();
    (!words.is_empty()).then(|| words.join(" "))
}

/// All that a requirement asks, without its prefixes, blanks and notes. Baselines hold these hashes, so the bytes that
/// are hashed must never change.
fn hash_demand(element: &Element, hasher: &mut Xxh3) {
    let stated = ["cardinality", "dataType", "relation", "value"].into_iter().filter_map(|name| {
        Some(&*element.attribute(name)?.value).filter(|&value| (name, value) != ("cardinality", "required"))
    });
    let text = element.is("simpleValue").then(|| element.text().ok()).flatten();
    for part in [element.name].into_iter().chain(stated).chain(text.as_deref()) {
        hasher.update(part.as_bytes());
        hasher.update(b"\0");
    }
    for child in element.children.iter().filter(|child| child.name != "annotation") {
        hash_demand(child, hasher);
    }
}
