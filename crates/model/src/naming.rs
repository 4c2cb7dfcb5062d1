//! Entities and values as a message names them.

use std::borrow::Cow;
use std::fmt;

use loadcheck_schema::Attr;

use crate::entity::Entity;
use crate::syntax::Syntax;
use crate::value::Value;

impl<'m> Entity<'m> {
    /// For showing. None if it has none, or an empty one.
    pub fn name(self) -> Option<Cow<'m, str>> {
        self.maybe(Attr::Name).excerpt().filter(|name| !name.is_empty())
    }

    pub fn global_id(self) -> Option<Cow<'m, str>> {
        self.maybe(Attr::GlobalId).as_written().string()
    }

    pub fn syntax(self) -> Syntax {
        self.model.syntax()
    }

    /// As it is displayed. There may be a million of these, and `write!` is slower.
    pub fn write_to(self, out: &mut impl fmt::Write) -> fmt::Result {
        out.write_str(self.ty().name())?;
        out.write_str(" #")?;
        out.write_str(itoa::Buffer::new().format(self.id()))?;
        self.name().map_or(Ok(()), |name| out.write_char(' ').and_then(|()| Quoted(&name).write_to(out)))
    }
}

impl Value<'_> {
    pub fn syntax(self) -> Syntax {
        self.model.syntax()
    }
}

/// `IfcWall #12 'North'`
impl fmt::Display for Entity<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(f)
    }
}

impl fmt::Debug for Entity<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The value as a message quotes it.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(entity) = self.entity() {
            write!(f, "{entity}")
        } else if let Some(item) = self.item() {
            write!(f, "{item}")
        } else if let Some(string) = self.excerpt() {
            write!(f, "{}", Quoted(&string))
        } else if let Some(integer) = self.integer() {
            write!(f, "{integer}")
        } else if let Some(real) = self.number() {
            write!(f, "{real:?}")
        } else if let Some(size) = self.size() {
            const SHOWN: usize = 6;
            f.write_str("(")?;
            for (place, item) in self.items().take(SHOWN).enumerate() {
                write!(f, "{}{item}", if place > 0 { ", " } else { "" })?;
            }
            f.write_str(if size > SHOWN { ", …)" } else { ")" })
        } else if self.is_unset() {
            f.write_str("not given")
        } else {
            let written = String::from_utf8_lossy(&self.model.text[self.span().range()]);
            match self.node.id(self.model.text).and_then(|number| self.model.missing_id(number)) {
                Some(id) => Quoted(id).fmt(f),
                None => f.write_str(&self.syntax().value(&format!("{written:.40}"))),
            }
        }
    }
}

/// The user's text within a message: in quotes, and cut short if it is long.
pub struct Quoted<'a>(pub &'a str);

impl Quoted<'_> {
    fn write_to(&self, out: &mut impl fmt::Write) -> fmt::Result {
        const LONGEST: usize = 80;
        let cut = (self.0.len() > LONGEST).then(|| self.0.char_indices().nth(LONGEST)).flatten();
        let (text, close) = cut.map_or((self.0, "'"), |(end, _)| (&self.0[..end], "…'"));
        ["'", text, close].into_iter().try_for_each(|part| out.write_str(part))
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(f)
    }
}
