//! Tells the model's elements and attributes from those that a vendor adds.

use crate::well_formed::{Name, Reader, attribute_value};

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owner {
    /// IFC, or ISO 10303-28, on which ifcXML builds.
    Model,
    /// XML Schema, for `xsi:type` and `xsi:nil`.
    SchemaInstance,
    Other,
}

/// The namespaces that a document uses for its model. Exporters spell them in many ways.
#[derive(Default)]
pub(crate) struct Namespaces<'x> {
    adopted: Vec<String>,
    root_prefix: &'x str,
    /// The last answers for no prefix and for one, each with the reader's scope.
    recent: [Option<(usize, &'x str, Owner)>; 2],
}

impl<'x> Namespaces<'x> {
    /// The same namespaces, for use with another reader.
    pub fn for_another_reader(&self) -> Self {
        Self { adopted: self.adopted.clone(), root_prefix: self.root_prefix, recent: [None; 2] }
    }

    /// Takes the namespace of the root or of a `uos` as the model's, and the default one there.
    pub fn adopt(&mut self, reader: &Reader<'x>) {
        const MOST: usize = 16;
        let name = reader.tag().name;
        if self.adopted.is_empty() {
            self.root_prefix = name.prefix;
        }
        self.recent = [None; 2];
        for namespace in [reader.namespace(name), reader.namespace(Name::default())].into_iter().flatten() {
            let namespace = attribute_value(namespace).unwrap_or(namespace.into());
            if self.adopted.len() < MOST && !self.adopted.iter().any(|known| *known == namespace) {
                self.adopted.push(namespace.into_owned());
            }
        }
    }

    /// For the name of an element, or of an attribute with a prefix.
    #[inline]
    pub fn owner(&mut self, name: Name<'x>, reader: &Reader) -> Owner {
        let slot = usize::from(!name.prefix.is_empty());
        if let Some((scope, prefix, owner)) = self.recent[slot]
            && scope == reader.scope()
            && (slot == 0 || prefix == name.prefix)
        {
            return owner;
        }
        let owner = self.look_up(name, reader);
        self.recent[slot] = Some((reader.scope(), name.prefix, owner));
        owner
    }

    fn look_up(&self, name: Name, reader: &Reader) -> Owner {
        match (reader.namespace(name), name.prefix) {
            (Some(namespace), _) if namespace.contains('&') => {
                self.owner_of(&attribute_value(namespace).unwrap_or(namespace.into()))
            }
            (Some(namespace), _) => self.owner_of(namespace),
            // The missing declaration has its finding. The customary prefixes still tell what is meant.
            (None, "xsi") => Owner::SchemaInstance,
            (None, "ifc" | "ex" | "exp" | "doc") => Owner::Model,
            (None, prefix) if prefix == self.root_prefix => Owner::Model,
            (None, _) => Owner::Other,
        }
    }

    fn owner_of(&self, namespace: &str) -> Owner {
        match namespace {
            SCHEMA_INSTANCE => Owner::SchemaInstance,
            _ if namespace.is_empty() || self.adopted.iter().any(|known| known == namespace) => Owner::Model,
            _ if is_standard(namespace) => Owner::Model,
            _ => Owner::Other,
        }
    }
}

/// Whether it is one of ISO 10303, or one of IFC at an address of buildingSMART, which was once the IAI.
pub(crate) fn is_standard(namespace: &str) -> bool {
    let is_publisher = |host: &str| {
        ["buildingsmart", "iai-tech", "iai-international"].iter().any(|name| host.contains(name))
    };
    namespace.starts_with("urn:") && namespace.contains("10303")
        || namespace.split('/').nth(2).is_some_and(|host| is_publisher(&host.to_ascii_lowercase()))
            && namespace.to_ascii_lowercase().contains("/ifc")
}
