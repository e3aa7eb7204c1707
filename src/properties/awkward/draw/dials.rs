//! Bytes that are set aside for small decisions, so that a change to the arrays leaves those alone.

use arbitrary::Unstructured;

use crate::generate::Choices;

/// The next `bytes` of the input, to be read at leisure.
pub(in super::super) fn split_off<'b>(u: &mut Unstructured<'b>, bytes: usize) -> Choices<'b> {
    let front = u.bytes(u.len().min(bytes)).unwrap_or_default();
    Choices::read(&mut Unstructured::new(front), |choices| choices.clone())
}
