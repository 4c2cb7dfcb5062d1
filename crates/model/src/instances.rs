//! Finds the instances of some entities among the records.

use std::ops::Range;

use loadcheck_schema::{Layout, Ty};
use loadcheck_spf::Symbol;
use wide::u16x16;

use crate::{Entity, Model};

impl Model<'_> {
    /// The instances of `ty` and its subtypes, in source order. Each call scans the model once.
    pub fn instances(&self, ty: Ty) -> impl Iterator<Item = Entity<'_>> {
        self.instances_among(0..self.arena.len() as u32, move |layout| layout.is_a(ty))
    }

    /// Those at `indices` whose entity `is_wanted`. It takes long if many entities are.
    pub fn instances_among<F: Fn(&Layout) -> bool>(
        &self,
        indices: Range<u32>,
        is_wanted: F,
    ) -> impl Iterator<Item = Entity<'_>> + use<'_, F> {
        let wanted = Vec::from_iter(self.layouts().filter(|it| is_wanted(it)).map(|it| Symbol(it.ty as u16)));
        let count = if wanted.is_empty() { 0 } else { indices.len() };
        let rest = &self.types.keywords[indices.start as usize..][..count];
        let mut scan = Scan { wanted, rest, end: indices.start, places: 0 };
        std::iter::from_fn(
            #[inline(always)]
            move || self.entity(scan.next()?),
        )
    }
}

/// Goes through the keywords of records, a block at a time.
struct Scan<'m> {
    wanted: Vec<Symbol>,
    rest: &'m [Symbol],
    /// The index after the block at hand, as if that were full.
    end: u32,
    /// A bit for each wanted record in it that is still to come.
    places: u64,
}

impl Scan<'_> {
    const BLOCK: u32 = u64::BITS;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        if self.places == 0 {
            self.go_on()?;
        }
        let place = self.places.trailing_zeros();
        self.places &= self.places - 1;
        Some(self.end - Self::BLOCK + place)
    }

    /// To the next block that has any.
    #[inline(never)]
    fn go_on(&mut self) -> Option<()> {
        let (count, mut blocks) = (self.rest.len(), self.rest.chunks(Self::BLOCK as usize));
        let in_block =
            |block| self.wanted.iter().fold(0, |places, &wanted| places | places_of(wanted, block));
        let found = blocks.by_ref().map(in_block).enumerate().find(|&(_, places)| places != 0);
        let taken = found.map_or(count, |(before, _)| (before + 1) * Self::BLOCK as usize);
        (self.rest, self.end) = (&self.rest[taken.min(count)..], self.end + taken as u32);
        self.places = found?.1;
        Some(())
    }
}

/// A bit for each place in `block` that holds `wanted`.
#[inline]
fn places_of(wanted: Symbol, block: &[Symbol]) -> u64 {
    let of_run = |run: &[Symbol; 16]| {
        let keywords = u16x16::from_array(run.map(|keyword| keyword.0));
        u64::from(keywords.simd_eq(u16x16::splat(wanted.0)).to_bitmask())
    };
    match block.as_chunks().0 {
        [a, b, c, d] => of_run(a) | of_run(b) << 16 | of_run(c) << 32 | of_run(d) << 48,
        _ => block.iter().rev().fold(0, |bits, &keyword| bits << 1 | u64::from(keyword == wanted)),
    }
}

#[test]
fn any_range_gives_its_own_instances_in_order() {
    let is_point = |index: u32| index % 7 == 3 && !(70..200).contains(&index) || index == 63 || index == 299;
    let record = |index| {
        format!(
            "#{}={}((1.,0.));",
            index + 1,
            if is_point(index) { "IFCCARTESIANPOINT" } else { "IFCDIRECTION" }
        )
    };
    let records = String::from_iter((0..300).map(record));
    let source = loadcheck_spf::Source::decode(format!(
        "ISO-10303-21;HEADER;ENDSEC;DATA;{records}ENDSEC;END-ISO-10303-21;"
    ));
    let (model, _) = Model::bind(source.text(), crate::parse(&source), loadcheck_schema::Release::Ifc4);
    for start in [0, 1, 63, 64, 70, 299, 300] {
        for end in start..=300 {
            let found = model.instances_among(start..end, |layout| layout.is_a(Ty::IfcPoint));
            assert!(
                found.map(Entity::index).eq((start..end).filter(|&index| is_point(index))),
                "{start}..{end}"
            );
        }
    }
}
