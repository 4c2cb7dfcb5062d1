//! Aggregates: as words in one text or as elements, and lists of lists in rows or flattened.

use loadcheck_schema::{Aggregate, Domain, Shape};
use loadcheck_spf::Span;

use crate::roles::{Class, Role};
use crate::tree::Id;
use crate::writer::{Given, Writer};

/// The items of a list, or of a flattened list of lists.
enum Items<'a> {
    /// Each stands where it is written, unless the text had to be unescaped.
    Words(std::str::SplitAsciiWhitespace<'a>, Option<Span>),
    Elements(std::vec::IntoIter<Id>),
}

impl<'x> Writer<'x> {
    /// `more` are the instances that inverse attributes add to it, with None for an unknown one.
    pub fn list(&mut self, given: Option<Given<'x>>, more: &[Option<Id>], item: &'static Domain) {
        let text;
        let (mut items, count) = match given {
            Some(Given::Element(id)) if self.tree.has_children(id) || self.instances.is_entity(id) => {
                let elements = self.in_order(id, item);
                let count = elements.len();
                (Items::Elements(elements.into_iter()), count)
            }
            Some(given) => {
                let Some((said, place)) = self.text(given) else { return };
                let moved = matches!(said, std::borrow::Cow::Owned(_)).then_some(place);
                text = said;
                (Items::Words(text.split_ascii_whitespace(), moved), text.split_ascii_whitespace().count())
            }
            None => (Items::Elements(Vec::new().into_iter()), 0),
        };
        let place = given.map_or(self.head(self.current), |given| self.place(given));
        let rows = match (&item.shape, given) {
            (Shape::Aggregate(row, inner), Some(given)) if count > 0 && !self.has_rows(given) => {
                let Some(lengths) = self.row_lengths(given, count, *row) else {
                    let message = format!("nothing says how these {count} items fall into rows");
                    return self.refuse(
                        given,
                        message,
                        "give an arraySize: the number of rows, then the items in each",
                    );
                };
                Some((lengths, &**inner))
            }
            _ => None,
        };
        self.out.mark(place).push("(");
        match rows {
            None => self.some_of(&mut items, count, item),
            Some((lengths, inner)) => {
                for (number, length) in lengths.into_iter().enumerate() {
                    self.out.comma_if(number > 0);
                    let start = self.next_place(&items).unwrap_or(place);
                    self.out.mark(start).push("(");
                    self.some_of(&mut items, length as usize, inner);
                    self.out.push(")");
                }
            }
        }
        for (number, &id) in more.iter().enumerate() {
            self.out.comma_if(count + number > 0);
            match id {
                Some(id) => self.implied(id),
                None => self.out.unknown(),
            }
        }
        self.out.push(")");
    }

    fn some_of(&mut self, items: &mut Items, count: usize, domain: &'static Domain) {
        for number in 0..count {
            self.out.comma_if(number > 0);
            match items {
                Items::Words(words, moved) => {
                    let Some(word) = words.next() else { return };
                    self.word(word, moved.unwrap_or_else(|| self.tree.span(word)), domain);
                }
                Items::Elements(elements) => {
                    let Some(id) = elements.next() else { return };
                    self.item(id, domain);
                }
            }
        }
    }

    fn next_place(&self, items: &Items) -> Option<Span> {
        match items {
            Items::Words(words, moved) => moved.or_else(|| Some(self.tree.span(words.clone().next()?))),
            Items::Elements(elements) => elements.as_slice().first().map(|&id| self.head(id)),
        }
    }

    /// By `pos` where each item has one. Some exporters give all the same, so the sort is stable.
    fn in_order(&mut self, id: Id, item: &Domain) -> Vec<Id> {
        if self.instances.role(id) == Role::Holder {
            self.check_no_text(id);
        }
        let mut items: Vec<Id> = self.instances.items(id).collect();
        // Among plain values, an unknown element with no text cannot be one, and would shift the others.
        if !matches!(item.shape, Shape::Entity(_) | Shape::Select(..) | Shape::Aggregate(..)) {
            let is_stray =
                |id| self.instances.role(id) == Role::Instance(Class::Unknown) && !self.tree.get(id).has_text;
            items.retain(|&id| !is_stray(id));
        }
        if items.len() > 1 && items.iter().all(|&id| self.tree.get(id).has_pos) {
            items.sort_by_cached_key(|&id| self.pair(id, "pos"));
        }
        items
    }

    /// The first two numbers in an attribute.
    fn pair(&self, id: Id, attribute: &str) -> [Option<u32>; 2] {
        let value = self.tree.attribute(id, attribute).unwrap_or_default();
        let mut numbers = value.split_ascii_whitespace();
        [(); 2].map(|()| numbers.next()?.parse().ok())
    }

    /// Whether each child is a whole row, as a `Seq-IfcPositiveInteger-wrapper` is.
    fn has_rows(&self, given: Given) -> bool {
        let Given::Element(id) = given else { return false };
        let is_row = |child| {
            self.instances.role(child) == Role::Holder
                && (self.tree.name(child).starts_with("Seq-") || self.tree.has_children(child))
        };
        self.tree.children(id).any(is_row)
    }

    /// None if they are not stated and cannot be told, or do not add up to `count`.
    fn row_lengths(&self, given: Given, count: usize, row: Aggregate) -> Option<Vec<u32>> {
        let of = |length: usize| {
            (0..count).step_by(length).map(|start| length.min(count - start) as u32).collect()
        };
        if let Given::Element(id) = given {
            if let [Some(rows), Some(length)] = self.pair(id, "arraySize") {
                return (u64::from(rows) * u64::from(length) == count as u64).then(|| of(length as usize));
            }
            let row_of = |child| if let [row, Some(_)] = self.pair(child, "pos") { row } else { None };
            if let Some(mut rows) = self.tree.children(id).map(row_of).collect::<Option<Vec<u32>>>()
                && rows.len() == count
            {
                rows.sort_unstable();
                return Some(rows.chunk_by(u32::eq).map(|row| row.len() as u32).collect());
            }
        }
        if row.bounds.most() == Some(row.bounds.fewest.into()) {
            return Some(of(row.bounds.fewest.into()));
        }
        // A load configuration has one location for each value.
        let values = self.tree.children(self.current).find(|&child| self.tree.name(child) == "Values")?;
        let length = count.checked_div(self.instances.items(values).count())?;
        (length * self.instances.items(values).count() == count && row.bounds.contains(length))
            .then(|| of(length))
    }
}
