//! A finding as plain data, free of any report format.

use std::borrow::Cow;

use compact_str::CompactString;
use loadcheck_spf::{Position, Span};

use crate::fix::Fix;

/// Words for the user. They may quote the model, so every format must escape them.
pub type Text = Cow<'static, str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Warning,
    Error,
}

impl Severity {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Category {
    File,
    Syntax,
    Schema,
    Where,
    Proposition,
    Load,
    View,
    Bsi,
    Ids,
}

impl Category {
    pub const ALL: [Self; 9] = [
        Self::File,
        Self::Syntax,
        Self::Schema,
        Self::Where,
        Self::Proposition,
        Self::Load,
        Self::View,
        Self::Bsi,
        Self::Ids,
    ];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::File => "file",
            Self::Syntax => "syntax",
            Self::Schema => "schema",
            Self::Where => "where",
            Self::Proposition => "proposition",
            Self::Load => "load",
            Self::View => "view",
            Self::Bsi => "bsi",
            Self::Ids => "ids",
        }
    }
}

/// The entity that a finding is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subject {
    pub id: u64,
    /// As the schema spells it, or as the file does if the schema has no such entity.
    pub entity_type: Option<Text>,
    /// These two are mostly short enough to need no allocation.
    pub global_id: Option<CompactString>,
    pub name: Option<CompactString>,
}

/// A place in the source, and what stands there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub position: Position,
    /// The id of the entity that the label speaks of.
    pub entity: Option<u64>,
    /// May be empty on a primary label.
    pub text: Text,
}

impl Label {
    /// The 12 of a label that marks the reference `#12` in `source`.
    pub fn referenced_id(&self, source: &[u8]) -> Option<u64> {
        str::from_utf8(source.get(self.span.range())?.strip_prefix(b"#")?).ok()?.parse().ok()
    }
}

/// A finding that another rule may make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Original {
    /// Each may begin or end with `*`.
    pub codes: &'static [&'static str],
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    Anywhere,
    /// About the entity with this id.
    Entity(u64),
    /// With its primary label at this offset.
    Offset(u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub code: &'static str,
    pub category: Category,
    pub severity: Severity,
    pub message: Text,
    pub help: Option<Text>,
    pub subject: Option<Subject>,
    pub attribute: Option<&'static str>,
    /// Where the fault is. None if it has no place, as with an unreadable file.
    pub primary: Option<Label>,
    /// Where its causes are.
    pub related: Vec<Label>,
    /// Whether the selector `structural` takes it.
    pub structural: bool,
    /// The file could not be read whole, so no selection, severity or baseline may make it pass.
    pub mandatory: bool,
    pub details: Option<Box<Details>>,
    pub fix: Option<Fix>,
}

impl Finding {
    pub fn demanded(&self) -> Option<Demanded> {
        self.details.as_ref()?.demanded
    }
}

/// The part of an IDS that a finding comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Demanded {
    /// Its place among the specifications of all the model's IDS files.
    pub specification: usize,
    /// None if the specification fails as a whole.
    pub requirement: Option<usize>,
    /// Names the demand wherever it stands in the IDS.
    pub key: u64,
}

/// What only few findings have.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Details {
    /// The ids of the further entities that the fault takes in. A baseline must know each of them.
    pub concerns: Vec<u64>,
    /// How large the fault is, roughly. A baseline does not accept another size.
    pub size: Option<String>,
    /// Findings of other rules that, if they are reported, are the same fault.
    pub restates: Vec<Original>,
    pub demanded: Option<Demanded>,
}
