//! The value of an attribute. Each step goes to a narrower domain, so the recursion is short.

use loadcheck_schema::{Domain, Shape, Ty};

use crate::roles::{Class, Role, wrapped_name};
use crate::tag::look_up;
use crate::tree::Id;
use crate::writer::{Given, Writer};

impl<'x> Writer<'x> {
    pub fn value(&mut self, given: Given<'x>, domain: &'static Domain) {
        match (given, &domain.shape) {
            (Given::Element(id), _) if self.instances.is_entity(id) => self.entity(id),
            (Given::Element(id), _) if !self.tree.get(id).is_closed => self.out.unknown(),
            (_, Shape::Aggregate(_, item)) => self.list(Some(self.unwrapped(given, domain)), &[], item),
            (Given::Element(id), _) if self.tree.has_children(id) => self.only_child(id, domain),
            (Given::Element(id), Shape::Select(..)) if let Some(name) = self.tree.stated_type(id) => {
                self.typed(id, name)
            }
            _ => self.scalar(given, domain),
        }
    }

    /// A list of a defined type may stand inside an element of that type.
    fn unwrapped(&self, given: Given<'x>, domain: &Domain) -> Given<'x> {
        let (Given::Element(id), Some(ty)) = (given, domain.name) else { return given };
        let mut children = self.tree.children(id);
        match (children.next(), children.next()) {
            (Some(only), None)
                if wrapped_name(self.tree.name(only)) == ty.name()
                    && !self.tree.get(only).is_contradictory =>
            {
                Given::Element(only)
            }
            _ => given,
        }
    }

    fn only_child(&mut self, id: Id, domain: &'static Domain) {
        self.check_no_text(id);
        // An unknown element has its own finding, and is not the value if another stands beside it.
        let instances = self.instances;
        let mut known =
            self.tree.children(id).filter(|&id| instances.role(id) != Role::Instance(Class::Unknown));
        match (known.next(), known.next()) {
            (only, None) => self.item(only.unwrap_or(id + 1), domain),
            _ => {
                let message = format!("{:.80} holds several values, but takes one", self.tree.name(id));
                self.refuse(
                    Given::Element(id),
                    message,
                    "find out from the source model which is meant, and give that",
                );
            }
        }
    }

    /// An element inside an attribute: an instance, a reference, or a wrapped value.
    pub fn item(&mut self, id: Id, domain: &'static Domain) {
        let given = Given::Element(id);
        match domain.shape {
            _ if self.instances.is_entity(id) => self.entity(id),
            _ if self.tree.get(id).is_contradictory => {
                self.doubt(given);
                self.out.mark(self.tree.get(id).head).unknown();
            }
            _ if self.tree.get(id).is_nil => self.out.mark(self.tree.get(id).head).push("$"),
            Shape::Select(..) | Shape::Entity(_) => self.typed(id, self.tree.name(id)),
            Shape::Aggregate(..) => self.value(given, domain),
            _ if self.tree.has_children(id) => {
                let message = format!("<{:.80}> holds elements where a value belongs", self.tree.name(id));
                self.refuse(given, message, "write the value as its text");
            }
            _ => self.scalar(given, domain),
        }
    }

    fn entity(&mut self, id: Id) {
        let place = self.reference_place(id);
        match self.instances.role(id) {
            role if role == Role::Instance(Class::Unknown) || self.instances.is_repeat(id) => {
                self.out.mark(place).unknown();
            }
            Role::Instance(Class::Unnamed) => {
                self.unnamed(id);
                self.out.unknown();
            }
            _ => self.out.mark(place).reference(self.instances.number(id)),
        }
    }

    fn typed(&mut self, id: Id, name: &str) {
        let (name, head) = (wrapped_name(name), self.head(id));
        let layout = look_up(name, Ty::from_capitals).and_then(|ty| self.instances.release.layout(ty));
        match layout.and_then(|layout| Some((layout.ty, layout.domain.as_ref()?))) {
            Some((ty, domain)) if !matches!(domain.shape, Shape::Select(..)) => {
                self.check_case(name, ty.name());
                self.out.mark(head).capitals(ty.name()).push("(");
                self.item(id, domain);
                self.out.push(")");
            }
            _ => {
                let message = format!("{} has no type of value '{name:.80}'", self.instances.release);
                self.refuse(
                    Given::Element(id),
                    message,
                    "name the value's own type, one that this attribute takes",
                );
            }
        }
    }
}
