//! What an unknown entity, type or enumeration item may have been meant to be.

use std::sync::{PoisonError, RwLock};

use foldhash::HashMap;
use loadcheck_schema::{Domain, Item, Release, Shape, Ty};

use super::describe::demand;
use crate::wording::{listing, nearest};

pub(super) struct Suggestions {
    release: Release,
    /// An exporter repeats its mistake, and searching all entities is slow.
    by_keyword: RwLock<HashMap<String, String>>,
}

impl Suggestions {
    pub fn new(release: Release) -> Self {
        Self { release, by_keyword: RwLock::default() }
    }

    /// Names the releases that have something, if any does.
    fn elsewhere(&self, name: &str, has: impl Fn(Release) -> bool) -> Option<String> {
        let others: Vec<_> = Release::ALL.into_iter().filter(|&release| has(release)).collect();
        let release = self.release;
        (!others.is_empty()).then(|| {
            format!(
                "{name} is in {}; export as such a release, or use what {release} has",
                listing(others, "and")
            )
        })
    }

    pub fn entity(&self, keyword: &str) -> String {
        if let Some(ty) = Ty::from_capitals(keyword.to_ascii_uppercase().as_bytes()) {
            return self
                .elsewhere(ty.name(), |release| release.has_entity(ty))
                .unwrap_or_else(|| format!("{ty} is a type of value; it cannot be a record of its own"));
        }
        if keyword.starts_with('!') {
            return "other programs cannot read a user-defined entity; put its data in a property set".into();
        }
        self.remembered(keyword, || match nearest(keyword, self.release.entities().map(Ty::name)) {
            Some(name) => format!("did you mean {name}?"),
            None => format!("use an entity of {}, such as a proxy or a property set", self.release),
        })
    }

    pub fn subtypes(&self, ty: Ty) -> String {
        self.remembered(ty.name(), || {
            format!("use one of its subtypes: {}", listing(self.release.concrete_subtypes(ty), "or"))
        })
    }

    fn remembered(&self, keyword: &str, search: impl FnOnce() -> String) -> String {
        if let Some(known) = self.by_keyword.read().unwrap_or_else(PoisonError::into_inner).get(keyword) {
            return known.clone();
        }
        let found = search();
        self.by_keyword
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(keyword.to_owned(), found.clone());
        found
    }

    /// For a typed value whose keyword the release does not have.
    pub fn type_keyword(&self, keyword: &str) -> Option<String> {
        match Ty::from_capitals(keyword.to_ascii_uppercase().as_bytes()) {
            Some(ty) if self.release.layout(ty).is_some() => None,
            Some(ty) => self.elsewhere(ty.name(), |release| release.layout(ty).is_some()),
            None => Some(format!(
                "no release has a type {keyword}; use one such as IFCREAL, IFCINTEGER or IFCLABEL"
            )),
        }
    }

    pub fn item(&self, word: &str, domain: &'static Domain) -> String {
        let (Shape::Enumeration(items), Some(enumeration)) = (&domain.shape, domain.name) else {
            return demand(domain).remedy.clone();
        };
        let item = Item::from_capitals(word.to_ascii_uppercase().as_bytes());
        let has = |release: Release| {
            let shape = release.layout(enumeration).and_then(|layout| Some(&layout.domain.as_ref()?.shape));
            matches!((shape, item), (Some(Shape::Enumeration(items)), Some(item)) if items.contains(&item))
        };
        let slip = || {
            nearest(word, items.iter().map(|item| item.name())).map(|name| format!("did you mean .{name}.?"))
        };
        match self.elsewhere(word, has) {
            Some(elsewhere) => format!("{elsewhere}: {}", demand(domain).remedy.as_str()),
            None => slip().unwrap_or_else(|| demand(domain).remedy.clone()),
        }
    }
}
