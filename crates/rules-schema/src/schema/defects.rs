//! Puts the model's defects into words.

use std::cell::RefCell;
use std::fmt::{Arguments, Write};

use loadcheck_diagnostics::{Finding, counted};
use loadcheck_engine::{Rule, Violation};
use loadcheck_model::{Defect, DefectKind, Either, Misfit, Model, Value, worded};
use loadcheck_schema::Ty;

use super::describe::{self, demand};
use super::docs::*;
use super::suggest::Suggestions;
use super::{fixes, help, narrowed};
use crate::record::attach_record;

pub(super) fn rule(kind: DefectKind) -> &'static Rule {
    match kind {
        DefectKind::UnknownEntity | DefectKind::UnknownCombination => &UNKNOWN_ENTITY,
        DefectKind::AbstractEntity => &ABSTRACT_ENTITY,
        DefectKind::AttributeCount { .. } => &ATTRIBUTE_COUNT,
        DefectKind::Value(_, _, misfit) => match misfit {
            Misfit::Missing(_) => &ATTRIBUTE_MISSING,
            Misfit::Mistyped(_) => &ATTRIBUTE_TYPE,
            Misfit::NotDerived(_) | Misfit::Derived => &ATTRIBUTE_DERIVED,
            Misfit::UnknownItem(_) => &ENUM_VALUE,
            Misfit::Size { .. } => &AGGREGATE_SIZE,
            Misfit::Duplicate { .. } => &AGGREGATE_DUPLICATE,
            Misfit::Dangling => &DANGLING_REFERENCE,
            Misfit::Width { .. } => &STRING_WIDTH,
            Misfit::GlobalId => &GLOBAL_ID,
            Misfit::IntegerForReal => &INTEGER_FOR_REAL,
        },
    }
}

/// None for a defect of a whole record.
pub(super) fn value<'m>(defect: &Defect, model: &'m Model<'m>) -> Option<(Value<'m>, Misfit)> {
    let DefectKind::Value(attribute, node, misfit) = defect.kind else { return None };
    Some((model.entity(defect.record)?.get(attribute).with(node), misfit))
}

pub(super) fn finding(defect: &Defect, model: &Model, suggestions: &Suggestions) -> Finding {
    let (text, release) = (model.text(), model.release());
    let record = model.arena().get(defect.record).0;
    let violation = match defect.kind {
        DefectKind::Value(..) => {
            let (value, misfit) = value(defect, model).expect("only the values of known entities are bound");
            return rule(defect.kind)
                .finding(of_value(value, misfit, suggestions).fix(fixes::of_value(value, misfit)));
        }
        DefectKind::UnknownEntity => {
            let keyword = describe::keyword(model, defect.record);
            Violation::new(format!("{release} has no entity {keyword}")).help(suggestions.entity(&keyword))
        }
        DefectKind::UnknownCombination => Violation::new(format!(
            "the parts of this complex instance do not make up an entity of {release}"
        ))
        .help("IFC combines an entity only with all of its supertypes; write it as one simple record"),
        DefectKind::AbstractEntity => {
            let ty = Ty::ALL[usize::from(model.arena().keyword(defect.record).0)];
            Violation::new(format!("{ty} is abstract, so it cannot have instances of its own"))
                .help(suggestions.entity(&describe::keyword(model, defect.record)))
        }
        DefectKind::AttributeCount { entity, found, expected, form_of, split_number } => {
            let takes = counted(expected, "value");
            Violation::new(format!("{entity} takes {takes} in {release}, but this record has {found}"))
                .help(help::count(entity, expected, form_of, split_number, model))
        }
    };
    let keyword = record.keyword_span(text);
    let mut finding = rule(defect.kind).finding(violation.placed(if keyword.range().is_empty() {
        record.span(text)
    } else {
        keyword
    }));
    attach_record(&mut finding, defect.record, text, model.arena(), Some(model));
    finding
}

fn of_value<'m>(value: Value<'m>, misfit: Misfit, suggestions: &Suggestions) -> Violation<'m> {
    thread_local!(static DRAFT: RefCell<String> = const { RefCell::new(String::new()) });
    let (owner, attribute, syntax) = (value.owner(), value.attribute(), value.syntax());
    let say = |rest: Arguments| {
        // A file may have a million such findings. One allocation of the right size is the quickest, and wastes nothing.
        DRAFT.with_borrow_mut(|draft| {
            draft.clear();
            draft.extend([attribute.name(), " of "]);
            let _ = owner
                .write_to(draft)
                .and_then(|()| draft.write_char(' '))
                .and_then(|()| draft.write_fmt(rest));
            Violation::at(value, draft.clone())
        })
    };
    match misfit {
        Misfit::Missing(domain) => say(format_args!(
            "is {}, but {} is required",
            syntax.pick("$", "missing"),
            demand(domain, syntax).expected
        ))
        .help(help::fitting(value, domain)),
        Misfit::Mistyped(domain) => {
            let verb =
                if owner.get(attribute).node().offset() == value.node().offset() { "is" } else { "holds" };
            let (found, expected) = (describe::found(value), &demand(domain, syntax).expected);
            let violation = say(format_args!("{verb} {found}, where {expected} belongs"));
            let violation = violation.help(help::mistyped(value, domain, suggestions));
            describe::target(value)
                .into_iter()
                .fold(violation, |violation, target| violation.cause(target, "what it refers to"))
        }
        Misfit::NotDerived(domain) => {
            say(format_args!("is *, but it is not derived and needs {}", demand(domain, syntax).expected))
                .help(help::not_derived(value, domain))
        }
        Misfit::Derived => say(format_args!("is {}, but {} derives it", describe::found(value), owner.ty()))
            .help(Either("write *", "leave it out")),
        Misfit::UnknownItem(domain) => {
            let (word, expected) = (describe::word(value), &demand(domain, syntax).expected);
            say(format_args!("is {}, which is not {expected} in {}", syntax.item(&word), owner.release()))
                .help(narrowed::remedy(value).unwrap_or_else(|| suggestions.item(&word, domain).into()))
        }
        Misfit::Size { aggregate, found } => {
            let (kind, bounds) = (aggregate.kind.name(), aggregate.bounds);
            let help = help::size(value, bounds, found);
            say(format_args!("has {}, but the {kind} takes {bounds}", counted(found, "item"))).help(help)
        }
        Misfit::Duplicate { aggregate, first } => say(format_args!(
            "holds {value} more than once, but the items of this {} must differ",
            aggregate.kind.name()
        ))
        .label("again")
        .cause(value.with(first), "first")
        .help(help::repeat(value)),
        Misfit::Dangling => say(format_args!("refers to {value}, which is not in the file")).help(worded!(
            "restore the missing {}, or export the model again; without it, what it held is lost",
            Either("record", "element")
        )),
        Misfit::Width { width, found } => {
            let unit = if value.bits().is_some() { "bit" } else { "character" };
            let limit = if width.fixed { "exactly" } else { "at most" };
            say(format_args!("has {}, but its type takes {limit} {}", counted(found, unit), width.most))
                .help("shorten it; long text belongs in a description or an IfcText")
        }
        Misfit::GlobalId => {
            say(format_args!("is {value}, which {}", global_id_problem(&value.string().unwrap_or_default())))
                .help("generate a new one: a UUID in 22 characters from 0-9, A-Z, a-z, _ and $")
        }
        Misfit::IntegerForReal => say(format_args!("has the integer {value} where a real belongs"))
            .help(help::integer_for_real(value)),
    }
}

fn global_id_problem(id: &str) -> String {
    let stranger = id.chars().find(|&c| !c.is_ascii_alphanumeric() && c != '_' && c != '$');
    match (id.chars().count(), stranger) {
        (22, Some(stranger)) => format!("has '{stranger}', a character outside the IFC alphabet"),
        (22, None) => "does not start with 0, 1, 2 or 3".into(),
        (length, _) => format!("has {}, not 22", counted(length, "character")),
    }
}
