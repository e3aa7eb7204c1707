//! Which of awkward-cpp's kernels exist, and which have been called, on the way to the report.

use std::{cell::RefCell, collections::BTreeMap};

use serde_json::Value as Json;

thread_local! {
    static NEWS: RefCell<BTreeMap<String, bool>> = const { RefCell::new(BTreeMap::new()) };
}

pub(super) fn note(names: &Json, are_called: bool) {
    for name in names.as_array().into_iter().flatten().filter_map(Json::as_str) {
        NEWS.with_borrow_mut(|news| *news.entry(name.to_owned()).or_default() |= are_called);
    }
}

/// What has been learnt since the last call.
pub(crate) fn take_kernel_news() -> BTreeMap<String, bool> {
    NEWS.take()
}
