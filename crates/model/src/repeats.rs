//! Binds the records whose values are all of kinds that were sound before, which is nearly all of them.
//!
//! Most values are even of the same kind as the last in their place, so that is tried first.

use loadcheck_spf::{Kind, Node, Record, Symbol};

use crate::inverses::Edge;
use crate::linker::Linker;
use crate::sound_values::{RecordKey, Site, SoundValues};

/// A record with more nodes is bound value by value.
const MOST_NODES: usize = 15;

/// For records of one keyword and shape, the latest sound value in each place.
#[derive(Clone, Copy)]
struct Row {
    key: RecordKey,
    /// The number of their nodes.
    count: u32,
    latest: [Latest; MOST_NODES],
}

/// By the hash of their keys. Their number is a power of two.
pub(crate) struct Rows(Box<[Row]>);

impl Rows {
    /// For a model of so many records.
    pub fn new(records: usize) -> Self {
        Self(vec![Row::VACANT; (records / 4).min(1 << u8::BITS).next_power_of_two()].into())
    }
}

#[derive(Clone, Copy)]
struct Latest {
    /// The form of a simple value. For a reference, that of a link, which no value has before it is bound.
    form: u32,
    /// That of the edge which a reference makes.
    role: u8,
}

const NO_ROLE: u8 = u8::MAX;

impl Latest {
    const NONE: Self = Self { form: u32::MAX << 4 | Kind::Link as u32, role: NO_ROLE };

    #[inline(always)]
    fn form_of_reference(target: Symbol, is_in_list: bool) -> u32 {
        u32::from(target.0) << 16 | u32::from(is_in_list) << 4 | Kind::Link as u32
    }
}

impl Row {
    const VACANT: Self = Self { key: RecordKey::NONE, count: 0, latest: [Latest::NONE; _] };

    /// None unless the record is compact, and has a few nodes.
    #[cold]
    #[inline(never)]
    fn take_over(&mut self, keyword: Symbol, record: &Record) -> Option<()> {
        let count = record.stored().len();
        record.compact(record.count()).filter(|_| (1..=MOST_NODES).contains(&count))?;
        *self = Self { key: RecordKey::of(keyword, record), count: count as u32, ..Self::VACANT };
        Some(())
    }
}

/// The parts of a [`Site`]. Only the rare steps put them together, or the compiler would do it for each record.
type Where<'a> = (&'a RecordKey, usize);

/// How far the binding came.
pub(crate) struct Stop {
    /// The number of records that are bound whole.
    pub records: usize,
    /// The number of the next one's nodes that are bound. Only a regular record has values of a sound kind.
    pub values: usize,
}

/// What the loop needs of a linker.
struct Repeats<'a, F> {
    target_of: F,
    keywords: &'a [Symbol],
    sound: &'a SoundValues,
    edges: &'a mut Vec<Edge>,
}

impl Linker<'_> {
    /// `first` is the index of the first of the `records`, and `nodes` are those of their piece. None if it binds them all.
    pub fn bind_repeats(
        &mut self,
        Rows(rows): &mut Rows,
        first: u32,
        records: &[Record],
        nodes: &mut [Node],
    ) -> Option<Stop> {
        let Self { targets, keywords, ref sound, ref mut edges, .. } = *self;
        match targets.are_in_order() {
            true => Repeats { target_of: move |node| targets.in_order(node), keywords, sound, edges }
                .bind(rows, first, records, nodes),
            false => Repeats { target_of: move |node| targets.of(node), keywords, sound, edges }
                .bind(rows, first, records, nodes),
        }
    }
}

impl<F: Fn(Node) -> Option<u32>> Repeats<'_, F> {
    #[inline(never)]
    fn bind(mut self, rows: &mut [Row], first: u32, records: &[Record], nodes: &mut [Node]) -> Option<Stop> {
        let keywords = &self.keywords[first as usize..][..records.len()];
        for (index, (record, &keyword)) in (first..).zip(records.iter().zip(keywords)) {
            let stop = |values| Some(Stop { records: (index - first) as usize, values });
            let key = RecordKey::of(keyword, record);
            let row = &mut rows[usize::from(key.hash()) & (rows.len() - 1)];
            if row.key != key && row.take_over(keyword, record).is_none() {
                return stop(0);
            }
            let (inner, own) = nodes.split_at_mut(record.first_node());
            let own = &mut own[..row.count as usize];
            for (place, (node, latest)) in own.iter_mut().zip(&mut row.latest).enumerate() {
                if node.form() != latest.form
                    && self.value((&row.key, place), index, node, inner, latest).is_none()
                {
                    return stop(place);
                }
            }
        }
        None
    }

    /// None unless it is of a sound kind. `inner` has the values inside it.
    #[inline(always)]
    fn value(
        &mut self,
        site: Where,
        source: u32,
        node: &mut Node,
        inner: &mut [Node],
        latest: &mut Latest,
    ) -> Option<()> {
        if node.is(Kind::Reference) {
            self.link(site, false, source, node, latest)
        } else if let Some(only) = node.only_item() {
            self.link(site, true, source, &mut inner[only], latest)
        } else {
            other_value(self.sound, site, *node, inner, latest)
        }
    }

    #[inline(always)]
    fn link(
        &mut self,
        site: Where,
        is_in_list: bool,
        source: u32,
        node: &mut Node,
        latest: &mut Latest,
    ) -> Option<()> {
        let target = (self.target_of)(*node)?;
        let keyword = self.keywords[target as usize];
        let form = Latest::form_of_reference(keyword, is_in_list);
        if form != latest.form {
            *latest = Latest { form, role: only_role(self.sound, site, keyword, is_in_list)? };
        }
        if latest.role != NO_ROLE {
            self.edges.push(Edge::new(target, latest.role.into(), source));
        }
        *node = Node::link(node.offset(), target);
        Some(())
    }
}

/// None unless such a reference is sound, and makes at most one edge.
#[cold]
#[inline(never)]
fn only_role(sound: &SoundValues, (&key, place): Where, target: Symbol, is_in_list: bool) -> Option<u8> {
    let site = Site::in_record(key, place);
    match sound.roles(if is_in_list { site.only_reference_to(target) } else { site.reference_to(target) })? {
        0 => Some(NO_ROLE),
        roles => roles.is_power_of_two().then_some(roles.trailing_zeros() as u8),
    }
}

#[inline(never)]
fn other_value(
    sound: &SoundValues,
    (&key, place): Where,
    node: Node,
    inner: &[Node],
    latest: &mut Latest,
) -> Option<()> {
    let site = Site::in_record(key, place);
    if node.holds_others() {
        let (keyword, at) = node.typed(inner)?;
        return sound.has(site.typed(keyword, inner[at])?).then_some(());
    }
    sound.has(site.simple(node)).then(|| latest.form = node.form())
}
