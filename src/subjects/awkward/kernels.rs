//! Which of awkward-cpp's kernels exist, and which have been called, on the way to the report.

use std::{collections::BTreeMap, sync::Mutex};

use serde_json::Value as Json;

static NEWS: Mutex<BTreeMap<String, bool>> = Mutex::new(BTreeMap::new());

pub(super) fn note(names: &Json, are_called: bool) {
    for name in names.as_array().into_iter().flatten().filter_map(Json::as_str) {
        *NEWS.lock().expect("noting does not panic").entry(name.to_owned()).or_default() |=
            are_called;
    }
}

/// What has been learnt since the last call.
pub(crate) fn take_kernel_news() -> BTreeMap<String, bool> {
    std::mem::take(&mut NEWS.lock().expect("noting does not panic"))
}
