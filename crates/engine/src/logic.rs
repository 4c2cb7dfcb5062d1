//! The three-valued logic of ISO 10303-11, with `None` for UNKNOWN.

pub type Logical = Option<bool>;

/// FALSE if any is, else UNKNOWN if any is.
pub fn all(terms: impl IntoIterator<Item = Logical>) -> Logical {
    not(any(terms.into_iter().map(not)))
}

/// TRUE if any is, else UNKNOWN if any is.
pub fn any(terms: impl IntoIterator<Item = Logical>) -> Logical {
    let mut result = Some(false);
    for term in terms {
        match term {
            Some(true) => return term,
            Some(false) => {}
            None => result = None,
        }
    }
    result
}

pub fn not(term: Logical) -> Logical {
    term.map(|truth| !truth)
}

#[test]
fn unknown_yields_only_to_a_deciding_term() {
    assert_eq!([all([None, Some(false)]), all([None, Some(true)]), all([])], [Some(false), None, Some(true)]);
    assert_eq!([any([None, Some(true)]), any([None, Some(false)]), any([])], [Some(true), None, Some(false)]);
}
