//! Names that must not repeat: of the properties in a set, and of the property sets on an object.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::HashMap;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Memo, SHORT_LIST, Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

pub(crate) const RULES: &[&WhereRule] = &[
    &PROPERTY_NAMES_DIFFER,
    &TEMPLATE_NAMES_DIFFER,
    &QUANTITY_NAMES_DIFFER,
    &SETS_OF_TYPE_DIFFER,
    &SETS_OF_OBJECT_DIFFER,
];

static PROPERTY_NAMES_DIFFER: WhereRule = WhereRule {
    codes: &["IfcPropertySet.WR32", "IfcPropertySet.UniquePropertyNames", "IfcComplexProperty.WR22"],
    doc: Doc {
        summary: "The properties of a property set or a complex property all have different names.",
        why: "A property is looked up by its name, so of two with one name neither is the value of that \
              property.",
        wrong: "#1=IFCPROPERTYSINGLEVALUE('Span',$,$,$);\n\
                #2=IFCPROPERTYSINGLEVALUE('Span',$,$,$);\n\
                #3=IFCPROPERTYSET('guid',$,'Pset_BeamCommon',$,(#1,#2));",
        right: "#1=IFCPROPERTYSINGLEVALUE('Span',$,$,$);\n\
                #2=IFCPROPERTYSINGLEVALUE('Slope',$,$,$);\n\
                #3=IFCPROPERTYSET('guid',$,'Pset_BeamCommon',$,(#1,#2));",
    },
    check: Where::Entity(|set, _| names_differ(set.get(Attr::HasProperties), "properties", |_| true)),
};

static TEMPLATE_NAMES_DIFFER: WhereRule = WhereRule {
    codes: &["IfcPropertySetTemplate.UniquePropertyNames", "IfcComplexPropertyTemplate.UniquePropertyNames"],
    doc: Doc {
        summary: "The property templates within a template all have different names.",
        why: "A property finds its template by name. Templates without a name are not compared.",
        wrong: "#1=IFCSIMPLEPROPERTYTEMPLATE('guid',$,'Span',$,$,$,$,$,$,$,$,$);\n\
                #2=IFCSIMPLEPROPERTYTEMPLATE('guid',$,'Span',$,$,$,$,$,$,$,$,$);\n\
                #3=IFCPROPERTYSETTEMPLATE('guid',$,'Beams',$,$,$,(#1,#2));",
        right: "#1=IFCSIMPLEPROPERTYTEMPLATE('guid',$,'Span',$,$,$,$,$,$,$,$,$);\n\
                #2=IFCSIMPLEPROPERTYTEMPLATE('guid',$,'Slope',$,$,$,$,$,$,$,$,$);\n\
                #3=IFCPROPERTYSETTEMPLATE('guid',$,'Beams',$,$,$,(#1,#2));",
    },
    check: Where::Entity(|template, _| {
        names_differ(template.get(Attr::HasPropertyTemplates), "property templates", |_| true)
    }),
};

static QUANTITY_NAMES_DIFFER: WhereRule = WhereRule {
    codes: &["IfcElementQuantity.UniqueQuantityNames", "IfcPhysicalComplexQuantity.UniqueQuantityNames"],
    doc: Doc {
        summary: "The quantities of a quantity set or a complex quantity all have different names.",
        why: "A take-off finds a quantity by its name, and would count one of the two, or both.",
        wrong: "#1=IFCQUANTITYLENGTH('Length',$,$,6.,$);\n\
                #2=IFCQUANTITYLENGTH('Length',$,$,0.3,$);\n\
                #3=IFCELEMENTQUANTITY('guid',$,'Sizes',$,$,(#1,#2));",
        right: "#1=IFCQUANTITYLENGTH('Length',$,$,6.,$);\n\
                #2=IFCQUANTITYLENGTH('Width',$,$,0.3,$);\n\
                #3=IFCELEMENTQUANTITY('guid',$,'Sizes',$,$,(#1,#2));",
    },
    check: Where::Family(|set, declarer| {
        let list = if declarer == Ty::IfcElementQuantity { Attr::Quantities } else { Attr::HasQuantities };
        names_differ(set.get(list), "quantities", |_| true)
    }),
};

static SETS_OF_TYPE_DIFFER: WhereRule = WhereRule {
    codes: &["IfcTypeObject.UniquePropertySetNames"],
    doc: Doc {
        summary: "The property sets of a type all have different names.",
        why: "A property set is looked up by its name, so one of the two hides the other.",
        wrong: "#1=IFCPROPERTYSET('guid',$,'Pset_BeamCommon',$,(#8));\n\
                #2=IFCPROPERTYSET('guid',$,'Pset_BeamCommon',$,(#9));\n\
                #3=IFCBEAMTYPE('guid',$,'IPE 300',$,$,(#1,#2),$,$,$,.BEAM.);",
        right: "#1=IFCPROPERTYSET('guid',$,'Pset_BeamCommon',$,(#8,#9));\n\
                #3=IFCBEAMTYPE('guid',$,'IPE 300',$,$,(#1),$,$,$,.BEAM.);",
    },
    check: Where::Entity(|ty, _| {
        names_differ(ty.get(Attr::HasPropertySets), "property sets", |set| set.is_a(Ty::IfcPropertySet))
    }),
};

static SETS_OF_OBJECT_DIFFER: WhereRule = WhereRule {
    codes: &["IfcObject.UniquePropertySetNames"],
    doc: Doc {
        summary: "The property sets attached to an object all have different names.",
        why: "A property set is looked up by its name, so one of the two hides the other. One set that is \
              attached twice counts once.",
        wrong: "#1=IFCBEAM('guid',$,'B1',$,$,$,$,$,$);\n\
                #2=IFCPROPERTYSET('guid',$,'Pset_BeamCommon',$,(#8));\n\
                #3=IFCPROPERTYSET('guid',$,'Pset_BeamCommon',$,(#9));\n\
                #4=IFCRELDEFINESBYPROPERTIES('guid',$,$,$,(#1),#2);\n\
                #5=IFCRELDEFINESBYPROPERTIES('guid',$,$,$,(#1),#3);",
        right: "#1=IFCBEAM('guid',$,'B1',$,$,$,$,$,$);\n\
                #2=IFCPROPERTYSET('guid',$,'Pset_BeamCommon',$,(#8,#9));\n\
                #4=IFCRELDEFINESBYPROPERTIES('guid',$,$,$,(#1),#2);",
    },
    check: Where::Entity(sets_of_object_differ),
};

fn names_differ<'m>(list: Value<'m>, plural: &str, counts: fn(Entity<'m>) -> bool) -> Option<Violation<'m>> {
    let mut named = list.entities().filter(|&entity| counts(entity));
    if list.size()? < 2 || plainly_differ(named.clone()) {
        return None;
    }
    let mut seen = HashMap::default();
    let (first, second) = named.find_map(|entity| Some((seen.insert(name(entity)?, entity)?, entity)))?;
    let place = list.items().filter(|item| item.entity() == Some(second)).last()?;
    Some(
        repeated(list.owner(), plural, first, second)
            .placed(place)
            .label("the name repeats here")
            .attribute(list.attribute()),
    )
}

/// By the relationships that bring the property sets.
#[derive(Default)]
struct PropertySetNames(Memo<Vec<u32>, Arc<NameIndex>>);

fn sets_of_object_differ<'m>(object: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let relations = Some(object.inverse(Attr::IsDefinedBy)).filter(|it| it.found() > 0)?.iter();
    let is_long =
        |relation: &Entity| relation.get(Attr::RelatingPropertyDefinition).items().len() > SHORT_LIST;
    let short = relations.clone().filter(|relation| !is_long(relation)).flat_map(property_sets);
    let long = relations.filter(is_long);
    let key: Vec<u32> = long.clone().map(Entity::index).collect();
    if key.is_empty() && plainly_differ(short.clone()) {
        return None;
    }
    // Any number of objects may share a long list of sets, so that is indexed once.
    let index_long = || Arc::new(NameIndex::new(long.flat_map(property_sets), &NameIndex::default()));
    let shared = context.cache::<PropertySetNames>().0.get(key, index_long);
    let [first, second] = shared
        .repeat
        .or_else(|| NameIndex::new(short, &shared).repeat)?
        .map(|index| context.model.entity(index));
    Some(repeated(object, "property sets", first?, second?).attribute(Attr::IsDefinedBy))
}

fn property_sets<'m>(relation: Entity<'m>) -> impl Iterator<Item = Entity<'m>> + Clone {
    let definition = relation.get(Attr::RelatingPropertyDefinition);
    definition.entities().chain(definition.entity()).filter(|set| set.is_a(Ty::IfcPropertySet))
}

#[derive(Default)]
struct NameIndex {
    holders: HashMap<Vec<u8>, u32>,
    /// The first two different entities with one name.
    repeat: Option<[u32; 2]>,
}

impl NameIndex {
    fn new<'m>(mut entities: impl Iterator<Item = Entity<'m>>, earlier: &Self) -> Self {
        let mut holders = HashMap::default();
        let repeat = entities.find_map(|entity| {
            let (name, index) = (name(entity)?, entity.index());
            let first =
                earlier.holders.get(&*name).copied().or_else(|| holders.insert(name.into_owned(), index))?;
            (first != index).then_some([first, index])
        });
        Self { holders, repeat }
    }
}

fn name(entity: Entity<'_>) -> Option<Cow<'_, [u8]>> {
    name_value(entity)?.string_bytes()
}

/// A name far beyond the schema's width has its own finding, and is not read again for each set that has it.
#[inline(always)]
fn name_value(entity: Entity<'_>) -> Option<Value<'_>> {
    const LONGEST: usize = 4096;
    Some(entity.get(Attr::Name)).filter(|name| name.node().string_length_bound() <= LONGEST)
}

/// A quick test on the stack. False says only that a closer look is needed.
fn plainly_differ<'m>(entities: impl Iterator<Item = Entity<'m>>) -> bool {
    let (mut digests, mut buffer) = ([0; 2 * SHORT_LIST], Vec::new());
    let digest_of = |entity: Entity| {
        let name = name_value(entity)?;
        Some(foldhash::fast::FixedState::default().hash_one(name.string_bytes_in(&mut buffer)?) as u32)
    };
    for (count, digest) in entities.filter_map(digest_of).enumerate() {
        if count == digests.len() || digests[..count].contains(&digest) {
            return false;
        }
        digests[count] = digest;
    }
    true
}

fn repeated<'m>(holder: Entity<'m>, plural: &str, first: Entity<'m>, second: Entity<'m>) -> Violation<'m> {
    let violation =
        Violation::on(holder, format!("{holder} has two {plural} named {}", first.get(Attr::Name)));
    if first == second {
        return violation.cause(first, "listed twice").help("list it once");
    }
    violation
        .cause(first.get(Attr::Name), "the first")
        .cause(second.get(Attr::Name), "the second")
        .help("merge the two, or rename one of them")
}
