//! Holds each value against its declared type, and turns references into links.

use std::ops::Range;

use loadcheck_schema::{Aggregate, Attr, Domain, Item, Layout, Shape, Ty, Usual, Width};
use loadcheck_spf::{Kind, Node, Piece, Record, Symbol};

use crate::doubts::Mention;
use crate::global_id::is_valid_global_id;
use crate::inverses::EdgesByShard;
use crate::linker::{Linker, Place};
use crate::repeats::{Rows, Stop};
use crate::slips::Miscounted;
use crate::sound_values::{RecordKey, Site};
use crate::{Defect, DefectKind, Misfit, Run, duplicates};

#[derive(Default)]
pub(crate) struct Bound {
    pub defects: Vec<Defect>,
    pub edges: EdgesByShard,
    pub mentions: Vec<Mention>,
    /// See [`Linker::played`].
    pub played: Vec<(Ty, u32)>,
    pub run: Run,
}

pub(crate) struct Binder<'a> {
    linker: Linker<'a>,
    rows: Rows,
    truncated: bool,
    bound: Bound,
    /// The values that may have slipped. They go behind the piece's nodes.
    withheld: Vec<Node>,
}

impl<'a> Binder<'a> {
    pub fn new(linker: Linker<'a>, truncated: bool) -> Self {
        let rows = Rows::new(linker.keywords.len());
        Self { linker, rows, truncated, bound: Bound::default(), withheld: Vec::new() }
    }

    pub fn pieces(&mut self, first: usize, pieces: &mut [Piece]) -> Bound {
        self.bound.run = Run::new(first, pieces);
        self.linker.edges.reserve(pieces.iter().map(|piece| piece.records.len()).sum());
        for piece in pieces {
            self.piece(piece);
        }
        self.bound.edges = EdgesByShard::of(&self.linker.edges, self.linker.keywords.len());
        Bound { played: std::mem::take(&mut self.linker.played), ..std::mem::take(&mut self.bound) }
    }

    #[inline(never)]
    fn piece(&mut self, piece: &mut Piece) {
        let mut irregular = Vec::new();
        let nodes = &mut piece.nodes[..];
        let mut place = 0;
        while let Some(Stop { records, values }) = self.linker.bind_repeats(
            &mut self.rows,
            piece.base + place as u32,
            &piece.records[place..],
            nodes,
        ) {
            place += records;
            let (index, record) = (piece.base + place as u32, &piece.records[place]);
            self.bound.run.mark_novel(index);
            match self.linker.types.layout(index).map(|layout| (layout, stated_slots(record, layout))) {
                Some((layout, Some(slots))) => {
                    self.regular_record(index, record, layout, slots, values, nodes)
                }
                Some((layout, None)) => irregular.push((index, layout)),
                None => self.unknown_record(index, record, nodes),
            }
            place += 1;
        }
        // A `$` that is at fault needs a node, which may have to be spoiled.
        irregular
            .iter()
            .for_each(|(index, _)| piece.fill_gaps((index - piece.base) as usize, self.linker.text));
        for (index, layout) in irregular {
            self.irregular_record(
                index,
                &piece.records[(index - piece.base) as usize],
                layout,
                &mut piece.nodes,
            );
        }
        piece.nodes.append(&mut self.withheld);
    }

    /// `slots` has a bit for each attribute with a node. The first `taken` of those are bound already.
    #[inline(always)]
    fn regular_record(
        &mut self,
        index: u32,
        record: &Record,
        layout: &'static Layout,
        mut slots: usize,
        taken: usize,
        nodes: &mut [Node],
    ) {
        let key = RecordKey::of(self.linker.keywords[index as usize], record);
        for (number, at) in record.stored().enumerate() {
            if number >= taken {
                let place =
                    Place { record: index, layout, slot: &layout.slots[slots.trailing_zeros() as usize] };
                self.bind(Site::in_record(key, number), &place, at, nodes);
            }
            slots &= slots - 1;
        }
    }

    #[cold]
    fn unknown_record(&mut self, index: u32, record: &Record, nodes: &[Node]) {
        if ![Symbol::SKIPPED, Symbol::EXTERNAL, Symbol::COMPLEX]
            .contains(&self.linker.types.keywords[index as usize])
        {
            self.bound.defects.push(Defect { record: index, kind: DefectKind::UnknownEntity });
        }
        nodes[record.stored()].iter().for_each(|&node| self.mention(None, node, nodes));
    }

    /// `record` has no gaps.
    #[cold]
    fn irregular_record(&mut self, index: u32, record: &Record, layout: &'static Layout, nodes: &mut [Node]) {
        if layout.is_abstract {
            self.bound.defects.push(Defect { record: index, kind: DefectKind::AbstractEntity });
        }
        if record.count() != layout.slots.len() {
            return self.miscounted(index, record.stored(), layout, nodes);
        }
        for (at, slot) in record.stored().zip(&layout.slots) {
            self.attribute(&Place { record: index, layout, slot }, at, nodes);
        }
    }

    /// Binds the attribute of a regular record whose node is at `at`, and remembers its kind if that is sound.
    #[inline(always)]
    fn bind(&mut self, site: Site, place: &Place, at: usize, nodes: &mut [Node]) {
        let node = nodes[at];
        let is_taken = match (place.slot.usual, node.only_item()) {
            (Usual::Reference(_), None) if node.is(Kind::Typed) => self.take_member(site, place, node, nodes),
            (Usual::Reference(ty), None) => {
                self.linker.link(|target| site.reference_to(target), place, &mut nodes[at], ty)
            }
            (Usual::OneReference(ty), Some(only)) => {
                self.linker.link(|target| site.only_reference_to(target), place, &mut nodes[only], ty)
            }
            (usual, _) if is_usual(node, &usual) => {
                self.linker.sound.remember(site.simple(node), 0);
                true
            }
            _ => false,
        };
        if !is_taken {
            self.attribute(place, at, nodes);
        }
    }

    /// Takes a typed value if it belongs to the attribute's select, and has the usual form of its type.
    fn take_member(&mut self, site: Site, place: &Place, node: Node, nodes: &[Node]) -> bool {
        if let Shape::Select(select, _) = place.slot.domain.shape
            && let Some((inner, member)) = self.member_of(select, node, nodes)
            && is_usual(nodes[inner], &Usual::of_shape(&member.shape))
            && let Some(kind) = node.typed(nodes).and_then(|(keyword, _)| site.typed(keyword, nodes[inner]))
        {
            self.linker.sound.remember(kind, 0);
            return true;
        }
        false
    }

    #[inline(always)]
    fn attribute(&mut self, place: &Place, at: usize, nodes: &mut [Node]) {
        let (slot, node) = (place.slot, nodes[at]);
        match node.kind() {
            Kind::Unset if slot.optional && !slot.derived => {}
            Kind::Derived if slot.derived => {}
            _ if slot.derived => self.reject(place, at, nodes, Misfit::Derived),
            Kind::Unset => self.report(place, node, Misfit::Missing(&slot.domain)),
            _ => self.value(place, at, nodes, &slot.domain),
        }
    }

    /// The count explains whatever does not fit. A value that may have slipped is unknown, and in no inverse.
    #[cold]
    fn miscounted(
        &mut self,
        index: u32,
        attributes: Range<usize>,
        layout: &'static Layout,
        nodes: &mut [Node],
    ) {
        let Linker { text, types, ids, .. } = self.linker;
        let values = &nodes[attributes.clone()];
        let record = Miscounted { layout, values, nodes, text, types, ids };
        let (in_place, names) = (record.in_place(), record.names());
        let kind = DefectKind::AttributeCount {
            entity: layout.ty,
            found: values.len(),
            expected: layout.slots.len(),
            form_of: record.form_of(),
            split_number: record.split_number(),
        };
        values.iter().for_each(|&node| self.mention(Some(layout.ty), node, nodes));
        let defects = self.bound.defects.len();
        for (number, (at, slot)) in attributes.zip(&layout.slots).enumerate() {
            let edges = self.linker.edges.len();
            self.attribute(&Place { record: index, layout, slot }, at, nodes);
            if nodes[at].kind() == Kind::Unset && !slot.optional {
                nodes[at] = Node::spoiled(nodes[at].offset());
            }
            if number >= in_place {
                self.linker.edges.truncate(edges);
                let written = nodes[at];
                nodes[at] =
                    written.withheld(nodes.len() + self.withheld.len(), names.contains(&Some(number)));
                self.withheld.push(written);
            }
        }
        self.bound.defects.truncate(defects);
        self.bound.defects.push(Defect { record: index, kind });
    }

    #[cold]
    fn report(&mut self, place: &Place, node: Node, misfit: Misfit) {
        self.bound
            .defects
            .push(Defect { record: place.record, kind: DefectKind::Value(place.slot.name, node, misfit) });
    }

    /// Reports the value at `at`, and makes it unknown.
    #[cold]
    fn reject(&mut self, place: &Place, at: usize, nodes: &mut [Node], misfit: Misfit) {
        let node = nodes[at];
        if node.kind() != Kind::Spoiled {
            self.report(place, node, misfit);
            self.mention(Some(place.layout.ty), node, nodes);
            nodes[at] = Node::spoiled(node.offset());
        }
    }

    /// Notes the entities that a discarded value refers to: they may lack an inverse for that reason.
    fn mention(&mut self, by: Option<Ty>, node: Node, nodes: &[Node]) {
        if let Some(target) = node.id(self.linker.text).and_then(|id| self.linker.ids.get(id)) {
            self.bound.mentions.push(Mention { target, by });
        } else if let Some(inner) = node.inner_range(nodes) {
            nodes[inner].iter().for_each(|&node| self.mention(by, node, nodes));
        }
    }

    #[inline(always)]
    fn value(&mut self, place: &Place, at: usize, nodes: &mut [Node], domain: &'static Domain) {
        let node = nodes[at];
        match (&domain.shape, node.kind()) {
            (&(Shape::Entity(ty) | Shape::Select(ty, _)), Kind::Reference) => {
                let site = Site::within(place.layout, place.slot.name, ty);
                if !self.linker.link(|target| site.reference_to(target), place, &mut nodes[at], ty) {
                    nodes[at] = self.broken_link(place, node, domain);
                }
            }
            (Shape::Real, Kind::Real) | (Shape::Integer, Kind::Integer) => {}
            (&Shape::String(width), Kind::String | Kind::EscapedString) => {
                if let Some(width) = width
                    && (width.fixed || node.string_length_bound() > width.most.into())
                {
                    self.string(place, node, width);
                }
            }
            (Shape::Aggregate(aggregate, item), Kind::List | Kind::Reals | Kind::Integers) => {
                self.aggregate(place, at, nodes, domain, *aggregate, item);
            }
            _ => self.other_value(place, at, nodes, domain),
        }
    }

    #[inline(never)]
    fn other_value(&mut self, place: &Place, at: usize, nodes: &mut [Node], domain: &'static Domain) {
        let node = nodes[at];
        let mut item_of = |items: &[Item]| {
            if !items.iter().any(|&item| node.item() == Some(Symbol(item as u16))) {
                self.reject(place, at, nodes, Misfit::UnknownItem(domain));
            }
        };
        match (&domain.shape, node.kind()) {
            (Shape::Enumeration(items), Kind::Enumeration) => item_of(items),
            (Shape::Boolean, Kind::Enumeration) => item_of(&[Item::T, Item::F]),
            (Shape::Logical, Kind::Enumeration) => item_of(&[Item::T, Item::F, Item::U]),
            (Shape::Number, Kind::Real | Kind::Integer) => {}
            (Shape::Real, Kind::Integer) => self.integer_for_real(place, node),
            (&Shape::Binary(width), Kind::Binary) => {
                if let Some((width, found)) = width.zip(node.bits(self.linker.text)) {
                    self.width(place, node, width, found);
                }
            }
            (&Shape::Select(select, _), Kind::Typed) => match self.member_of(select, node, nodes) {
                Some((inner, member)) => self.item(place, inner, nodes, member),
                None => self.reject(place, at, nodes, Misfit::Mistyped(domain)),
            },
            (_, Kind::Derived) => self.reject(place, at, nodes, Misfit::NotDerived(domain)),
            _ => self.reject(place, at, nodes, Misfit::Mistyped(domain)),
        }
    }

    /// Where the inside of a typed value lies and what it must be, if the select takes that type.
    fn member_of(&self, select: Ty, node: Node, nodes: &[Node]) -> Option<(usize, &'static Domain)> {
        let (keyword, inner) = node.typed(nodes)?;
        let layout = self
            .linker
            .types
            .release
            .layout(Ty::from_number(keyword.0)?)
            .filter(|layout| layout.is_a(select))?;
        Some((inner, layout.domain.as_ref().filter(|domain| !matches!(domain.shape, Shape::Select(..)))?))
    }

    #[cold]
    fn broken_link(&mut self, place: &Place, node: Node, domain: &'static Domain) -> Node {
        match node.id(self.linker.text).and_then(|id| self.linker.ids.get(id)) {
            None if !self.truncated => self.report(place, node, Misfit::Dangling),
            // A broken or unknown target has a finding of its own.
            Some(index) if self.linker.types.layout(index).is_some() => {
                self.report(place, node, Misfit::Mistyped(domain))
            }
            _ => {}
        }
        Node::spoiled(node.offset())
    }

    #[inline(never)]
    fn aggregate(
        &mut self,
        place: &Place,
        at: usize,
        nodes: &mut [Node],
        domain: &'static Domain,
        aggregate: Aggregate,
        item: &'static Domain,
    ) {
        let node = nodes[at];
        let size = node.size(nodes).unwrap_or(0);
        match (node.item_range(nodes), &item.shape) {
            (Some(items), &(Shape::Entity(ty) | Shape::Select(ty, _))) => {
                let site = Site::within(place.layout, place.slot.name, ty);
                for at in items.clone() {
                    if !self.linker.link_again(
                        |target| site.reference_to(target),
                        place.record,
                        &mut nodes[at],
                    ) {
                        self.item(place, at, nodes, item);
                    }
                }
                if aggregate.bounds.contains(size) && duplicates::are_plainly_distinct(&nodes[items]) {
                    return;
                }
            }
            (Some(items), _) => items.for_each(|at| self.item(place, at, nodes, item)),
            (None, Shape::Real) if node.is(Kind::Integers) => {
                let first = node.items(nodes, self.linker.text).and_then(|mut items| items.next());
                self.integer_for_real(place, first.unwrap_or(node));
            }
            (None, Shape::Real | Shape::Number) => {}
            (None, Shape::Integer) if node.is(Kind::Integers) => {}
            (None, _) => return self.reject(place, at, nodes, Misfit::Mistyped(domain)),
        }
        if !aggregate.bounds.contains(size) || aggregate.unique && size > 1 {
            self.size_and_repeats(place, node, nodes, aggregate);
        }
    }

    /// An item of a list, or the inside of a typed value.
    #[inline(never)]
    fn item(&mut self, place: &Place, at: usize, nodes: &mut [Node], domain: &'static Domain) {
        self.value(place, at, nodes, domain);
    }

    #[inline(never)]
    fn size_and_repeats(&mut self, place: &Place, node: Node, nodes: &[Node], aggregate: Aggregate) {
        let items = node.items(nodes, self.linker.text).unwrap_or_default();
        if !aggregate.bounds.contains(items.len()) {
            // In a list that is too long, an integer may be half of a number with a decimal comma.
            let is_half = |defect: &mut Defect| matches!(defect.kind, DefectKind::Value(_, at, Misfit::IntegerForReal) if at.offset() > node.offset());
            if items.len() > aggregate.bounds.fewest.into() {
                self.bound.defects.pop_if(is_half);
            }
            self.report(place, node, Misfit::Size { aggregate, found: items.len() });
        }
        if aggregate.unique && items.len() > 1 {
            for (first, repeat) in duplicates::find(items, nodes, self.linker.text) {
                self.report(place, repeat, Misfit::Duplicate { aggregate, first });
            }
        }
    }

    #[cold]
    fn integer_for_real(&mut self, place: &Place, node: Node) {
        let is_here = |defect: &Defect| {
            defect.record == place.record
                && matches!(defect.kind, DefectKind::Value(name, _, Misfit::IntegerForReal) if name == place.slot.name)
        };
        if !self.bound.defects.last().is_some_and(is_here) {
            self.report(place, node, Misfit::IntegerForReal);
        }
    }

    #[cold]
    fn string(&mut self, place: &Place, node: Node, width: Width) {
        let text = node.string(self.linker.text).unwrap_or_default();
        if place.slot.name != Attr::GlobalId {
            self.width(place, node, width, text.chars().count());
        } else if !is_valid_global_id(text.as_bytes()) {
            self.report(place, node, Misfit::GlobalId);
        }
    }

    fn width(&mut self, place: &Place, node: Node, width: Width, found: usize) {
        if found > width.most.into() || width.fixed && found != width.most.into() {
            self.report(place, node, Misfit::Width { width, found });
        }
    }
}

/// A bit for each attribute that has a node, if the record is regular: its entity is not abstract, it has the right number of
/// attributes, and each gap may be `$`.
#[inline]
fn stated_slots(record: &Record, layout: &Layout) -> Option<usize> {
    record
        .compact(layout.slots.len())
        .filter(|stated| !stated & layout.strict_slots == 0 && !layout.is_abstract)
}

/// True of most sound values that are no references. It asks for nothing but their [`Node::form`].
fn is_usual(node: Node, usual: &Usual) -> bool {
    match *usual {
        Usual::GlobalId => node.is_marked(),
        Usual::Text(most) => {
            (node.is(Kind::String) || node.is(Kind::EscapedString)) && node.string_length_bound() <= most
        }
        Usual::Real => node.is(Kind::Real),
        Usual::Reals(bounds) => {
            node.is(Kind::Reals) && node.packed_size().is_some_and(|size| bounds.contains(size))
        }
        Usual::Item(items) => {
            node.item().is_some_and(|found| items.iter().any(|&item| item as u16 == found.0))
        }
        Usual::Derived => node.is(Kind::Derived),
        Usual::Reference(_) | Usual::OneReference(_) | Usual::Other => false,
    }
}
