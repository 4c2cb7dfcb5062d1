//! One instance as a record.

use loadcheck_schema::{Layout, Shape, Slot, are_equal};

use crate::roles::{self, Class, Member, Role};
use crate::tag;
use crate::tree::Id;
use crate::writer::{Found, Given, Writer};

impl<'x> Writer<'x> {
    pub fn record(&mut self, id: Id, class: Class) {
        self.current = id;
        self.out.record = Some(self.out.text.len() as u32);
        let head = self.head(id);
        self.out.mark(head).reference(self.instances.number(id));
        self.out.push("=");
        let name = self.tree.stated_type(id);
        match self.instances.layout(id) {
            Some(layout) => {
                self.out.capitals(layout.ty.name());
                let written = name.unwrap_or_else(|| self.tree.name(id));
                if !are_equal(written.as_bytes(), layout.ty.name().as_bytes())
                    && written.eq_ignore_ascii_case(layout.ty.name())
                {
                    self.check_case(written, layout.ty.name());
                }
                self.attributes(id, layout);
            }
            None => {
                // Without a keyword the parser skips the record, and keeps references to it quiet.
                if class == Class::Unknown {
                    self.out.mark(name.map_or(head, |_| self.tree.get(id).ty));
                    self.keyword(name.unwrap_or(self.tree.name(id)));
                }
                self.out.push("()");
                for child in self.tree.children(id) {
                    self.doubt(Given::Element(child));
                }
            }
        }
        self.out.end_record();
    }

    fn attributes(&mut self, id: Id, layout: &'static Layout) {
        let (tree, head) = (self.tree, self.head(id));
        let found = self.gather(id, layout);
        let may_lack_inverses = self.is_cut_short() || self.instances.is_orphan(id);
        let later = &self.implied[self.implied.iter().take_while(|implied| implied.owner < id).count()..];
        let implied;
        (implied, self.implied) =
            later.split_at(later.iter().take_while(|implied| implied.owner == id).count());
        self.out.push("(");
        for (number, (slot, &found)) in layout.slots.iter().zip(&found).enumerate() {
            self.out.comma_if(number > 0);
            let start = implied.partition_point(|implied| implied.attribute < slot.name);
            let implied = &implied[start..implied.partition_point(|implied| implied.attribute <= slot.name)];
            match found {
                // By far the most common case.
                Found::Once(given) if implied.is_empty() && !may_lack_inverses => {
                    self.value(given, &slot.domain)
                }
                Found::Once(given) => self.explicit(Some(given), implied, slot),
                Found::Nothing if slot.derived => self.out.mark(head).push("*"),
                Found::Nothing if !implied.is_empty() => self.explicit(None, implied, slot),
                Found::Nothing
                    if tree.get(id).is_closed
                        && !(may_lack_inverses && slot.has_inverse && !slot.optional) =>
                {
                    self.out.mark(head).push("$");
                }
                Found::Nothing | Found::Unknown => {
                    self.out
                        .doubted
                        .extend(implied.iter().map(|implied| self.instances.number(implied.value)));
                    self.out.mark(head).unknown();
                }
            }
        }
        self.out.push(")");
        self.found = found;
    }

    pub fn is_cut_short(&self) -> bool {
        !self.tree.get(0).is_closed
    }

    /// The value of each slot, from the XML attributes and the children.
    fn gather(&mut self, id: Id, layout: &'static Layout) -> Vec<Found<'x>> {
        let tree = self.tree;
        let mut found = std::mem::take(&mut self.found);
        found.clear();
        found.resize(layout.slots.len(), Found::Nothing);
        let mut strangers = Vec::new();
        self.check_no_text(id);
        if tree.get(id).has_values {
            for (name, raw) in tree.attributes(id).filter(|(name, _)| !tag::is_markup(name)) {
                match roles::slot_named(layout, name) {
                    Some(slot) => {
                        self.put(name, Given::Attribute(raw), &layout.slots[slot], &mut found[slot])
                    }
                    None => strangers.push((name, Given::Attribute(raw))),
                }
            }
        }
        for child in tree.children(id) {
            let (name, given) = (tree.name(child), Given::Element(child));
            match self.instances.member(child) {
                Some(member)
                    if tree.get(id).is_contradictory
                        || tree.get(child).is_contradictory && !self.instances.is_entity(child) =>
                {
                    self.doubt(given);
                    match member {
                        Member::Slot(slot) => found[usize::from(slot)] = Found::Unknown,
                        Member::Inverse(_) => self.out.doubted.push(self.instances.number(id)),
                    }
                }
                Some(Member::Slot(slot)) => {
                    self.put(name, given, &layout.slots[usize::from(slot)], &mut found[usize::from(slot)])
                }
                Some(Member::Inverse(role)) => {
                    let inverse = layout.inverses[usize::from(role)];
                    self.check_case(name, inverse.name.name());
                    self.inverse(child, inverse);
                }
                None => strangers.push((name, given)),
            }
        }
        for (name, given) in strangers {
            self.stranger(name, given, layout, &mut found);
        }
        found
    }

    #[inline(always)]
    fn put(&mut self, name: &str, given: Given<'x>, slot: &Slot, found: &mut Found<'x>) {
        self.check_case(name, slot.name.name());
        *found = match *found {
            earlier if self.is_absent(given, slot) => earlier,
            Found::Nothing => Found::Once(given),
            earlier => self.repeated(name, earlier, given),
        };
    }

    #[inline(always)]
    fn is_absent(&self, given: Given, slot: &Slot) -> bool {
        let Given::Element(id) = given else { return false };
        let element = self.tree.get(id);
        let takes_an_element = matches!(slot.domain.shape, Shape::Entity(_) | Shape::Select(..));
        let is_empty = element.is_closed && !element.has_text && !self.tree.has_children(id);
        self.instances.role(id) == Role::Holder
            && is_empty
            && (element.is_nil || takes_an_element && self.tree.stated_type(id).is_none())
    }

    #[cold]
    fn repeated(&mut self, name: &str, earlier: Found, given: Given) -> Found<'x> {
        // The reader has reported an XML attribute that is there twice.
        if let Found::Once(first) = earlier
            && !self.tree.is_flawed(name)
        {
            self.doubt(first);
            let help = "give it once; the items of a list all go inside one element";
            self.unexpected(self.tree.span(name), format!("{name} is given a second time"), help);
        }
        self.doubt(given);
        Found::Unknown
    }

    /// Any slot that it may have been meant for becomes unknown, so that no load reads as absent.
    #[cold]
    fn stranger(&mut self, name: &str, given: Given, layout: &'static Layout, found: &mut [Found]) {
        let doubts = self.out.doubted.len();
        self.doubt(given);
        if self.out.doubted.len() > doubts {
            // It may have been an inverse attribute.
            self.out.doubted.push(self.instances.number(self.current));
        }
        let is_open = |&slot: &usize| !matches!(found[slot], Found::Once(_)) && !layout.slots[slot].derived;
        let open: Vec<usize> = (0..found.len()).filter(is_open).collect();
        let distances = open
            .iter()
            .filter(|_| name.len() < 64)
            .map(|&slot| (strsim::osa_distance(name, layout.slots[slot].name.name()), slot));
        let near: Vec<_> = distances.filter(|&(distance, _)| distance <= 2).collect();
        let may_be_meant = |&slot: &usize| match near.is_empty() {
            true => {
                !layout.slots[slot].optional || !matches!(layout.slots[slot].domain.shape, Shape::String(_))
            }
            false => near.iter().any(|near| near.1 == slot),
        };
        for slot in open.iter().copied().filter(may_be_meant) {
            found[slot] = Found::Unknown;
        }
        // An abstract entity has its finding, and its subtypes have more attributes.
        if !layout.is_abstract {
            let help = match near.iter().min() {
                Some(&(_, slot)) => format!("did you mean {}?", layout.slots[slot].name),
                None => "move its value to the attribute that it belongs to, or to a property set".into(),
            };
            let message =
                format!("{} has no attribute '{name:.80}' in {}", layout.ty, self.instances.release);
            self.unexpected(self.tree.span(name), message, help);
        }
    }
}
