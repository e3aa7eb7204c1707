//! Sends scripts to the worker, one at a time or many ahead of their turn.

use std::{cell::RefCell, collections::VecDeque};

use serde_json::Value as Json;

use super::{Script, coverage, kernels, wire, worker};
use crate::{Error, Result};

thread_local! {
    static AHEAD: RefCell<VecDeque<(Script, Json)>> = RefCell::default();
}

pub(super) fn reply_to(script: &Script) -> Result<Json> {
    let kept = AHEAD.with_borrow_mut(|ahead| {
        // Those before it were for calls that turned out not to be needed.
        let position = ahead.iter().position(|(own, _)| own == script)?;
        ahead.drain(..=position).next_back()
    });
    kept.map_or_else(|| exchange_one(script, false), |(_, reply)| Ok(reply))
}

/// The reply also has what `ak.validity_error` says of the result.
pub(super) fn ask_validity(script: &Script) -> Result<Json> {
    exchange_one(script, true)
}

/// A script that gets no reply here is sent again in its turn, and meets any error then.
pub(super) fn send_ahead(scripts: Vec<Script>) {
    let (first, replies) = exchange(&scripts, false).unwrap_or_default();
    AHEAD.set(scripts.into_iter().skip(first).zip(replies).collect());
}

#[cfg(test)]
pub(super) fn waiting() -> usize {
    AHEAD.with_borrow(VecDeque::len)
}

fn exchange_one(script: &Script, asks_validity: bool) -> Result<Json> {
    let (_, mut replies) = exchange(std::slice::from_ref(script), asks_validity)?;
    replies.pop().ok_or_else(|| Error::new("the Python worker", "its reply is empty"))
}

/// The replies, which may end early, and the position of the first. If the worker dies, only its
/// killer has one.
fn exchange(scripts: &[Script], asks_validity: bool) -> Result<(usize, Vec<Json>)> {
    let mut line = format!("[{:?},{asks_validity},[", coverage::take_common_lines());
    for (position, script) in scripts.iter().enumerate() {
        line.extend([
            if position > 0 { ",[" } else { "[" },
            &Json::from(script.source()).to_string(),
            ",",
        ]);
        wire::write_all(&script.arrays, &mut line);
        line.push(']');
    }
    let mut reply = worker::exchange(&(line + "]]\n"))?;
    if let Some(Json::Array(replies)) = reply.get_mut("replies").map(Json::take) {
        replies.iter().for_each(|own| kernels::note(&own["first_kernels"], true));
        return Ok((0, replies));
    }
    Ok((reply["position"].as_u64().unwrap_or(0) as usize, vec![reply]))
}
