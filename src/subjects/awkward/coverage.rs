//! What a case reached in the worker, on its way to libFuzzer and to the guide.

use std::cell::RefCell;

use serde_json::Value as Json;

use super::{Script, counters};
use crate::{
    layout::Layout,
    quick_hash::hash,
    subjects::reach::{Point, Reach},
};

thread_local! {
    static REACH: RefCell<Reach> = RefCell::default();
    static COMMON_LINES: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
}

/// Only a fuzz target has someone to tell.
pub(super) fn note(script: &Script, reply: &Json) {
    if !cfg!(fuzzing) {
        return;
    }
    let numbers = |key| reply[key].as_array().into_iter().flatten().filter_map(Json::as_u64);
    let operation = script.operation_at(0);
    let raised = reply["raised"]["frames"][0].as_str().map(|frame| hash((operation, frame)));
    let events = numbers("kernels").map(|kernel| hash((operation, kernel))).chain(raised);
    let points = numbers("lines").map(Point::Line).chain(events.map(Point::Event));
    REACH.with_borrow_mut(|reach| {
        reach.points.extend(points.inspect(|point| counters::mark(hash(point))));
        reach.is_slow |= reply.get("slow").or(reply.get("died")).is_some();
    });
    // The same line may be right for one content and wrong for another.
    for node in script.arrays.iter().flat_map(Layout::nodes) {
        node.children().iter().for_each(|child| counters::mark(hash((node.kind(), child.kind()))));
    }
}

/// What the scripts since the last call have reached.
pub(crate) fn take_reach() -> Reach {
    REACH.take()
}

/// Tells the worker, with the next request, to stop watching these lines.
pub(crate) fn stop_watching(lines: Vec<u64>) {
    COMMON_LINES.with_borrow_mut(|all| all.extend(lines));
}

pub(super) fn take_common_lines() -> Vec<u64> {
    COMMON_LINES.take()
}
