//! Finds the slip behind a name or a value that almost matches.

use loadcheck_model::Quoted;

use crate::constraint::Constraint;

/// Longer texts are sentences, and longer lists are catalogues in which something is always near.
const LONGEST: usize = 100;
const MOST_CANDIDATES: usize = 500;

/// How far `found` is from `wanted`, if it may be a slip for it. Other digits are no slip: REI 30 is not REI 60.
fn distance(found: &str, wanted: &str) -> Option<usize> {
    const MOST_EDITS: usize = 2;
    if found == wanted || found.len() > LONGEST || found.len().abs_diff(wanted.len()) > 2 * MOST_EDITS {
        return None;
    }
    // Each edit changes at most two of the letters that occur, which rules most texts out at once.
    let letters = |text: &str| {
        text.bytes().filter(u8::is_ascii_alphabetic).fold(0_u32, |bits, byte| bits | 1 << (byte & 31))
    };
    let digits = |text: &str| text.chars().filter(|c| c.is_ascii_digit()).collect::<String>();
    if (letters(found) ^ letters(wanted)).count_ones() as usize > 2 * MOST_EDITS
        || digits(found) != digits(wanted)
    {
        return None;
    }
    let plain = |text: &str| text.to_lowercase().replace([' ', '_', '\u{a0}'], "");
    let (found, wanted) = (plain(found), plain(wanted));
    let reach = (wanted.chars().filter(|c| c.is_alphabetic()).count() / 5).min(MOST_EDITS);
    Some(strsim::osa_distance(&found, &wanted)).filter(|&distance| distance <= reach)
}

/// Asks whether one of the model's texts is a slip for one that the constraint lists. `what` is, say, "the property".
pub(crate) fn suggestion<T: AsRef<[u8]>>(
    what: &str,
    found: impl IntoIterator<Item = T>,
    wanted: &Constraint,
) -> Option<String> {
    let (found, wanted) = nearest_pair(found, wanted)?;
    Some(format!("did you mean {} for {what} {}?", Quoted(wanted), Quoted(&found)))
}

/// The model's text, and the constraint's.
pub(crate) fn nearest_pair<T: AsRef<[u8]>>(
    found: impl IntoIterator<Item = T>,
    wanted: &Constraint,
) -> Option<(String, &str)> {
    wanted.literals().next()?;
    let mut best: Option<(usize, String, &str)> = None;
    for text in found.into_iter().take(MOST_CANDIDATES) {
        let Ok(text) = str::from_utf8(text.as_ref()) else { continue };
        for literal in wanted.literals().take(MOST_CANDIDATES) {
            if let Some(distance) = distance(text, literal)
                && best.as_ref().is_none_or(|best| distance < best.0)
            {
                best = Some((distance, text.to_owned(), literal));
            }
        }
    }
    best.map(|(_, found, wanted)| (found, wanted))
}

#[test]
fn only_a_slip_is_near() {
    for (found, wanted) in
        [("REI60", "REI 60"), ("fire rating", "FireRating"), ("Pset_WalCommon", "Pset_WallCommon")]
    {
        assert!(distance(found, wanted).is_some(), "{found}");
    }
    for (found, wanted) in
        [("REI 30", "REI 60"), ("EI 60", "REI 60"), ("S235", "S355"), ("A", "B"), ("Width", "Length")]
    {
        assert_eq!(distance(found, wanted), None, "{found}");
    }
}
