//! Standard property and quantity sets, one a line.

use std::collections::HashMap;

use super::literal::Literal;

const HEADING: &str = "\
# Facts from buildingSMART/ifc-gherkin-rules, commit e2b27c1d9c2c.
# Copyright (c) buildingSMART International Ltd, under the MIT licence, whose terms are in LICENSE-MIT.
# A line: the set, O if only occurrences may own it, the entities that it applies to, and its members.
# A member is Name:Entity:Detail, where the detail is the type of a single value or the values of an enumeration.
# The entity is left out for a single value, is ? if unknown, and otherwise lacks Ifc, Property and Value.
";

type Row = HashMap<String, String>;

pub fn table(source: &str) -> Result<String, String> {
    let mut lines = Vec::new();
    for row in csv::Reader::from_reader(source.as_bytes()).deserialize::<Row>() {
        let row = row.map_err(|error| error.to_string())?;
        lines.push(line(&row).map_err(|error| format!("{}: {error}", cell(&row, "Name")))?);
    }
    lines.sort_unstable();
    Ok(HEADING.to_owned() + &lines.concat())
}

fn cell<'r>(row: &'r Row, column: &str) -> &'r str {
    row.get(column).map_or("", |cell| cell.trim())
}

fn line(row: &Row) -> Result<String, String> {
    let is_for_occurrences = matches!(
        cell(row, "template_type"),
        "PSET_OCCURRENCEDRIVEN" | "PSET_PERFORMANCEDRIVEN" | "QTO_OCCURRENCEDRIVEN"
    );
    let kind_of_row = cell(row, "applicable_type_value").split_once(".PredefinedType=").map(|(_, kind)| kind);
    let owner = |entry: &Literal| {
        let (entity, kind) = entry.text().split_once('/').unwrap_or((entry.text(), ""));
        match kind_of_row.unwrap_or(kind) {
            "" => entity.to_owned(),
            kind => format!("{entity}/{}", kind.to_uppercase()),
        }
    };
    let owners: Vec<_> =
        Literal::parse(cell(row, "applicable_entities"))?.items().iter().map(owner).collect();
    let mut fields = vec![
        cell(row, "Name").to_owned(),
        if is_for_occurrences { "O" } else { "-" }.to_owned(),
        owners.join("|"),
    ];
    fields.extend(Literal::parse(cell(row, "property_definitions"))?.items().iter().map(member));
    Ok(fields.join("\t").trim_end().to_owned() + "\n")
}

fn member(definition: &Literal) -> String {
    let (name, data) = (definition.get("property_name").text(), definition.get("data_type"));
    match definition.get("property_type").text() {
        "" => format!("{name}:?"),
        "IfcPropertySingleValue" => format!("{name}::{}", data.get("instance").text()),
        "IfcPropertyEnumeratedValue" => {
            let values: Vec<_> = data.get("values").items().iter().map(Literal::text).collect();
            format!("{name}:Enumerated:{}", values.join("|"))
        }
        entity => {
            let short =
                entity.trim_start_matches("Ifc").trim_start_matches("Property").trim_end_matches("Value");
            format!("{name}:{short}")
        }
    }
}
