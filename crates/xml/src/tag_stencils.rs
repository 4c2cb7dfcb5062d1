//! Start tags with their values left open. An exporter writes few shapes of tag, and one that fits gives the same element.

use loadcheck_spf::Span;
use loadcheck_spf::scan::Run;
use wide::u8x16;

use crate::tag;
use crate::tree::Element;
use crate::well_formed::split_checked_attributes;

/// The text from a tag's `<` on. A longer tag has no stencil.
pub(crate) type Window = [u8; 192];

const SLOTS: usize = 1 << 13;

/// With more, all are forgotten.
const MOST: usize = 4096;

/// So many that share a slot are tried.
const MOST_TRIES: usize = 4;

/// A rare shape is not worth cutting.
pub(crate) const MET_OFTEN: u8 = 4;

const NONE: u16 = u16::MAX;

/// They hold only as long as each prefix keeps its meaning.
#[derive(Clone)]
pub(crate) struct TagStencils {
    all: Vec<TagStencil>,
    /// By the outline of a tag, the latest that was cut.
    slots: Box<[u16; SLOTS]>,
    /// Likewise, how many tags none has fitted.
    misses: Box<[u8; SLOTS]>,
}

#[derive(Clone)]
pub(crate) struct TagStencil {
    runs: Box<[ByteRanges]>,
    /// For a tag at the very start of the text.
    element: Element,
    /// The one that had its slot before.
    older: u16,
}

/// For each of 16 bytes, the lowest value that it may have, how much higher it may be, and whether it is open.
#[derive(Clone, Copy)]
struct ByteRanges([u8x16; 3]);

/// No white space, no `#` and no `"` lies from here up.
const LOWEST_OPEN: u8 = b'$';

/// Those from [`LOWEST_OPEN`] up that cannot stand for themselves in every value.
const SPECIAL: [u8; 3] = *b"&'<";

impl Default for TagStencils {
    fn default() -> Self {
        Self { all: Vec::new(), slots: Box::new([NONE; _]), misses: Box::new([0; _]) }
    }
}

impl TagStencils {
    /// The one that fits. Or else the slot for one, unless the tag is too long or has no window.
    #[inline(always)]
    pub fn find(&self, window: Option<&Window>) -> Result<&TagStencil, Option<usize>> {
        let window = window.ok_or(None)?;
        let slot = slot_of(window).ok_or(None)?;
        let mut number = self.slots[slot];
        for _ in 0..MOST_TRIES {
            match self.all.get(usize::from(number)) {
                Some(stencil) if stencil.fits(window) => return Ok(stencil),
                Some(stencil) => number = stencil.older,
                None => break,
            }
        }
        Err(Some(slot))
    }

    /// From a sound tag that none fitted, and that gave nothing but its `element`.
    #[inline(never)]
    pub fn learn(&mut self, slot: usize, xml: &str, element: Element) {
        if self.all.len() == MOST {
            *self = Self::default();
        }
        self.misses[slot] = (self.misses[slot] + 1) % MET_OFTEN;
        if self.misses[slot] == 0
            && let Some(stencil) = TagStencil::cut(xml, element, self.slots[slot])
        {
            self.slots[slot] = self.all.len() as u16;
            self.all.push(stencil);
        }
    }
}

impl TagStencil {
    fn cut(xml: &str, element: Element, older: u16) -> Option<Self> {
        let text = &xml[element.head.start as usize..element.content.start as usize];
        if text.len() > size_of::<Window>() || text.contains('&') {
            return None;
        }
        let mut ranges = Vec::from_iter(text.bytes().map(|byte| [byte, 0, 0]));
        ranges.resize(text.len().next_multiple_of(16), [0, u8::MAX, 0]);
        let attributes = split_checked_attributes(&text[element.head.range().len()..]);
        // What these two say decides more than a place.
        for (_, raw) in attributes.filter(|(name, _)| !matches!(tag::local(name), "type" | "nil")) {
            let bytes = (crate::flaw::offset(text, raw)..).zip(raw.bytes());
            for (at, _) in bytes.filter(|&(_, byte)| byte >= LOWEST_OPEN && !SPECIAL.contains(&byte)) {
                ranges[at] = [LOWEST_OPEN, u8::MAX - LOWEST_OPEN, 1];
            }
        }
        let side_by_side =
            |run: &[[u8; 3]; 16]| ByteRanges([0, 1, 2].map(|row| run.map(|it| it[row]).into()));
        let runs = ranges.as_chunks().0.iter().map(side_by_side).collect();
        Some(Self { runs, element: moved(element, element.head.start.wrapping_neg()), older })
    }

    #[inline(always)]
    fn fits(&self, window: &Window) -> bool {
        let mut excess = u8x16::ZERO;
        for (&ByteRanges([lowest, spans, open]), &bytes) in self.runs.iter().zip(window.as_chunks().0) {
            let bytes = u8x16::from_array(bytes);
            let is = |place: usize| bytes.simd_eq(u8x16::splat(SPECIAL[place]));
            excess |= (bytes - lowest).saturating_sub(spans) | (is(0) | is(1) | is(2)) & open;
        }
        excess.simd_eq(u8x16::ZERO).all()
    }

    /// That of a tag at `start` which fits. If it is closed, it still lacks its `after`.
    #[inline(always)]
    pub fn element(&self, start: u32) -> Element {
        moved(self.element, start)
    }
}

#[inline(always)]
fn moved(element: Element, by: u32) -> Element {
    let always = |span: Span| Span { start: span.start.wrapping_add(by), end: span.end.wrapping_add(by) };
    let if_given = |span: Span| if span.start > 0 { always(span) } else { span };
    let Element { head, content, key, ty, .. } = element;
    Element { head: always(head), content: always(content), key: if_given(key), ty: if_given(ty), ..element }
}

/// A hash of the start and the end of its name, and of where its quotes and blanks are, up to the first `>`.
#[inline(always)]
fn slot_of(window: &Window) -> Option<usize> {
    let mix = |hash: u64, bits: u64| (hash.rotate_left(13) ^ bits << 16).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let after_name = |run: Run| run.below(b'0') | run.equal(b'>');
    let name_end =
        (after_name(Run::of(window, 0)) | after_name(Run::of(window, 16)) << 16 | 1 << 31).trailing_zeros();
    let letter = |at: u32| u64::from(window[at as usize % 32]);
    let mut hash = letter(1) << 40 | letter(name_end / 2) << 48 | letter(name_end.wrapping_sub(1)) << 56;
    for bytes in window.as_chunks::<32>().0 {
        let (first, second) = (Run::of(bytes, 0), Run::of(bytes, 16));
        let signs = first.below(b'#') | second.below(b'#') << 16;
        match first.equal(b'>') | second.equal(b'>') << 16 {
            0 => hash = mix(hash, signs.into()),
            ends => {
                let (inside, end) = (ends ^ (ends - 1), u64::from(ends.trailing_zeros()));
                let hash = mix(hash, u64::from(signs & inside) << 5 | end);
                return Some((hash >> (64 - SLOTS.ilog2())) as usize);
            }
        }
    }
    None
}
