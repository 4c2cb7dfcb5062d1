//! How a finding is mended, as plain data.

use std::sync::Arc;

use loadcheck_spf::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// This text in place of what the primary label marks.
    Replace(&'static str),
    /// Each can be applied alone. Findings that have one cause share them.
    Patches(Box<[Arc<Patch>]>),
    /// The fix of a finding with this code mends this one too.
    With(&'static str),
    /// There is one, but nobody asked for its edits.
    Deferred,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    /// May refer to the new records of its patch.
    pub text: String,
}

/// Edits that are applied together or not at all. Geometry and loads that they leave unused are removed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    pub edits: Vec<Edit>,
    /// New records, from their keyword to their `;`. They get their ids when the patch is applied.
    pub records: Vec<String>,
    pub spare: Vec<Spare>,
    /// Whether the file is to be saved as ASCII.
    pub drops_encoding: bool,
}

/// A record that is to go once nothing uses it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spare {
    pub id: u64,
    /// Records that refer to it, and go with it.
    pub with: Vec<u64>,
    /// How many others refer to it without using it. For their sake it stays, and only `with` goes.
    pub bystanders: usize,
}

/// Stands where the `#` of a reference to a new record will be. No sound string or token has it.
const NEW: char = '\u{1}';

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }
}

impl Patch {
    /// Adds a record, and returns a reference to it for the texts of this patch.
    pub fn add(&mut self, record: String) -> String {
        self.records.push(record);
        format!("{NEW}{}", self.records.len() - 1)
    }

    /// One of its texts as it is written once its first new record has the id `first`.
    pub fn numbered(&self, text: &str, first: u64) -> String {
        let mut parts = text.split(NEW);
        let mut numbered = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let rest = part.trim_start_matches(|character: char| character.is_ascii_digit());
            numbered += &match part[..part.len() - rest.len()].parse::<u64>() {
                Ok(place) if place < self.records.len() as u64 => format!("#{}{rest}", first + place),
                _ => format!("{NEW}{part}"),
            };
        }
        numbered
    }
}

impl From<Patch> for Fix {
    fn from(patch: Patch) -> Self {
        Self::Patches([Arc::new(patch)].into())
    }
}

impl FromIterator<Edit> for Fix {
    fn from_iter<I: IntoIterator<Item = Edit>>(edits: I) -> Self {
        Patch { edits: edits.into_iter().collect(), ..Patch::default() }.into()
    }
}

impl From<Edit> for Fix {
    fn from(edit: Edit) -> Self {
        Self::from_iter([edit])
    }
}

/// What mending one model came to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mending {
    /// How many findings of each code are gone.
    pub mended: Vec<(&'static str, usize)>,
    pub dropped: Vec<Dropped>,
    /// Why the model was left alone.
    pub refusal: Option<&'static str>,
    /// Whether characters were escaped on the guess that they are Windows-1252.
    pub guessed_code_page: bool,
}

/// A fix that was not applied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dropped {
    pub code: &'static str,
    pub entity: Option<u64>,
    /// Starts with "it".
    pub reason: Arc<str>,
}
