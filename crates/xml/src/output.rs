//! The translated text while it grows, with its faults and the way back.

use std::fmt::{Display, Write};

use loadcheck_spf::{Fault, FaultClass, FaultKind, Span, Translation};

use crate::flaw::Flaw;

/// From each offset up to the next, the text stands for this part of the XML.
type Marks = Vec<(u32, Span)>;

#[derive(Default)]
pub(crate) struct Output {
    pub text: String,
    /// Those of the text since the last [`Self::append`].
    marks: Marks,
    /// The others, each with the offset that they count from. None is empty.
    earlier_marks: Vec<(u32, Marks)>,
    faults: Vec<Fault>,
    /// The offset of the record being written.
    pub record: Option<u32>,
    /// The instances that this record may have been meant to refer to.
    pub doubted: Vec<u32>,
    skipped: Vec<Span>,
    pub missing_ids: Vec<(u64, String)>,
}

impl Output {
    /// With room for what so many elements usually give.
    pub fn for_elements(count: usize) -> Self {
        Self {
            text: String::with_capacity(32 * count),
            marks: Vec::with_capacity(3 * count),
            ..Self::default()
        }
    }

    /// Gives back the room that its marks do not need.
    pub fn compact(mut self) -> Self {
        self.marks = self.marks.clone();
        self
    }

    /// What is written next stands for `place`.
    pub fn mark(&mut self, place: Span) -> &mut Self {
        if self.marks.last().is_none_or(|&(_, last)| last != place) {
            self.marks.push((self.text.len() as u32, place));
        }
        self
    }

    #[inline(always)]
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    #[inline(always)]
    pub fn comma_if(&mut self, is_needed: bool) {
        if is_needed {
            self.push(",");
        }
    }

    pub fn write(&mut self, text: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{text}");
    }

    /// A value that the parser takes as unknown. Its own word on that is dropped.
    pub fn unknown(&mut self) {
        self.push("NaN");
    }

    pub fn fault(&mut self, place: Span, class: FaultClass, message: String, help: impl Into<String>) {
        let span = Span::new(self.text.len(), self.text.len() + 1);
        self.mark(place).push(" ");
        let kind = FaultKind::Translated { class, words: Box::new([message, help.into()]) };
        self.faults.push(Fault { span, record: self.record, kind });
    }

    pub fn flaw(&mut self, flaw: &Flaw) {
        self.fault(flaw.place, flaw.class, flaw.message.clone(), flaw.help);
    }

    /// `#12`
    pub fn reference(&mut self, number: u32) {
        self.text.push('#');
        self.text.push_str(itoa::Buffer::new().format(number));
    }

    /// Names in a schema are ASCII.
    pub fn capitals(&mut self, name: &str) -> &mut Self {
        let start = self.text.len();
        self.text.push_str(name);
        self.text[start..].make_ascii_uppercase();
        self
    }

    /// A fault in place of a value.
    pub fn spoil(&mut self, place: Span, class: FaultClass, message: String, help: impl Into<String>) {
        self.fault(place, class, message, help);
        self.unknown();
    }

    /// Doubts go into a comment that counts as skipped text, so that their inverses count as incomplete.
    pub fn end_record(&mut self) {
        self.push(";");
        let start = self.text.len();
        if !self.doubted.is_empty() {
            self.push("/*");
            for number in std::mem::take(&mut self.doubted) {
                self.reference(number);
            }
            self.push("*/");
            self.skipped.push(Span::new(start, self.text.len()));
        }
        self.push("\n");
        self.record = None;
    }

    /// Adds text that was written on its own and in one go, with its offsets counted from 0.
    pub fn append(&mut self, other: Self) {
        // Past 4 GiB these wrap, and the caller drops the whole.
        let start = self.text.len() as u32;
        let moved = |offset: u32| offset.wrapping_add(start);
        let moved_span = |span: Span| Span { start: moved(span.start), end: moved(span.end) };
        self.text.push_str(&other.text);
        self.put_marks_aside();
        self.earlier_marks.extend((!other.marks.is_empty()).then_some((start, other.marks)));
        self.faults.extend(other.faults.into_iter().map(|fault| Fault {
            span: moved_span(fault.span),
            record: fault.record.map(moved),
            ..fault
        }));
        self.skipped.extend(other.skipped.into_iter().map(moved_span));
        self.missing_ids.extend(other.missing_ids);
    }

    fn put_marks_aside(&mut self) {
        self.earlier_marks.extend((!self.marks.is_empty()).then(|| (0, std::mem::take(&mut self.marks))));
    }

    pub fn finish(mut self) -> Translation {
        self.put_marks_aside();
        let Self { text, earlier_marks, faults, skipped, mut missing_ids, .. } = self;
        missing_ids.sort_unstable();
        let firsts = Vec::from_iter(earlier_marks.iter().map(|(start, marks)| start + marks[0].0));
        let back = move |span: Span| {
            let Some(run) = firsts.partition_point(|&first| first <= span.start).checked_sub(1) else {
                return Span::default();
            };
            let (start, marks) = &earlier_marks[run];
            marks[marks.partition_point(|&(offset, _)| start + offset <= span.start) - 1].1
        };
        Translation { text: text.into_bytes(), back: Box::new(back), faults, skipped, missing_ids }
    }
}
