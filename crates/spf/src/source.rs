//! The one place that knows how a file's bytes encode its text.

use std::sync::{Arc, OnceLock};

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{
    Cursor, Document, Fault, FaultKind, LineIndex, MAX_SOURCE_BYTES, Span, Vocabulary, breaks, parse,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Ascii,
    Utf8WithBom,
    Utf8,
    Utf16,
    Windows1252,
}

/// A file's text as UTF-8, without a byte order mark.
pub struct Source {
    buffer: Box<dyn AsRef<[u8]> + Send + Sync>,
    start: usize,
    encoding: Encoding,
    lines: Arc<LineIndex>,
    /// Set once it is known whether the parser can read the text as it is written.
    rewritten: OnceLock<Option<Translation>>,
    is_translated: bool,
}

/// What the parser reads in place of the text as it is written.
pub struct Translation {
    pub text: Vec<u8>,
    /// From a span of `text` to its place in what is written.
    pub back: Box<dyn Fn(Span) -> Span + Send + Sync>,
    /// These stand for the parser's own, which would speak of text that nobody wrote.
    pub faults: Vec<Fault>,
    /// Comments that list the ids which unusable text refers to.
    pub skipped: Vec<Span>,
    /// The numbers that stand for ids which no instance has, in order, each with that id as it is written.
    pub missing_ids: Vec<(u64, String)>,
}

impl Source {
    /// Keeps `bytes` as they are if they are ASCII or UTF-8, and converts them otherwise.
    pub fn decode(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        Self::with_lines(bytes, None)
    }

    /// As [`Self::decode`]. `counted` has the lines of `bytes`, if they were counted while those were read.
    pub fn with_lines(
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
        counted: Option<Arc<LineIndex>>,
    ) -> Self {
        let raw = bytes.as_ref();
        let (marked, start) = encoding_rs::Encoding::for_bom(raw).unwrap_or((unmarked_encoding(raw), 0));
        let body = &raw[start..];
        let converted = |from: &'static encoding_rs::Encoding, encoding| {
            let text = from.decode_without_bom_handling(body).0.into_owned();
            Self {
                lines: LineIndex::new(text.as_bytes()).into(),
                buffer: Box::new(text),
                start: 0,
                encoding,
                rewritten: OnceLock::new(),
                is_translated: false,
            }
        };
        if marked != UTF_8 {
            return converted(marked, Encoding::Utf16);
        }
        let utf8 = if start == 0 { Encoding::Utf8 } else { Encoding::Utf8WithBom };
        let lines = counted.filter(|_| start == 0).unwrap_or_else(|| LineIndex::new(body).into());
        let encoding = match (!lines.is_ascii()).then(|| std::str::from_utf8(body)) {
            None if start == 0 => Encoding::Ascii,
            None | Some(Ok(_)) => utf8,
            // The file was cut off in the middle of a character.
            Some(Err(error)) if error.error_len().is_none() => return converted(UTF_8, utf8),
            Some(Err(_)) => return converted(WINDOWS_1252, Encoding::Windows1252),
        };
        Self {
            buffer: Box::new(bytes),
            start,
            encoding,
            lines,
            rewritten: OnceLock::new(),
            is_translated: false,
        }
    }

    /// Parses [`Self::text`].
    pub fn parse(&self, vocabulary: &impl Vocabulary) -> Document {
        if self.rewritten.get().is_none() {
            let document = parse(self.written(), vocabulary);
            let needs_joining = breaks::may_explain(&document, self.written());
            if self.rewritten.get_or_init(|| needs_joining.then(|| self.joined())?).is_none() {
                return document;
            }
        }
        let mut document = parse(self.text(), vocabulary);
        if let Some(translation) = self.rewritten().filter(|_| self.is_translated) {
            document
                .faults
                .retain(|fault| matches!(fault.kind, FaultKind::DuplicateId { .. } | FaultKind::TooLarge));
            document.faults.extend_from_slice(&translation.faults);
            document.skipped.extend_from_slice(&translation.skipped);
            (document.is_translated, document.missing_ids) = (true, translation.missing_ids.clone());
        }
        document
    }

    /// For a source that is written in another syntax.
    pub fn translated(self, translation: Translation) -> Self {
        Self { rewritten: Some(translation).into(), is_translated: true, ..self }
    }

    /// Whether it is written in another syntax, which is ifcXML. No edit of its records fits what is written.
    pub fn is_translated(&self) -> bool {
        self.is_translated
    }

    /// What the parser reads, which has no line break inside a token. Valid UTF-8. Every span points into this.
    ///
    /// Before [`Self::parse`] has run, the first call costs a search for such breaks.
    pub fn text(&self) -> &[u8] {
        self.rewritten().map_or(self.written(), |rewritten| &rewritten.text)
    }

    /// The text as an editor shows it. Valid UTF-8. Lines, columns, snippets and edits belong to this.
    pub fn written(&self) -> &[u8] {
        &(*self.buffer).as_ref()[self.start..]
    }

    /// For lines and columns in [`Self::written`].
    pub fn cursor(&self) -> Cursor<'_> {
        self.lines.cursor(self.written())
    }

    /// The place in [`Self::written`] of a span, with any line breaks inside it and none at its ends.
    pub fn written_span(&self, span: Span) -> Span {
        self.rewritten().map_or(span, |rewritten| (rewritten.back)(span))
    }

    fn rewritten(&self) -> Option<&Translation> {
        self.rewritten.get_or_init(|| self.joined()).as_ref()
    }

    fn joined(&self) -> Option<Translation> {
        let written = Some(self.written()).filter(|text| text.len() as u64 <= MAX_SOURCE_BYTES)?;
        breaks::remove(written).map(|(text, back)| Translation {
            text,
            back: Box::new(back),
            faults: Vec::new(),
            skipped: Vec::new(),
            missing_ids: Vec::new(),
        })
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// `text` in the encoding of this source, whose file starts with `raw`.
    pub fn encode(&self, raw: &[u8], text: Vec<u8>) -> Vec<u8> {
        let (marked, start) = encoding_rs::Encoding::for_bom(raw).unwrap_or((unmarked_encoding(raw), 0));
        let body = match self.encoding {
            Encoding::Ascii | Encoding::Utf8 => return text,
            Encoding::Utf8WithBom => text,
            Encoding::Windows1252 => WINDOWS_1252.encode(&String::from_utf8_lossy(&text)).0.into_owned(),
            Encoding::Utf16 => {
                let order = if marked == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
                String::from_utf8_lossy(&text).encode_utf16().flat_map(order).collect()
            }
        };
        [&raw[..start], &body].concat()
    }

    /// The offset of the first character that shows the encoding.
    pub fn first_evidence(&self) -> usize {
        match self.encoding {
            Encoding::Utf8 | Encoding::Windows1252 => {
                Some(encoding_rs::Encoding::ascii_valid_up_to(self.text()))
                    .filter(|&at| at < self.text().len())
                    .unwrap_or(0)
            }
            Encoding::Ascii | Encoding::Utf8WithBom | Encoding::Utf16 => 0,
        }
    }
}

/// A model starts with ASCII, so zero bytes in every other place mean UTF-16.
fn unmarked_encoding(raw: &[u8]) -> &'static encoding_rs::Encoding {
    match raw {
        [1..=127, 0, 1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, 0, 1..=127, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> (String, Encoding) {
        let source = Source::decode(bytes.to_vec());
        (String::from_utf8(source.text().to_vec()).unwrap(), source.encoding())
    }

    #[test]
    fn each_encoding_gives_the_same_text() {
        let text = "ISO ä€!".to_owned();
        assert_eq!(decoded(b"ISO"), ("ISO".into(), Encoding::Ascii));
        assert_eq!(decoded(text.as_bytes()), (text.clone(), Encoding::Utf8));
        assert_eq!(decoded("\u{feff}ISO ä€!".as_bytes()), (text.clone(), Encoding::Utf8WithBom));
        assert_eq!(decoded(b"ISO \xe4\x80!"), (text.clone(), Encoding::Windows1252));
        for marked in ["ISO ä€!", "\u{feff}ISO ä€!"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = marked.encode_utf16().flat_map(order).collect();
                assert_eq!(decoded(&bytes), (text.clone(), Encoding::Utf16));
            }
        }
    }

    #[test]
    fn lines_that_were_counted_before_decoding_give_the_same_positions() {
        let text = "ä\r\n".repeat(3000) + "äx";
        let utf16 = text.replacen('ä', "aa", 1).encode_utf16().flat_map(u16::to_le_bytes).collect();
        let ansi = WINDOWS_1252.encode(&text).0.into_owned();
        for bytes in [text.clone().into_bytes(), format!("\u{feff}{text}").into_bytes(), utf16, ansi] {
            let source = Source::with_lines(bytes.clone(), Some(LineIndex::new(&bytes).into()));
            let position = source.cursor().position(source.written().len() as u32 - 1);
            assert_eq!((position.line, position.column), (3001, 2), "{:?}", source.encoding());
        }
    }

    #[test]
    fn utf8_cut_inside_a_character_stays_utf8() {
        assert_eq!(decoded(b"\xc3\xa4\xc3"), ("ä\u{fffd}".into(), Encoding::Utf8));
    }
}
