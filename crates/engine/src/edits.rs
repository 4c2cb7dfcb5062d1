//! The edits that fixes are made of.

use loadcheck_diagnostics::{Edit, Fix};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::{Span, after_gap};

pub fn replace(value: Value, text: impl Into<String>) -> Edit {
    Edit::new(value.extent(), text)
}

pub fn reference(entity: Entity) -> String {
    format!("#{}", entity.id())
}

/// To 15 digits, so that 1.5 × 0.6 is 0.9.
pub fn real(number: f64) -> String {
    let number = format!("{number:.14e}").parse().unwrap_or(number) + 0.0;
    let is_plain = number == 0.0 || (1e-4..1e15).contains(&number.abs());
    let written = if is_plain { number.to_string() } else { format!("{number:E}") };
    loadcheck_spf::respell::real(&written).unwrap_or(written)
}

/// Takes items out of a list, each with one comma. Comments and line ends between them stay.
pub fn remove_items<'m>(list: Value<'m>, mut goes: impl FnMut(Value<'m>) -> bool) -> Vec<Edit> {
    let text = list.owner().model().text();
    let (mut edits, mut comma_before, mut has_kept) = (Vec::new(), Span::default(), false);
    let count = list.items().len();
    for (place, item) in list.items().enumerate() {
        let extent = item.extent();
        let after = after_gap(text, extent.end as usize);
        let comma_after = Span::new(after, after + 1);
        if goes(item) {
            let comma =
                if has_kept { Some(comma_before) } else { (place + 1 < count).then_some(comma_after) };
            edits.extend(comma.into_iter().chain([extent]).map(|span| Edit::new(span, "")));
        } else {
            has_kept = true;
        }
        comma_before = comma_after;
    }
    edits
}

/// Makes a record one of a subtype that has one attribute more. None for a complex instance.
pub fn specialise(entity: Entity, subtype: Ty, value: &str) -> Option<[Edit; 2]> {
    let model = entity.model();
    let keyword = model.arena().get(entity.index()).0.keyword_span(model.text());
    let end = entity.attributes().last()?.extent().end;
    (!keyword.range().is_empty() && is_whole(entity)).then(|| {
        [
            Edit::new(keyword, subtype.name().to_ascii_uppercase()),
            Edit::new(Span { start: end, end }, format!(",{value}")),
        ]
    })
}

/// Whether the record has as many values as its entity has attributes.
pub fn is_whole(entity: Entity) -> bool {
    entity.model().arena().get(entity.index()).0.count() == entity.layout().slots.len()
}

/// The text of a new record like this one, with edits that lie inside it.
pub fn copy(entity: Entity, mut edits: Vec<Edit>) -> String {
    let (text, statement) = (entity.model().text(), entity.model().statement(entity.index()).range());
    let digits = text[statement.start + 1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut from = after_gap(text, after_gap(text, statement.start + 1 + digits) + 1);
    let mut copy = Vec::new();
    edits.sort_by_key(|edit| edit.span);
    for edit in edits {
        copy.extend_from_slice(&text[from..edit.span.start as usize]);
        copy.extend_from_slice(edit.text.as_bytes());
        from = edit.span.end as usize;
    }
    copy.extend_from_slice(&text[from..statement.end]);
    String::from_utf8_lossy(&copy).into_owned()
}

/// Refers to the one value of a load configuration in place of the configuration, if it is one of these loads.
pub fn unbox_load(load: Value, suitable: &[Ty]) -> Option<Fix> {
    let values = load.maybe(Attr::Values);
    let only = values.at(0).entity().filter(|only| values.size() == Some(1) && only.is_any(suitable))?;
    Some(replace(load, reference(only)).into())
}

#[cfg(test)]
mod tests {
    #[test]
    fn reals_are_short_and_sound() {
        let written = [1.5 * 0.6, -0.0, 3.0, 1e-7, -2.5e20, 1234567.890123].map(super::real);
        assert_eq!(written, ["0.9", "0.", "3.", "1.E-7", "-2.5E20", "1234567.890123"]);
    }
}
