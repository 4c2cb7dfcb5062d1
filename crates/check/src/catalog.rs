//! Every rule that there is.

use loadcheck_engine::{Catalog, Selector, UnknownSelector};

pub static CATALOG: Catalog = Catalog::new(
    &[
        loadcheck_rules_schema::RULES,
        loadcheck_rules_loading::CHECKS,
        loadcheck_rules_loading::PROPOSITIONS,
        loadcheck_rules_bsi::RULES,
        loadcheck_ids::RULES,
    ],
    loadcheck_rules_where::find,
);

pub fn selector(text: &str) -> Result<Selector, UnknownSelector> {
    Selector::parse(text, &CATALOG)
}
