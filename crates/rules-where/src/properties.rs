//! Properties, tables and quantities.

use std::sync::Arc;

use foldhash::HashSet;
use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Context, Memo, Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value, worded};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::derived;
use crate::require::{all_of_one_type, any_given, as_many, no_item, same_type, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &BOUNDS_ARE_OF_ONE_TYPE,
    &SET_POINT_IS_LIKE_THE_UPPER_BOUND,
    &SET_POINT_IS_LIKE_THE_LOWER_BOUND,
    &SOME_BOUND_IS_GIVEN,
    &VALUE_IS_IN_ITS_ENUMERATION,
    &ENUMERATION_IS_OF_ONE_TYPE,
    &LIST_IS_OF_ONE_TYPE,
    &COLUMNS_ARE_EQUALLY_LONG,
    &DEFINING_VALUES_ARE_OF_ONE_TYPE,
    &DEFINED_VALUES_ARE_OF_ONE_TYPE,
    &ROWS_ARE_EQUALLY_LONG,
    &TABLE_HAS_ONE_HEADING,
    &IFC2X3_TABLE_HAS_ONE_HEADING,
    &QUANTITY_IS_NOT_NEGATIVE,
];

static BOUNDS_ARE_OF_ONE_TYPE: WhereRule = WhereRule {
    codes: &["IfcPropertyBoundedValue.WR21", "IfcPropertyBoundedValue.SameUnitUpperLower"],
    doc: Doc {
        summary: "The upper and the lower bound of a property are of the same type.",
        why: "They share one unit, and have to be compared.",
        wrong: "#1=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCLENGTHMEASURE(9.),IFCREAL(3.),$,$);",
        right: "#1=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCLENGTHMEASURE(9.),IFCLENGTHMEASURE(3.),$,$);",
    },
    check: Where::Entity(|property, _| {
        same_type(property.get(Attr::LowerBoundValue), property.get(Attr::UpperBoundValue))
    }),
};

static SET_POINT_IS_LIKE_THE_UPPER_BOUND: WhereRule = WhereRule {
    codes: &["IfcPropertyBoundedValue.SameUnitUpperSet"],
    doc: Doc {
        summary: "The set point of a property is of the same type as its upper bound.",
        why: "They share one unit, and have to be compared.",
        wrong: "#1=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCLENGTHMEASURE(9.),$,$,IFCREAL(6.));",
        right: "#1=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCLENGTHMEASURE(9.),$,$,IFCLENGTHMEASURE(6.));",
    },
    check: Where::Entity(|property, _| {
        same_type(property.get(Attr::SetPointValue), property.get(Attr::UpperBoundValue))
    }),
};

static SET_POINT_IS_LIKE_THE_LOWER_BOUND: WhereRule = WhereRule {
    codes: &["IfcPropertyBoundedValue.SameUnitLowerSet"],
    doc: Doc {
        summary: "The set point of a property is of the same type as its lower bound.",
        why: "They share one unit, and have to be compared.",
        wrong: "#1=IFCPROPERTYBOUNDEDVALUE('Span',$,$,IFCLENGTHMEASURE(3.),$,IFCREAL(6.));",
        right: "#1=IFCPROPERTYBOUNDEDVALUE('Span',$,$,IFCLENGTHMEASURE(3.),$,IFCLENGTHMEASURE(6.));",
    },
    check: Where::Entity(|property, _| {
        same_type(property.get(Attr::SetPointValue), property.get(Attr::LowerBoundValue))
    }),
};

static SOME_BOUND_IS_GIVEN: WhereRule = WhereRule {
    codes: &["IfcPropertyBoundedValue.WR22"],
    doc: Doc {
        summary: "In IFC2X3, a bounded property has an upper or a lower bound.",
        why: "With neither it states nothing.",
        wrong: "#1=IFCPROPERTYBOUNDEDVALUE('Span',$,$,$,$);",
        right: "#1=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCLENGTHMEASURE(9.),$,$);",
    },
    check: Where::Entity(|property, _| any_given(property, &[Attr::UpperBoundValue, Attr::LowerBoundValue])),
};

static VALUE_IS_IN_ITS_ENUMERATION: WhereRule = WhereRule {
    codes: &["IfcPropertyEnumeratedValue.WR1", "IfcPropertyEnumeratedValue.WR21"],
    doc: Doc {
        summary: "Each value of an enumerated property is one of those in its enumeration.",
        why: "The enumeration lists all the values that the property may take.",
        wrong: "#1=IFCPROPERTYENUMERATION('Status',(IFCLABEL('NEW'),IFCLABEL('EXISTING')),$);\n\
                #2=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('New')),#1);",
        right: "#1=IFCPROPERTYENUMERATION('Status',(IFCLABEL('NEW'),IFCLABEL('EXISTING')),$);\n\
                #2=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),#1);",
    },
    check: Where::Entity(value_is_in_its_enumeration),
};

#[derive(Default)]
struct Enumerations(Memo<u32, Option<Arc<HashSet<u64>>>>);

fn value_is_in_its_enumeration<'m>(property: Entity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let enumeration = property.get(Attr::EnumerationReference).entity()?;
    let choices = enumeration.get(Attr::EnumerationValues);
    let fingerprints =
        || choices.items().map(derived::fingerprint_of_simple).collect::<Option<_>>().map(Arc::new);
    let allowed = context
        .cache::<Enumerations>()
        .0
        .get(enumeration.index(), || choices.size().and_then(|_| fingerprints()))?;
    let is_foreign =
        |value: Value| derived::fingerprint_of_simple(value).is_some_and(|value| !allowed.contains(&value));
    let violation = no_item(property.get(Attr::EnumerationValues), is_foreign, || {
        format!("its enumeration allows only {choices}")
    })?;
    Some(
        violation
            .cause(choices, "the allowed values")
            .help("choose one of these, or add the value to the enumeration"),
    )
}

static ENUMERATION_IS_OF_ONE_TYPE: WhereRule = WhereRule {
    codes: &["IfcPropertyEnumeration.WR01"],
    doc: Doc {
        summary: "The values of an enumeration are all of the same type.",
        why: "They are the choices for one property, and share one unit.",
        wrong: "#1=IFCPROPERTYENUMERATION('Class',(IFCLABEL('A'),IFCINTEGER(2)),$);",
        right: "#1=IFCPROPERTYENUMERATION('Class',(IFCLABEL('A'),IFCLABEL('2')),$);",
    },
    check: Where::Entity(|enumeration, _| all_of_one_type(enumeration.get(Attr::EnumerationValues))),
};

static LIST_IS_OF_ONE_TYPE: WhereRule = WhereRule {
    codes: &["IfcPropertyListValue.WR31"],
    doc: Doc {
        summary: "The values of a list property are all of the same type.",
        why: "They share one unit.",
        wrong: "#1=IFCPROPERTYLISTVALUE('Spans',$,(IFCLENGTHMEASURE(6.),IFCREAL(4.)),$);",
        right: "#1=IFCPROPERTYLISTVALUE('Spans',$,(IFCLENGTHMEASURE(6.),IFCLENGTHMEASURE(4.)),$);",
    },
    check: Where::Entity(|property, _| all_of_one_type(property.get(Attr::ListValues))),
};

static COLUMNS_ARE_EQUALLY_LONG: WhereRule = WhereRule {
    codes: &["IfcPropertyTableValue.WR1", "IfcPropertyTableValue.WR21"],
    doc: Doc {
        summary: "A table property has as many DefinedValues as DefiningValues.",
        why: "The two lists are paired by their order.",
        wrong: "#1=IFCPROPERTYTABLEVALUE('Curve',$,(IFCREAL(0.),IFCREAL(1.)),(IFCREAL(5.)),$,$,$,$);",
        right: "#1=IFCPROPERTYTABLEVALUE('Curve',$,(IFCREAL(0.),IFCREAL(1.)),(IFCREAL(5.),IFCREAL(8.)),\
                $,$,$,$);",
    },
    check: Where::Entity(|table, _| as_many(table.get(Attr::DefinedValues), table.get(Attr::DefiningValues))),
};

static DEFINING_VALUES_ARE_OF_ONE_TYPE: WhereRule = WhereRule {
    codes: &["IfcPropertyTableValue.WR2", "IfcPropertyTableValue.WR22"],
    doc: Doc {
        summary: "The DefiningValues of a table property are all of the same type.",
        why: "They share one unit, and are interpolated between.",
        wrong: "#1=IFCPROPERTYTABLEVALUE('Curve',$,(IFCREAL(0.),IFCINTEGER(1)),(IFCREAL(5.),\
                IFCREAL(8.)),$,$,$,$);",
        right: "#1=IFCPROPERTYTABLEVALUE('Curve',$,(IFCREAL(0.),IFCREAL(1.)),(IFCREAL(5.),IFCREAL(8.)),\
                $,$,$,$);",
    },
    check: Where::Entity(|table, _| all_of_one_type(table.get(Attr::DefiningValues))),
};

static DEFINED_VALUES_ARE_OF_ONE_TYPE: WhereRule = WhereRule {
    codes: &["IfcPropertyTableValue.WR3", "IfcPropertyTableValue.WR23"],
    doc: Doc {
        summary: "The DefinedValues of a table property are all of the same type.",
        why: "They share one unit, and are interpolated between.",
        wrong: "#1=IFCPROPERTYTABLEVALUE('Curve',$,(IFCREAL(0.),IFCREAL(1.)),(IFCREAL(5.),\
                IFCINTEGER(8)),$,$,$,$);",
        right: "#1=IFCPROPERTYTABLEVALUE('Curve',$,(IFCREAL(0.),IFCREAL(1.)),(IFCREAL(5.),IFCREAL(8.)),\
                $,$,$,$);",
    },
    check: Where::Entity(|table, _| all_of_one_type(table.get(Attr::DefinedValues))),
};

static ROWS_ARE_EQUALLY_LONG: WhereRule = WhereRule {
    codes: &["IfcTable.WR1"],
    doc: Doc {
        summary: "The rows of a table all have the same number of cells.",
        why: "A cell belongs to its column by position alone.",
        wrong: "#1=IFCTABLEROW((IFCREAL(1.),IFCREAL(2.)),.F.);\n\
                #2=IFCTABLEROW((IFCREAL(3.)),.F.);\n\
                #3=IFCTABLE('Loads',(#1,#2),$);",
        right: "#1=IFCTABLEROW((IFCREAL(1.),IFCREAL(2.)),.F.);\n\
                #2=IFCTABLEROW((IFCREAL(3.),IFCREAL(4.)),.F.);\n\
                #3=IFCTABLE('Loads',(#1,#2),$);",
    },
    check: Where::Entity(|table, _| rows_are_equally_long(table)),
};

static TABLE_HAS_ONE_HEADING: WhereRule = WhereRule {
    codes: &["IfcTable.WR2"],
    doc: Doc {
        summary: "A table has at most one heading row.",
        why: "That row names the columns. In IFC2X3 this label repeats WR1, that rows are equally long, \
              and WR3 counts the headings.",
        wrong: "#1=IFCTABLEROW((IFCLABEL('x')),.T.);\n\
                #2=IFCTABLEROW((IFCREAL(3.)),.T.);\n\
                #3=IFCTABLE('Loads',(#1,#2),$);",
        right: "#1=IFCTABLEROW((IFCLABEL('x')),.T.);\n\
                #2=IFCTABLEROW((IFCREAL(3.)),.F.);\n\
                #3=IFCTABLE('Loads',(#1,#2),$);",
    },
    check: Where::Entity(|table, _| {
        if table.release() == Release::Ifc2x3 { rows_are_equally_long(table) } else { one_heading(table) }
    }),
};

static IFC2X3_TABLE_HAS_ONE_HEADING: WhereRule = WhereRule {
    codes: &["IfcTable.WR3"],
    doc: Doc {
        summary: "A table has at most one heading row.",
        why: "That row names the columns. Later releases call this rule WR2.",
        wrong: "#1=IFCTABLEROW((IFCLABEL('x')),.T.);\n\
                #2=IFCTABLEROW((IFCREAL(3.)),.T.);\n\
                #3=IFCTABLE('Loads',(#1,#2));",
        right: "#1=IFCTABLEROW((IFCLABEL('x')),.T.);\n\
                #2=IFCTABLEROW((IFCREAL(3.)),.F.);\n\
                #3=IFCTABLE('Loads',(#1,#2));",
    },
    check: Where::Entity(|table, _| one_heading(table)),
};

fn rows_are_equally_long<'m>(table: Entity<'m>) -> Option<Violation<'m>> {
    let first = table.get(Attr::Rows).at(0).get(Attr::RowCells);
    let wanted = first.size()?;
    let row = table
        .get(Attr::Rows)
        .items()
        .find(|row| row.get(Attr::RowCells).size().is_some_and(|size| size != wanted))?;
    let demand = format!(
        "that has {}, but the first row has {wanted}",
        counted(row.get(Attr::RowCells).size()?, "cell")
    );
    Some(unfit(row, demand).cause(first, "the first row").help("give every row a cell for each column"))
}

fn one_heading<'m>(table: Entity<'m>) -> Option<Violation<'m>> {
    let mut headings =
        table.get(Attr::Rows).items().filter(|row| row.get(Attr::IsHeading).boolean() == Some(true));
    let (first, second) = (headings.next()?, headings.next()?);
    Some(
        unfit(second, "that is a second heading, and there may be only one")
            .cause(first, "the first heading")
            .help(worded!("write {} for its IsHeading", Item::F)),
    )
}

static QUANTITY_IS_NOT_NEGATIVE: WhereRule = WhereRule {
    codes: &[
        "IfcQuantityArea.WR22",
        "IfcQuantityCount.WR21",
        "IfcQuantityLength.WR22",
        "IfcQuantityTime.WR22",
        "IfcQuantityVolume.WR22",
        "IfcQuantityWeight.WR22",
    ],
    doc: Doc {
        summary: "The value of a quantity is not negative.",
        why: "Take-offs add quantities up, so a negative one silently lowers the total.",
        wrong: "#1=IFCQUANTITYLENGTH('Height',$,$,-2.7,$);",
        right: "#1=IFCQUANTITYLENGTH('Height',$,$,2.7,$);",
    },
    check: Where::Family(|quantity, declarer| {
        let value = quantity.get(match declarer {
            Ty::IfcQuantityArea => Attr::AreaValue,
            Ty::IfcQuantityCount => Attr::CountValue,
            Ty::IfcQuantityLength => Attr::LengthValue,
            Ty::IfcQuantityTime => Attr::TimeValue,
            Ty::IfcQuantityVolume => Attr::VolumeValue,
            _ => Attr::WeightValue,
        });
        value.sign()?.is_lt().then(|| {
            unfit(value, "a quantity cannot be negative")
                .help("write the amount without its sign; a signed value belongs in a property")
        })
    }),
};
