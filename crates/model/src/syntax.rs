//! Messages in the terms of the file that the user sees: STEP text or ifcXML.

use std::borrow::Cow;

use loadcheck_schema::{Item, Release, Ty};

/// The form that a model is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Syntax {
    Step,
    /// The release decides what the element around a typed value is called.
    Xml(Release),
}

impl Syntax {
    pub fn pick<T>(self, step: T, xml: T) -> T {
        if self == Self::Step { step } else { xml }
    }

    /// `.LOAD_CASE.` or `"load_case"`, for a word that need not be a known item.
    pub fn item(self, word: &str) -> String {
        self.pick_with(|| format!(".{word}."), || format!("\"{}\"", xml_item(word)))
    }

    /// `IFCREAL(1.)` or `<IfcReal-wrapper>1.</IfcReal-wrapper>`. `value` is spelt as in STEP text.
    pub fn typed(self, ty: Ty, value: &str) -> String {
        let Self::Xml(release) = self else { return format!("{}({value})", ty.name().to_ascii_uppercase()) };
        let suffix = if release == Release::Ifc2x3 { "" } else { "-wrapper" };
        let value = match value.strip_prefix('.').and_then(|rest| rest.strip_suffix('.')) {
            Some(word) => xml_item(word),
            None => value.trim_matches(['\'', '"']).into(),
        };
        format!("<{ty}{suffix}>{value}</{ty}{suffix}>")
    }

    /// A value that is quoted from STEP text.
    pub(crate) fn value(self, step: &str) -> String {
        let typed = || {
            let (keyword, rest) = step.split_once('(').filter(|_| self != Self::Step)?;
            Some(self.typed(Ty::from_capitals(keyword.as_bytes())?, rest.strip_suffix(')').unwrap_or("…")))
        };
        match step.strip_prefix('.').and_then(|rest| rest.strip_suffix('.')) {
            Some(word) => self.item(word),
            None => typed().unwrap_or_else(|| step.into()),
        }
    }

    fn pick_with(self, step: impl FnOnce() -> String, xml: impl FnOnce() -> String) -> String {
        if self == Self::Step { step() } else { xml() }
    }
}

fn xml_item(word: &str) -> String {
    match word {
        "T" => "true".into(),
        "F" => "false".into(),
        "U" => "unknown".into(),
        _ => word.to_ascii_lowercase(),
    }
}

/// Words for the user, which may depend on the syntax. Plain text reads the same in both.
pub trait Wording {
    fn in_syntax(self, syntax: Syntax) -> Cow<'static, str>;
}

impl Wording for &'static str {
    fn in_syntax(self, _: Syntax) -> Cow<'static, str> {
        self.into()
    }
}

impl Wording for String {
    fn in_syntax(self, _: Syntax) -> Cow<'static, str> {
        self.into()
    }
}

impl Wording for Cow<'static, str> {
    fn in_syntax(self, _: Syntax) -> Cow<'static, str> {
        self
    }
}

impl Wording for Item {
    fn in_syntax(self, syntax: Syntax) -> Cow<'static, str> {
        syntax.item(self.name()).into()
    }
}

/// A type as it is written: `IFCLABEL` or `IfcLabel`.
pub struct Keyword(pub Ty);

impl Wording for Keyword {
    fn in_syntax(self, syntax: Syntax) -> Cow<'static, str> {
        syntax.pick_with(|| self.0.name().to_ascii_uppercase(), || self.0.name().into()).into()
    }
}

/// See [`Syntax::typed`].
pub struct Typed(pub Ty, pub &'static str);

impl Wording for Typed {
    fn in_syntax(self, syntax: Syntax) -> Cow<'static, str> {
        syntax.typed(self.0, self.1).into()
    }
}

/// The words for STEP text, and those for ifcXML.
#[derive(Clone, Copy)]
pub struct Either(pub &'static str, pub &'static str);

impl Wording for Either {
    fn in_syntax(self, syntax: Syntax) -> Cow<'static, str> {
        syntax.pick(self.0, self.1).into()
    }
}

/// Tells the user to give an attribute no value.
pub const WRITE_UNSET: Either = Either("write $", "leave it out");
/// Offers that as the other choice.
pub const OR_UNSET: Either = Either("or $", "or leave it out");
/// Likewise, before the name of the attribute.
pub const WRITE_UNSET_FOR: Either = Either("write $ for", "leave out");

/// What [`worded!`](crate::worded) makes. One whose parts are constants fits into a table, as a plain `Sentence`.
#[derive(Clone, Copy)]
pub struct Sentence<F = fn(Syntax) -> String>(pub F);

impl<F: FnOnce(Syntax) -> String> Wording for Sentence<F> {
    fn in_syntax(self, syntax: Syntax) -> Cow<'static, str> {
        self.0(syntax).into()
    }
}

/// As `format!`, where each `{}` takes a [`Wording`]: `worded!("write {}, {} if it has none", Item::CONST, OR_UNSET)`.
#[macro_export]
macro_rules! worded {
    ($text:literal) => {
        $crate::Sentence(|_| String::from($text))
    };
    ($text:literal, $($part:expr),+ $(,)?) => {
        $crate::Sentence(|syntax| format!($text, $($crate::Wording::in_syntax($part, syntax)),+))
    };
}

#[test]
fn a_sentence_is_spelt_in_each_syntax() {
    let sentence = worded!("write {} or {}, {}", Item::CONST, Typed(Ty::IfcBoolean, ".F."), OR_UNSET);
    assert_eq!(
        [Syntax::Step, Syntax::Xml(Release::Ifc4), Syntax::Xml(Release::Ifc2x3)]
            .map(|syntax| sentence.in_syntax(syntax)),
        [
            "write .CONST. or IFCBOOLEAN(.F.), or $",
            "write \"const\" or <IfcBoolean-wrapper>false</IfcBoolean-wrapper>, or leave it out",
            "write \"const\" or <IfcBoolean>false</IfcBoolean>, or leave it out",
        ]
    );
}
