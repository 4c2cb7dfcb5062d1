//! What is wrong with the XML itself, whatever model it holds.

use loadcheck_spf::{FaultClass, Span};

#[derive(Debug)]
pub struct Flaw {
    pub class: FaultClass,
    pub place: Span,
    pub message: String,
    pub help: &'static str,
}

impl Flaw {
    /// It points at the character at `at`.
    #[cold]
    pub(crate) fn new(class: FaultClass, xml: &str, at: usize, message: String, help: &'static str) -> Self {
        let start = xml.floor_char_boundary(at);
        Self { class, place: Span::new(start, xml.ceil_char_boundary(start + 1)), message, help }
    }

    /// A breach of XML's rules that leaves no doubt about what follows it.
    #[cold]
    pub(crate) fn slip(xml: &str, at: usize, cause: &str, help: &'static str) -> Self {
        Self::new(FaultClass::IllFormed, xml, at, format!("the XML is not well-formed: {cause}"), help)
    }

    /// A breach after which elements can no longer be told from text.
    #[cold]
    pub(crate) fn fatal(xml: &str, at: usize, cause: &str) -> Self {
        let message = format!("the XML is not well-formed, so the rest is not read: {cause:.200}");
        Self::new(FaultClass::IllFormed, xml, at, message, "mend the XML here, or export it again")
    }
}

/// Where a slice of `xml` starts.
pub(crate) fn offset(xml: &str, part: &str) -> usize {
    part.as_ptr().addr() - xml.as_ptr().addr()
}
