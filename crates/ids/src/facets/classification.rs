//! The classification facet.

use std::borrow::Cow;

use foldhash::HashMap;
use loadcheck_diagnostics::listing;
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Layout, Release, Ty};

use super::subject::{Subject, associated, may_have_lost};
use super::verdict::{Explanation, Mode, State, Test, Verdict};
use crate::document::ClassificationFacet;
use crate::near;

/// What a reference gets from the first on its chain of ReferencedSource, itself included, that has something to give.
type Inherited<'m, T> = HashMap<Entity<'m>, Option<T>>;

pub(super) struct References<'m> {
    /// The Name of the IfcClassification at the top, or the link of the chain that cannot be read.
    systems: Inherited<'m, Value<'m>>,
    /// Materials, profiles and other resources have no HasAssociations.
    of_resources: HashMap<Entity<'m>, Vec<Entity<'m>>>,
}

impl<'m> References<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        let mut of_resources: HashMap<_, Vec<_>> = HashMap::default();
        for link in model.instances(Ty::IfcExternalReferenceRelationship) {
            let reference = link
                .get(Attr::RelatingReference)
                .entity()
                .filter(|it| it.is_a(Ty::IfcClassificationReference));
            for resource in link.get(Attr::RelatedResourceObjects).entities() {
                of_resources.entry(resource).or_default().extend(reference);
            }
        }
        for link in model.instances(Ty::IfcMaterialClassificationRelationship) {
            if let Some(material) = link.get(Attr::ClassifiedMaterial).entity() {
                of_resources
                    .entry(material)
                    .or_default()
                    .extend(link.get(Attr::MaterialClassifications).entities());
            }
        }
        let system = |entity: Entity<'m>| match entity.is_a(Ty::IfcClassification) {
            true => Some(entity.get(Attr::Name)),
            false => Some(entity.maybe(Attr::ReferencedSource)).filter(|source| source.is_unknown()),
        };
        Self { systems: inherit(model, system), of_resources }
    }

    fn system(&self, reference: Entity<'m>) -> Option<Value<'m>> {
        self.systems.get(&reference).copied().flatten()
    }

    fn system_name(&self, reference: Entity<'m>) -> Option<Cow<'m, [u8]>> {
        self.system(reference)?.string_bytes()
    }

    /// Its own references, and its type's in the systems where it has none.
    fn of(&self, subject: &Subject<'m>, is_doubted: &mut bool) -> Vec<Entity<'m>> {
        let mut linked = |entity| {
            const LINK: Ty = Ty::IfcRelAssociatesClassification;
            *is_doubted |= may_have_lost(entity, LINK);
            let stated = associated(entity, LINK, Attr::RelatingClassification)
                .inspect(|it| *is_doubted |= it.is_unknown());
            stated.filter_map(Value::entity).collect::<Vec<_>>()
        };
        let mut own = linked(subject.entity);
        let mut inherited = subject.type_object().map(linked).unwrap_or_default();
        own.extend(self.of_resources.get(&subject.entity).into_iter().flatten());
        inherited
            .retain(|&theirs| own.iter().all(|&ours| self.system_name(ours) != self.system_name(theirs)));
        own.append(&mut inherited);
        *is_doubted |= subject.is_type_doubted();
        own
    }
}

/// Each link of a chain is followed once, also where the chain is a ring.
fn inherit<'m, T: Copy>(model: &'m Model<'m>, own: impl Fn(Entity<'m>) -> Option<T>) -> Inherited<'m, T> {
    let (mut known, mut below) = (Inherited::default(), Vec::new());
    for start in model.instances(Ty::IfcClassification).chain(model.instances(Ty::IfcClassificationReference))
    {
        let (mut next, mut found) = (Some(start), None);
        while let Some(entity) = next.filter(|_| found.is_none()) {
            if let Some(&earlier) = known.get(&entity) {
                found = earlier;
                break;
            }
            known.insert(entity, None);
            below.push(entity);
            (found, next) = (own(entity), entity.maybe(Attr::ReferencedSource).entity());
        }
        known.extend(below.drain(..).map(|entity| (entity, found)));
    }
    known
}

fn code(reference: Entity<'_>) -> Value<'_> {
    reference.maybe(if reference.release() == Release::Ifc2x3 {
        Attr::ItemReference
    } else {
        Attr::Identification
    })
}

pub(super) struct ClassificationTest<'a, 'm> {
    facet: &'a ClassificationFacet,
    references: &'a References<'m>,
    /// The code at or above each reference that matches, or that cannot be read.
    codes: Inherited<'m, Value<'m>>,
}

impl<'a, 'm> ClassificationTest<'a, 'm> {
    pub fn new(facet: &'a ClassificationFacet, model: &'m Model<'m>, references: &'a References<'m>) -> Self {
        let codes = facet.code.as_ref().map(|wanted| {
            let decides = |code: &Value| {
                code.is_unknown() || code.string_bytes().is_some_and(|code| wanted.takes_text(&code))
            };
            inherit(model, |reference| Some(code(reference)).filter(decides))
        });
        Self { facet, references, codes: codes.unwrap_or_default() }
    }

    fn is_in_system(&self, reference: Entity<'m>) -> bool {
        self.references.system_name(reference).is_some_and(|name| self.facet.system.takes_text(&name))
    }
}

impl<'m> Test<'m> for ClassificationTest<'_, 'm> {
    fn may_meet(&self, layout: &Layout) -> bool {
        [Ty::IfcRoot, Ty::IfcResourceObjectSelect, Ty::IfcMaterial].iter().any(|&ty| layout.is_a(ty))
    }

    fn verdict(&self, subject: &Subject<'m>, _: Mode) -> Verdict<'m> {
        let mut is_doubted = false;
        let references = self.references.of(subject, &mut is_doubted);
        for &reference in &references {
            is_doubted |= self.references.system(reference).is_some_and(Value::is_unknown);
            match self.codes.get(&reference).copied().flatten() {
                _ if !self.is_in_system(reference) => {}
                Some(code) if code.is_unknown() => is_doubted = true,
                None if self.facet.code.is_some() => {}
                _ => return Verdict::because_of(State::Met, reference),
            }
        }
        let nearest =
            references.iter().find(|&&reference| self.is_in_system(reference)).or(references.first());
        nearest
            .map_or(Verdict::plain(State::Absent), |&nearest| Verdict::because_of(State::Unmet, nearest))
            .unless_doubted(is_doubted)
    }

    fn explain(&self, subject: &Subject<'m>, verdict: Verdict<'m>) -> Explanation {
        let mut references = self.references.of(subject, &mut false);
        references.retain(|&reference| verdict.state != State::Met || verdict.cause == Some(reference));
        if references.is_empty() {
            return "it has no classification".to_owned().into();
        }
        let shown = references.iter().map(|&reference| {
            let code = Some(code(reference))
                .filter(|code| !code.is_unset())
                .map_or("no code".into(), |code| code.to_string());
            let system = self.references.system(reference).filter(|name| !name.is_unset());
            format!("{code} in {}", system.map_or("no system".into(), |name| name.to_string()))
        });
        let in_system = references.iter().filter(|&&reference| self.is_in_system(reference));
        let codes = in_system.filter_map(|&reference| code(reference).string_bytes());
        let systems = references
            .iter()
            .filter(|&&it| !self.is_in_system(it))
            .filter_map(|&it| self.references.system_name(it));
        let of_code = self.facet.code.as_ref().and_then(|wanted| near::suggestion("the code", codes, wanted));
        Explanation {
            found: format!("it has {}", listing(shown, "and")),
            near_miss: of_code.or_else(|| near::suggestion("the system", systems, &self.facet.system)),
        }
    }
}
