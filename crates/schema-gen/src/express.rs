//! Reads the declarations of an EXPRESS schema. What IFC does not use is refused, not guessed at.

use crate::lexer;

#[derive(Debug, Default)]
pub struct Schema {
    pub entities: Vec<Entity>,
    pub types: Vec<DefinedType>,
    /// `Rule.Label` for each global rule.
    pub global_rules: Vec<String>,
}

#[derive(Debug, Default)]
pub struct Entity {
    pub name: String,
    pub supertype: Option<String>,
    pub is_abstract: bool,
    pub attributes: Vec<Attribute>,
    /// Inherited attributes that this entity derives.
    pub derived: Vec<String>,
    pub inverses: Vec<Inverse>,
    pub unique: Vec<Vec<String>>,
    pub rules: Vec<String>,
}

#[derive(Debug)]
pub struct Attribute {
    pub name: String,
    pub optional: bool,
    pub ty: Type,
}

#[derive(Debug)]
pub struct Inverse {
    pub name: String,
    pub bounds: Bounds,
    pub entity: String,
    pub attribute: String,
}

#[derive(Debug)]
pub struct DefinedType {
    pub name: String,
    pub underlying: Underlying,
    pub rules: Vec<String>,
}

#[derive(Debug)]
pub enum Underlying {
    Alias(Type),
    Enumeration(Vec<String>),
    Select(Vec<String>),
}

/// The fewest and the most items.
pub type Bounds = (u32, Option<u32>);

#[derive(Debug, PartialEq)]
pub enum Type {
    Named(String),
    Sized { base: String, width: u32, fixed: bool },
    Aggregate { kind: String, bounds: Bounds, unique: bool, item: Box<Type> },
}

type Statement<'a> = &'a [&'a str];

pub fn parse(text: &str) -> Result<Schema, String> {
    let tokens = lexer::tokens(text)?;
    let mut statements = tokens.split(|&token| token == ";");
    let mut schema = Schema::default();
    while let Some(head) = statements.next() {
        let mut body = |end: &'static str| {
            statements.by_ref().take_while(|s| s.last() != Some(&end)).collect::<Vec<_>>()
        };
        match head {
            ["ENTITY", name, clauses @ ..] => {
                schema.entities.push(entity(name, clauses, &body("END_ENTITY"))?)
            }
            ["TYPE", name, "=", definition @ ..] => schema.types.push(DefinedType {
                name: name.to_string(),
                underlying: underlying(definition)?,
                rules: rule_codes(name, &body("END_TYPE"))?,
            }),
            ["RULE", name, ..] => schema.global_rules.extend(rule_codes(name, &body("END_RULE"))?),
            ["FUNCTION", ..] => drop(body("END_FUNCTION")),
            ["SCHEMA", _] | ["END_SCHEMA"] | [] => {}
            other => return Err(unsupported(other)),
        }
    }
    Ok(schema)
}

fn unsupported(statement: Statement) -> String {
    format!("unsupported EXPRESS: {}", statement.join(" "))
}

fn names(list: Statement) -> Vec<String> {
    list.iter().filter(|&&token| token != ",").map(|name| name.to_string()).collect()
}

fn rule_codes(owner: &str, body: &[Statement]) -> Result<Vec<String>, String> {
    let rules = body.iter().skip_while(|statement| statement.first() != Some(&"WHERE"));
    let code = |statement: &Statement| match statement.strip_prefix(&["WHERE"]).unwrap_or(statement) {
        [label, ":", ..] => Ok(format!("{owner}.{label}")),
        other => Err(unsupported(other)),
    };
    rules.map(code).collect()
}

fn entity(name: &str, clauses: Statement, body: &[Statement]) -> Result<Entity, String> {
    let supertype =
        match &clauses[clauses.iter().position(|&word| word == "SUBTYPE").unwrap_or(clauses.len())..] {
            [] => None,
            [_, "OF", "(", supertype, ")"] => Some(supertype.to_string()),
            other => return Err(unsupported(other)),
        };
    let mut entity = Entity {
        name: name.to_owned(),
        supertype,
        is_abstract: clauses.contains(&"ABSTRACT"),
        rules: rule_codes(name, body)?,
        ..Entity::default()
    };
    let mut section = "";
    for mut statement in body.iter().copied() {
        if let [word @ ("DERIVE" | "INVERSE" | "UNIQUE" | "WHERE"), rest @ ..] = statement {
            (section, statement) = (*word, rest);
        }
        match (section, statement) {
            ("", [name, ":", declared @ ..]) => {
                let required = declared.strip_prefix(&["OPTIONAL"]);
                let ty = parse_type(required.unwrap_or(declared))?;
                entity.attributes.push(Attribute {
                    name: name.to_string(),
                    optional: required.is_some(),
                    ty,
                });
            }
            ("DERIVE", ["SELF", "\\", _, ".", name, ..]) => entity.derived.push(name.to_string()),
            ("INVERSE", [name, ":", declared @ .., source, "FOR", attribute]) => {
                let bounds = match declared {
                    [] => (1, Some(1)),
                    ["SET", "[", low, ":", high, "]", "OF"] => bounds(low, high)?,
                    other => return Err(unsupported(other)),
                };
                let [name, source, attribute] = [name, source, attribute].map(|word| word.to_string());
                entity.inverses.push(Inverse { name, bounds, entity: source, attribute });
            }
            ("UNIQUE", [_, ":", attributes @ ..]) => entity.unique.push(names(attributes)),
            ("DERIVE" | "WHERE", _) => {}
            _ => return Err(unsupported(statement)),
        }
    }
    Ok(entity)
}

fn underlying(definition: Statement) -> Result<Underlying, String> {
    Ok(match definition {
        ["ENUMERATION", "OF", "(", items @ .., ")"] => {
            Underlying::Enumeration(names(items).iter().map(|item| item.to_uppercase()).collect())
        }
        ["SELECT", "(", members @ .., ")"] => Underlying::Select(names(members)),
        other => Underlying::Alias(parse_type(other)?),
    })
}

fn number(token: &str) -> Result<u32, String> {
    token.parse().map_err(|_| unsupported(&[token]))
}

fn bounds(low: &str, high: &str) -> Result<Bounds, String> {
    Ok((number(low)?, if high == "?" { None } else { Some(number(high)?) }))
}

fn parse_type(tokens: Statement) -> Result<Type, String> {
    Ok(match tokens {
        [name] => Type::Named(name.to_string()),
        [base @ ("STRING" | "BINARY"), "(", width, ")", rest @ ..] => {
            Type::Sized { base: base.to_string(), width: number(width)?, fixed: rest == ["FIXED"] }
        }
        [kind @ ("LIST" | "SET" | "ARRAY"), "[", low, ":", high, "]", "OF", item @ ..] => {
            let bounds = match (*kind, bounds(low, high)?) {
                // An array's bounds are its first and last index.
                ("ARRAY", (first, Some(last))) => (last - first + 1, Some(last - first + 1)),
                (_, bounds) => bounds,
            };
            let unique = item.strip_prefix(&["UNIQUE"]);
            let item = Box::new(parse_type(unique.unwrap_or(item))?);
            Type::Aggregate { kind: kind.to_string(), bounds, unique: unique.is_some(), item }
        }
        other => return Err(unsupported(other)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entity_gives_its_facts_and_only_the_labels_of_its_rules() {
        let schema = parse(
            "SCHEMA S; ENTITY Dog ABSTRACT SUPERTYPE OF (ONEOF (Pug)) SUBTYPE OF (Pet);
             Legs : OPTIONAL ARRAY [0:3] OF REAL; DERIVE SELF\\Pet.Sound : STRING := 'woof;';
             INVERSE Owner : Person FOR Dogs; UNIQUE U : Legs, Sound; WHERE Good : TRUE; Tame : TRUE;
             END_ENTITY; END_SCHEMA;",
        )
        .unwrap();
        let dog = &schema.entities[0];
        assert!(dog.is_abstract && dog.attributes[0].optional);
        assert!(matches!(dog.attributes[0].ty, Type::Aggregate { bounds: (4, Some(4)), .. }));
        assert_eq!(dog.supertype.as_deref(), Some("Pet"));
        assert_eq!(dog.derived, ["Sound"]);
        assert_eq!(dog.inverses[0].bounds, (1, Some(1)));
        assert_eq!(dog.unique, [["Legs", "Sound"]]);
        assert_eq!(dog.rules, ["Dog.Good", "Dog.Tame"]);
    }

    #[test]
    fn several_supertypes_are_refused() {
        assert!(parse("ENTITY A SUBTYPE OF (B, C); END_ENTITY;").unwrap_err().contains("SUBTYPE"));
    }
}
