//! What an unknown entity, type or enumeration item may have been meant to be.

use foldhash::HashMap;
use loadcheck_diagnostics::{listing, nearest};
use loadcheck_model::{Defect, DefectKind, Model, Syntax};
use loadcheck_schema::{Domain, Item, Release, Shape, Ty};

use super::describe::{demand, keyword};

pub(super) struct Suggestions {
    release: Release,
    syntax: Syntax,
    /// An exporter repeats its mistake, and searching all entities is slow.
    by_keyword: HashMap<String, String>,
}

impl Suggestions {
    pub fn new(model: &Model, defects: &[Defect]) -> Self {
        /// A file with more different bad keywords than this is not suffering from slips.
        const MOST_SEARCHES: usize = 300;
        let mut this =
            Self { release: model.release(), syntax: model.syntax(), by_keyword: HashMap::default() };
        for defect in defects
            .iter()
            .filter(|it| matches!(it.kind, DefectKind::UnknownEntity | DefectKind::AbstractEntity))
        {
            let keyword = keyword(model, defect.record);
            if this.by_keyword.len() < MOST_SEARCHES && !this.by_keyword.contains_key(&keyword) {
                let help = match model.entity(defect.record) {
                    Some(entity) => Some(this.subtypes(entity.ty())),
                    None => this.unknown_entity(&keyword),
                };
                let help = help.unwrap_or_else(|| this.any_entity());
                this.by_keyword.insert(keyword, help);
            }
        }
        this
    }

    /// For the keyword of an unknown or abstract entity.
    pub fn entity(&self, keyword: &str) -> String {
        self.by_keyword.get(keyword).cloned().unwrap_or_else(|| self.any_entity())
    }

    fn any_entity(&self) -> String {
        format!(
            "use the entity of {} that means the same; a proxy or a property set carries no load",
            self.release
        )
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

    fn unknown_entity(&self, keyword: &str) -> Option<String> {
        match Ty::from_capitals(keyword.to_ascii_uppercase().as_bytes()) {
            Some(ty) => self
                .elsewhere(ty.name(), |release| release.has_entity(ty))
                .or_else(|| Some(format!("{ty} is a type of value; it cannot be {} of its own", self.syntax.pick("a record", "an instance")))),
            None if keyword.starts_with('!') => Some(
                "IFC has no user-defined entities; use the entity that means the same, or a property set for plain data".into(),
            ),
            None => nearest(keyword, self.release.entities().map(Ty::name))
                .map(|name| format!("did you mean {name}?")),
        }
    }

    fn subtypes(&self, ty: Ty) -> String {
        format!("use one of its subtypes: {}", listing(self.release.concrete_subtypes(ty), "or"))
    }

    /// For a typed value whose keyword the release does not have.
    pub fn type_keyword(&self, keyword: &str) -> Option<String> {
        match Ty::from_capitals(keyword.to_ascii_uppercase().as_bytes()) {
            Some(ty) if self.release.layout(ty).is_some() => None,
            Some(ty) => self.elsewhere(ty.name(), |release| release.layout(ty).is_some()),
            None => Some(format!("no release has a type {keyword}")),
        }
    }

    pub fn item(&self, word: &str, domain: &'static Domain) -> String {
        let (Shape::Enumeration(items), Some(enumeration)) = (&domain.shape, domain.name) else {
            return demand(domain, self.syntax).remedy.clone();
        };
        let item = Item::from_capitals(word.to_ascii_uppercase().as_bytes());
        let has = |release: Release| {
            let shape = release.layout(enumeration).and_then(|layout| Some(&layout.domain.as_ref()?.shape));
            matches!((shape, item), (Some(Shape::Enumeration(items)), Some(item)) if items.contains(&item))
        };
        let slip = || {
            nearest(word, items.iter().map(|item| item.name()))
                .map(|name| format!("did you mean {}?", self.syntax.item(name)))
        };
        match self.elsewhere(word, has) {
            Some(elsewhere) => format!("{elsewhere}: {}", demand(domain, self.syntax).remedy.as_str()),
            None => slip().unwrap_or_else(|| demand(domain, self.syntax).remedy.clone()),
        }
    }
}
