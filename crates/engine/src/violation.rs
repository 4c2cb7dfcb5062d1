//! What a check has to say, before the engine adds its code, severity and positions.

use loadcheck_diagnostics::{
    Category, Details, Finding, Fix, Label, Original, Severity, Site, Subject, Text,
};
use loadcheck_loads::is_structural;
use loadcheck_model::{Entity, Syntax, Value, Wording};
use loadcheck_schema::Attr;
use loadcheck_spf::{Position, Span};

use crate::structural::is_always_structural;
use crate::traits::Traits;

/// Something that a label can point at.
pub trait Place: Copy {
    fn locate(self) -> (Span, Option<u64>);
}

impl Place for Entity<'_> {
    fn locate(self) -> (Span, Option<u64>) {
        (self.span(), Some(self.id()))
    }
}

impl Place for Value<'_> {
    fn locate(self) -> (Span, Option<u64>) {
        (self.span(), Some(self.owner().id()))
    }
}

impl Place for Span {
    fn locate(self) -> (Span, Option<u64>) {
        (self, None)
    }
}

fn label(place: impl Place, text: Text) -> Label {
    let (span, entity) = place.locate();
    Label { span, position: Position::START, entity, text }
}

/// Its constructors are cold, so that the compiler lays every rule out for the sound case. Boxed, it is returned in a
/// register, and is not copied at each step of its building.
#[must_use]
pub struct Violation<'m>(Box<Parts<'m>>);

struct Parts<'m> {
    entity: Option<Entity<'m>>,
    attribute: Option<Attr>,
    message: Text,
    help: Option<Text>,
    primary: Option<Label>,
    related: Vec<Label>,
    details: Option<Box<Details>>,
    is_warning: bool,
    fix: Option<Fix>,
}

impl<'m> Violation<'m> {
    /// Has neither an entity nor a place.
    #[cold]
    pub fn new(message: impl Into<Text>) -> Self {
        Self(Box::new(Parts {
            entity: None,
            attribute: None,
            message: message.into(),
            help: None,
            primary: None,
            related: Vec::new(),
            details: None,
            is_warning: false,
            fix: None,
        }))
    }

    /// Points at a value, and is about the entity that holds it.
    #[cold]
    pub fn at(value: Value<'m>, message: impl Into<Text>) -> Self {
        let (attribute, mut this) = (value.attribute(), Self::new(message));
        this.0.primary = Some(label(value, attribute.name().into()));
        (this.0.entity, this.0.attribute) = (Some(value.owner()), Some(attribute));
        this
    }

    /// Points at the start of an entity's record.
    #[cold]
    pub fn on(entity: Entity<'m>, message: impl Into<Text>) -> Self {
        Self::new(message).placed(entity).about(entity)
    }

    pub fn placed(mut self, place: impl Place) -> Self {
        self.0.primary = Some(label(place, "".into()));
        self
    }

    /// For a fault of `entity` that shows in another entity's record.
    pub fn about(mut self, entity: Entity<'m>) -> Self {
        if self.0.entity.replace(entity) != Some(entity) {
            self.0.attribute = None;
        }
        self
    }

    /// Names an attribute that has no place in the record, such as an inverse.
    pub fn attribute(mut self, attribute: Attr) -> Self {
        self.0.attribute = Some(attribute);
        self
    }

    /// Replaces the words under the place, which are the attribute's name at first.
    pub fn label(mut self, text: impl Into<Text>) -> Self {
        if let Some(primary) = &mut self.0.primary {
            primary.text = text.into();
        }
        self
    }

    /// Adds a further label.
    pub fn cause(mut self, place: impl Place, text: impl Into<Text>) -> Self {
        self.0.related.reserve_exact(1);
        self.0.related.push(label(place, text.into()));
        self
    }

    /// The further entities that the fault takes in, so that a baseline sees when there is one more.
    pub fn concerning(mut self, entities: impl IntoIterator<Item = Entity<'m>>) -> Self {
        self.0.details.get_or_insert_default().concerns.extend(entities.into_iter().map(Entity::id));
        self
    }

    /// How large the fault is, so that a baseline sees when it grows. Two digits count.
    pub fn sized(mut self, size: f64) -> Self {
        self.0.details.get_or_insert_default().size = Some(format!("{size:.1e}"));
        self
    }

    /// What to change, in the syntax of the entity's file.
    pub fn help(mut self, words: impl Wording) -> Self {
        let syntax = self.0.entity.map_or(Syntax::Step, Entity::syntax);
        self.0.help = Some(words.in_syntax(syntax));
        self
    }

    /// Adds to the end of the message.
    pub fn remark(mut self, text: &str) -> Self {
        self.0.message.to_mut().push_str(text);
        self
    }

    /// For a lesser case of a rule whose findings are errors.
    pub fn warning(mut self) -> Self {
        self.0.is_warning = true;
        self
    }

    /// Says that a finding with one of `codes` at `site` is the same fault, so only one of the two is reported.
    pub fn restates(mut self, codes: &'static [&'static str], site: Site) -> Self {
        self.0.details.get_or_insert_default().restates.push(Original { codes, site });
        self
    }

    /// How to mend it, where that has one right answer.
    pub fn fix(mut self, fix: Option<Fix>) -> Self {
        self.0.fix = fix;
        self
    }

    pub fn into_finding(self, code: &'static str, Traits { category, severity, .. }: Traits) -> Finding {
        Finding {
            code,
            category,
            severity: if self.0.is_warning { Severity::Warning } else { severity },
            message: compact(self.0.message),
            help: self.0.help.map(compact),
            subject: self.0.entity.map(subject),
            attribute: self.0.attribute.map(Attr::name),
            primary: self.0.primary,
            related: self.0.related,
            details: self.0.details,
            fix: self.0.fix,
            structural: is_always_structural(category)
                || self.0.entity.is_some_and(|entity| is_structural(entity.ty())),
            mandatory: category == Category::File,
        }
    }
}

/// Formatting leaves spare room, and there may be a million findings.
fn compact(mut text: Text) -> Text {
    if let Text::Owned(owned) = &mut text {
        owned.shrink_to_fit();
    }
    text
}

pub fn subject(entity: Entity) -> Subject {
    let opened = entity.open();
    let text = |attribute| opened.maybe(attribute).excerpt().map(Into::into);
    Subject {
        id: entity.id(),
        entity_type: Some(entity.ty().name().into()),
        global_id: text(Attr::GlobalId),
        name: text(Attr::Name),
    }
}
