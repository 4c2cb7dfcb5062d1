//! The `<info>` of an IDS. Nothing in it changes a result, but other programs refuse a faulty one.

use super::tree::{Element, Outcome};

const FIELDS: [&str; 8] =
    ["title", "copyright", "version", "description", "author", "date", "purpose", "milestone"];

pub(super) fn check(info: &Element) -> Outcome<()> {
    let mut fields = info.sequence(&[], &FIELDS)?;
    fields.required("title")?.text()?;
    for name in &FIELDS[1..] {
        let Some(field) = fields.optional(name) else { continue };
        let text = field.text()?;
        let form = match *name {
            "author" if !is_address(&text) => "an e-mail address",
            "date" if is_date(text.trim_ascii()) != Some(true) => "a date such as 2026-01-31",
            _ => continue,
        };
        return Err(field.mistake(format!("<{name}> must be {form}, but is '{text:.80}'")));
    }
    fields.end()
}

fn is_address(text: &str) -> bool {
    let parts = text.split_once('@').and_then(|(user, host)| Some((user, host.split_once('.')?)));
    parts.is_some_and(|(user, (host, ending))| {
        ![user, host, ending].contains(&"") && !ending.contains(['\n', '\r'])
    })
}

/// As XML Schema writes one, with or without a time zone.
fn is_date(text: &str) -> Option<bool> {
    let number = |digits: &str| digits.parse::<u32>().ok().filter(|_| !digits.starts_with('+'));
    let (year, rest) =
        text.strip_prefix('-').unwrap_or(text).split_once('-').filter(|(year, _)| year.len() >= 4)?;
    let (month, rest) = rest.split_once('-').filter(|(month, _)| month.len() == 2)?;
    let (day, zone) = rest.split_at_checked(2)?;
    let (year, month, day) = (number(year)?, number(month)?, number(day)?);
    let days = match month {
        2 => 28 + u32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    let has_sound_zone = match zone.strip_prefix(['+', '-']).and_then(|offset| offset.split_once(':')) {
        Some((hours, minutes)) => {
            [hours.len(), minutes.len()] == [2, 2]
                && number(minutes)? < 60
                && (number(hours)?, number(minutes)?) <= (14, 0)
        }
        None => matches!(zone, "" | "Z"),
    };
    Some((1..=12).contains(&month) && (1..=days).contains(&day) && has_sound_zone)
}
