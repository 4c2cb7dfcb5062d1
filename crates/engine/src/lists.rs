//! Searches in lists that any number of entities may share.

use loadcheck_model::Value;

use crate::context::Context;
use crate::memo::Memo;

/// A list up to this long is quicker to read again than to look up.
pub const SHORT_LIST: usize = 64;

/// What a rule looks for in a list of some other entity. Each name stands for one test.
pub type Search = &'static str;

#[derive(Default)]
struct Searches(Memo<(u32, Search), Option<usize>>);

impl Context<'_> {
    /// The first item that passes `test`. A long list is read once, however many entities share it.
    pub fn find<'m>(
        &self,
        list: Value<'m>,
        search: Search,
        test: impl Fn(Value<'m>) -> bool,
    ) -> Option<Value<'m>> {
        Some(list.at(self.position(list, search, || list.items().position(&test))?))
    }

    /// Likewise, for a search that looks at more than one item at a time.
    pub fn position(
        &self,
        list: Value,
        search: Search,
        run: impl FnOnce() -> Option<usize>,
    ) -> Option<usize> {
        if list.size()? <= SHORT_LIST {
            run()
        } else {
            self.cache::<Searches>().0.get((list.node().offset(), search), run)
        }
    }
}
