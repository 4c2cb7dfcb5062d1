//! What a rule is, what it may ask, which rules are selected, and the pass that runs them.

mod catalog;
mod context;
pub mod edits;
mod filler;
mod lists;
mod logic;
mod memo;
mod options;
mod plan;
mod restated;
mod rule;
mod run;
mod selection;
mod selector;
mod structural;
mod traits;
mod values;
mod violation;

pub use catalog::Catalog;
pub use context::Context;
pub use lists::{SHORT_LIST, Search};
pub use logic::{Logical, all, any, not};
pub use memo::{Memo, Recursion};
pub use options::{Options, OverviewUse};
pub use restated::drop_restated;
pub use rule::{Across, Check, EntityCheck, Notes, Rule, Where, WhereRule};
pub use run::run_rules;
pub use selection::Selection;
pub use selector::{Selector, UnknownSelector};
pub use structural::mark_structural;
pub use traits::{Runs, ToldApartBy, Traits};
pub use violation::{Place, Violation, subject};
