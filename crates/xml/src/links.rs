//! Inverse attributes, and what they add to the attributes that they look back through.

use loadcheck_schema::{Inverse, Shape, Slot, Ty};
use loadcheck_spf::{FaultClass, Span};

use crate::instances::Implied;
use crate::roles::{Class, Role};
use crate::tree::Id;
use crate::writer::{Given, Writer};

impl<'x> Writer<'x> {
    /// Its items get their side of it when they are written. Only what keeps them from that is found here.
    pub fn inverse(&mut self, holder: Id, inverse: Inverse) {
        let (instances, Inverse { name, entity, .. }) = (self.instances, inverse);
        if instances.role(holder) == Role::Holder {
            self.check_no_text(holder);
        }
        for item in instances.items(holder) {
            let target = instances.target(item);
            match instances.role(target) {
                _ if instances.is_repeat(item) => {}
                _ if instances.layout(target).is_some_and(|layout| layout.is_a(entity)) => continue,
                Role::Instance(Class::Unnamed) if item == target => self.unnamed(item),
                Role::Instance(Class::Unknown | Class::Unnamed) => {}
                Role::Reference if self.is_cut_short() => {}
                Role::Reference => self.dangling(item),
                _ => {
                    let message = format!("{name} holds something that is not an {entity}");
                    self.unexpected(self.head(item), message, format!("link the two with an {entity}"));
                }
            }
            self.out.doubted.push(instances.number(self.current));
            self.doubt(Given::Element(item));
        }
    }

    /// For a reference that is in no record, where the schema check would find it.
    pub fn dangling(&mut self, id: Id) {
        let message = format!(
            "an element refers to '{:.80}', which is not in the file",
            self.tree.key(id).unwrap_or_default()
        );
        let help = "restore the missing element, or export the model again";
        self.out.fault(self.reference_place(id), FaultClass::Dangling, message, help);
    }

    pub fn reference_place(&self, id: Id) -> Span {
        if self.instances.role(id) == Role::Reference { self.tree.get(id).key } else { self.head(id) }
    }

    /// A slot's own value, together with what inverse attributes say of it.
    #[inline(never)]
    pub fn explicit(&mut self, given: Option<Given<'x>>, implied: &[Implied], slot: &'static Slot) {
        let instances = self.instances;
        let mut named: Vec<Id> = match given {
            Some(Given::Element(id)) if !implied.is_empty() => {
                instances.entities_in(id).map(|id| instances.target(id)).collect()
            }
            _ => Vec::new(),
        };
        named.sort_unstable();
        let more = implied.iter().map(|implied| implied.value).filter(|id| named.binary_search(id).is_err());
        let mut more: Vec<Option<Id>> = more.map(Some).collect();
        // Something unknown that names a relationship may be one of those that it relates.
        if slot.has_inverse
            && matches!(slot.domain.shape, Shape::Aggregate(..))
            && instances.is_orphan(self.current)
            && instances.layout(self.current).is_some_and(|layout| layout.is_a(Ty::IfcRelationship))
        {
            more.push(None);
        }
        match (&slot.domain.shape, given, &more[..]) {
            (_, Some(given), []) => self.value(given, &slot.domain),
            (Shape::Aggregate(_, item), ..) => self.list(given, &more, item),
            (_, None, &[Some(only)]) => self.implied(only),
            _ => {
                self.out.doubted.extend(more.iter().flatten().map(|&id| instances.number(id)));
                let message = format!(
                    "{} takes one instance, but the inverse attributes of others make it several",
                    slot.name
                );
                let help =
                    "list this element only in the inverse attribute of the instance that it belongs to";
                match given {
                    Some(given) => self.refuse(given, message, help),
                    None => self.out.spoil(self.head(self.current), FaultClass::Unexpected, message, help),
                }
            }
        }
    }

    pub fn implied(&mut self, id: Id) {
        let head = self.head(id);
        self.out.mark(head).reference(self.instances.number(id));
    }
}
