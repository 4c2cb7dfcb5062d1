//! Cuts short, harmless excerpts out of the source, at a cost that does not grow with a line's length.

use std::ops::Range;

use loadcheck_diagnostics::{Finding, Label};
use loadcheck_spf::Source;
use memchr::{memchr, memchr2, memrchr2};

use crate::escape::{printable, push_printable};

const MAX_LABELS: usize = 6;
/// How far from a label the ends of its line are looked for.
const REACH: usize = 4096;
/// Enough of a record's start to show its id and most of its keyword.
const HEAD: usize = 40;
/// An ellipsis that hides no more than this saves nothing.
const MIN_GAP: usize = 3;

/// The lines that a finding's labels lie on: that of the fault, then those of its causes in source order.
#[derive(Debug, Default)]
pub(crate) struct Snippet {
    pub lines: Vec<Excerpt>,
}

/// One line, with `…` for what is left out.
#[derive(Debug)]
pub(crate) struct Excerpt {
    pub line: u32,
    pub text: String,
    pub marks: Vec<Mark>,
}

#[derive(Debug)]
pub(crate) struct Mark {
    /// Bytes of the excerpt's text; never empty.
    pub range: Range<usize>,
    /// The column in the file, not in the excerpt.
    pub column: u32,
    pub label: String,
    pub primary: bool,
}

impl Snippet {
    pub fn cut(source: &Source, finding: &Finding, width: usize) -> Self {
        let primary = finding.primary.iter().map(|label| (label.clone(), true));
        let related = finding.related.iter().map(|label| (label.clone(), false));
        let mut labels: Vec<_> = primary.chain(related).take(MAX_LABELS).collect();
        fold_definitions(&mut labels, source.text(), &finding.message);
        labels.iter_mut().for_each(|(label, _)| label.span = source.written_span(label.span));
        labels.sort_by_key(|(label, _)| label.span);
        let lines = labels.chunk_by(|a, b| a.0.position.line == b.0.position.line);
        let mut lines: Vec<_> = lines.map(|labels| Excerpt::cut(source.written(), labels, width)).collect();
        lines.sort_by_key(|excerpt| !excerpt.marks.iter().any(|mark| mark.primary));
        Self { lines }
    }
}

/// A record that is shown only to name the target of a marked reference becomes "defined on line 24" there.
fn fold_definitions(labels: &mut Vec<(Label, bool)>, source: &[u8], message: &str) {
    for index in (0..labels.len()).rev() {
        let (Label { entity, position, text, .. }, primary) = &labels[index];
        let (entity, line) = (*entity, position.line);
        if *primary
            || entity.is_none()
            || !message.contains(&**text)
            || !marks_a_record(&labels[index].0, source)
        {
            continue;
        }
        if let Some((reference, _)) =
            labels.iter_mut().find(|(label, _)| label.referenced_id(source) == entity)
        {
            let comma = if reference.text.is_empty() { "" } else { ", " };
            reference.text = format!("{}{comma}defined on line {line}", reference.text).into();
            labels.remove(index);
        }
    }
}

fn marks_a_record(label: &Label, source: &[u8]) -> bool {
    source.get(label.span.range()).is_some_and(|text| text.starts_with(b"#") && text.contains(&b'='))
}

impl Excerpt {
    fn cut(source: &[u8], labels: &[(Label, bool)], width: usize) -> Self {
        let start_of = |label: &Label| label.span.range().start.min(source.len());
        let line = line_around(source, start_of(&labels[0].0)..start_of(&labels[labels.len() - 1].0));
        let spans: Vec<_> =
            labels.iter().map(|(label, _)| start_of(label)..label.span.range().end.min(line.end)).collect();
        let pieces = pieces_to_show(source, &line, &spans, width);

        let mut text = String::new();
        // Where each character shown stands, in the source and in the excerpt.
        let mut places = Vec::new();
        let mut shown_to = line.start;
        for piece in pieces {
            if piece.start > shown_to {
                places.push((shown_to, text.len()));
                text.push('…');
            }
            for (at, character) in String::from_utf8_lossy(&source[piece.clone()]).char_indices() {
                places.push((piece.start + at, text.len()));
                push_printable(&mut text, if character == '\t' { ' ' } else { character });
            }
            shown_to = piece.end;
        }
        if shown_to < line.end {
            places.push((shown_to, text.len()));
            text.push('…');
        }
        if spans.iter().any(|span| span.start >= line.end) {
            // Something is missing at the end of the line, and its mark needs a place to stand.
            places.push((line.end, text.len()));
            text.push(' ');
        }

        let place = |offset: usize| {
            places.get(places.partition_point(|&(at, _)| at < offset)).map_or(text.len(), |&(_, to)| to)
        };
        let mark = |(span, (label, primary)): (&Range<usize>, &(Label, bool))| Mark {
            range: place(span.start)..place(span.end.max(span.start + 1)),
            column: label.position.column,
            label: printable(&label.text).into_owned(),
            primary: *primary,
        };
        let marks = spans.iter().zip(labels).map(mark).collect();
        Self { line: labels[0].0.position.line, text, marks }
    }
}

/// The line that holds `starts`, or as much of it as is within reach.
fn line_around(source: &[u8], starts: Range<usize>) -> Range<usize> {
    let (from, to) = (starts.start.saturating_sub(REACH), (starts.end + REACH).min(source.len()));
    let start = memrchr2(b'\n', b'\r', &source[from..starts.start]).map_or(from, |at| from + at + 1);
    start..memchr2(b'\n', b'\r', &source[starts.end..to]).map_or(to, |at| starts.end + at)
}

/// The parts of `line` around `spans`, with as much context as fits in `width`.
fn pieces_to_show(
    source: &[u8],
    line: &Range<usize>,
    spans: &[Range<usize>],
    width: usize,
) -> Vec<Range<usize>> {
    if line.len() <= width {
        return vec![line.clone()];
    }
    let before = &source[line.start..spans[0].start];
    let starts_the_record = before.starts_with(b"#") && memchr(b';', before).is_none();
    let head = starts_the_record.then(|| line.start..line.start + HEAD.min(width / 3));
    let longest_mark = (width / (2 * spans.len())).max(12);

    let with_context = |context: usize| {
        let around = spans.iter().map(|span| {
            let end = span.end.clamp(span.start + 1, span.start + longest_mark) + context;
            span.start.saturating_sub(context).max(line.start)..end.min(line.end)
        });
        merged(head.clone().into_iter().chain(around).map(|piece| whole_characters(source, piece)))
    };
    let fits = |pieces: &Vec<Range<usize>>| pieces.iter().map(|piece| piece.len() + 1).sum::<usize>() < width;
    (1..width / 4).rev().map(|step| with_context(step * 4)).find(fits).unwrap_or_else(|| with_context(2))
}

fn merged(pieces: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let mut merged: Vec<Range<usize>> = Vec::new();
    for piece in pieces {
        match merged.last_mut() {
            Some(last) if piece.start <= last.end + MIN_GAP => last.end = last.end.max(piece.end),
            _ => merged.push(piece),
        }
    }
    merged
}

fn whole_characters(source: &[u8], mut range: Range<usize>) -> Range<usize> {
    let inside_character = |at: usize| source.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
    while range.start > 0 && inside_character(range.start) {
        range.start -= 1;
    }
    while inside_character(range.end) {
        range.end += 1;
    }
    range
}

#[cfg(test)]
mod tests {
    use loadcheck_spf::{LineIndex, Span};

    use super::*;

    /// The excerpt for labels at `spans`, and the text that each of them marks.
    fn cut(source: &str, spans: &[Range<usize>]) -> (String, Vec<String>) {
        let index = LineIndex::new(source.as_bytes());
        let label = |span: &Range<usize>| Label {
            span: Span::new(span.start, span.end),
            position: index.cursor(source.as_bytes()).position(span.start as u32),
            entity: None,
            text: "".into(),
        };
        let labels: Vec<_> = spans.iter().map(|span| (label(span), true)).collect();
        let Excerpt { text, marks, .. } = Excerpt::cut(source.as_bytes(), &labels, 60);
        let marked = marks.iter().map(|mark| text[mark.range.clone()].to_owned()).collect();
        (text, marked)
    }

    fn cut_at(source: &str, words: &[&str]) -> (String, Vec<String>) {
        let span = |word: &&str| source.find(word).map(|at| at..at + word.len()).unwrap();
        cut(source, &words.iter().map(span).collect::<Vec<_>>())
    }

    #[test]
    fn a_short_line_is_shown_whole_and_escaped() {
        let (text, marked) = cut_at("a\r#1=X('\x1b',\t#2);\r\nb", &["#2"]);
        assert_eq!((text.as_str(), marked), ("#1=X('\\x1b', #2);", vec!["#2".to_owned()]));
    }

    #[test]
    fn a_long_record_keeps_its_start_and_every_label() {
        let filler = "梁,".repeat(300);
        let (text, marked) = cut_at(&format!("#7=IFCGROUP({filler}#8,{filler}#9,{filler});"), &["#8", "#9"]);
        assert!(text.starts_with("#7=IFCGROUP(") && text.ends_with('…'), "{text}");
        assert!(text.chars().count() <= 60, "{text}");
        assert_eq!(marked, ["#8", "#9"]);
    }

    #[test]
    fn a_huge_label_is_cut_short() {
        let value = format!("'{}'", "x".repeat(100_000));
        let (text, marked) = cut_at(&format!("{}{value});", "#1=A();".repeat(10_000)), &[&value]);
        assert!(text.starts_with('…') && text.chars().count() <= 60, "{text}");
        assert!(marked[0].starts_with("'xxx") && marked[0].ends_with('…'), "{marked:?}");
    }

    #[test]
    fn every_span_gets_a_mark() {
        let source = format!("\n\r\nä{}\n", "梁x".repeat(20));
        let boundaries = || (0..=source.len()).filter(|&at| source.is_char_boundary(at));
        for start in boundaries() {
            for end in boundaries().filter(|&end| end >= start) {
                let (_, marked) = cut(&source, std::slice::from_ref(&(start..end)));
                assert!(!marked[0].is_empty(), "{start}..{end}");
            }
        }
    }
}
